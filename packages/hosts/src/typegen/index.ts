export { applyTypegen } from "./apply.js";
export { planTypegen, type TypegenPlan } from "./plan.js";
