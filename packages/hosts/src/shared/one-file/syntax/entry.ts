// What `register` does with TypeScript's parser alone, at a fraction of the compiler's cost.
export { eraseTypes } from "./erase.js";
export { hasTopLevelAwait, isModule } from "./module-kind.js";
