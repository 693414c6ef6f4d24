// What generated code calls. Compiled libraries hold such calls, so nothing here may be removed or
// change its meaning.
export { unset } from "./builder/state.js";
export { addAll, collections, copyOf, toMap, toRecord, toSet } from "./builder/collections.js";
export { Construction } from "./builder/construction.js";
export { describe } from "./builder/describe.js";
export type { Definition } from "./builder/definition.js";
export { abstract, converter, exposed, reader, start } from "./builder/starting.js";
export { toBuilder, toFactoryBuilder } from "./copies/builder.js";
export { readEntries, writeEntries } from "./copies/containers.js";
export { reused, tie, tieOf } from "./copies/marks.js";
export { putBack } from "./copies/restoring.js";
export { heldOptions } from "./copies/state.js";
// Declaration files must be able to name these from a program that imports nothing else of ours.
export type { BuilderError, BuilderIssue, BuildResult } from "./error.js";
export { describeSubclass } from "./inheritance/extend.js";
export { inherit, type SubclassDefinition } from "./inheritance/inherit.js";
export { inheritedOptions } from "./inheritance/options.js";
export { parentOf } from "./inheritance/parent.js";
export { refill } from "./inheritance/refilling.js";
export * from "./json/index.js";
export * from "./legacy/index.js";
export { check } from "./rules/checks.js";
export { enforce } from "./rules/enforce.js";
export { nest } from "./rules/nesting.js";
export type * from "./types/chain.js";
export type * from "./types/converters.js";
export type * from "./types/derived.js";
export type * from "./types/errors.js";
export type * from "./types/fields.js";
export type * from "./types/lineage.js";
export type * from "./types/methods.js";
export type * from "./types/model.js";
export type * from "./types/narrowing.js";
export type * from "./types/plain.js";
export type * from "./types/assertions.js";
export type * from "./types/rules.js";
export type * from "./types/states.js";
