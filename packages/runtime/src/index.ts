export { Builder, Singular, SuperBuilder } from "./decorators.js";
export { BuilderError, type BuilderIssue, type BuildResult } from "./error.js";
export { type BuilderSchema, schemaOf } from "./json/schema/standard.js";
export { builderOf, type ObjectBuilder, type UnionBuilder } from "./objects/index.js";
export type { BuilderOptions, FieldOptions, SingularOptions } from "./options.js";
