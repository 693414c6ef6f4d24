export type * from "./api.js";
export { type CompilerDiagnostic, type Placement, Positions } from "./text/positions.js";
