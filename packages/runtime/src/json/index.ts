export type { JsonDescription } from "./description.js";
export { fromJSON, tryFromJSON } from "./entries.js";
export type * from "./questions.js";
