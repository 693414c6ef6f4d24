// What the facts share of the expander's reading of syntax.
export { isPublic } from "./classes.js";
export { docOf } from "./docs.js";
export { isReference } from "./expressions.js";
export { specifierOf } from "./imports.js";
export { fileOf, hasModifier, isInstalled, modifiersOf, nameOf, textOf, walk } from "./nodes.js";
export { declarationFact, nodeAt, parseShared } from "./places.js";
export { Scopes } from "./scopes.js";
