// What libraries that an earlier release compiled import, and today's generated code does not.
// Version 0.1.0 passed whole descriptions, where `describe` and `describeSubclass` take outlines.
export { define } from "../builder/define.js";
export { extend } from "../inheritance/extend.js";
export { Base } from "../builder/base.js";
export { refuseIfIncomplete } from "./checking.js";
export type * from "./helpers.js";
