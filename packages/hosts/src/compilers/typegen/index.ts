export { applyTypegen } from "./apply.js";
export { planTypegen, type TypegenPlan } from "./plan.js";
export { runTypegen, type TypegenOptions } from "./run.js";
export { DENO_INDEX } from "./deno.js";
