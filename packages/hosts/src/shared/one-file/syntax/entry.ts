// What takes TypeScript's parser alone, at a fraction of the compiler's cost.
export { eraseToCommonJs } from "./common-js.js";
export { erase } from "./erase.js";
export { hasTopLevelAwait, isModule } from "./module-kind.js";
