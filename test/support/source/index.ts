// What the tests below test/unit work with. CONTRIBUTING.md has examples.
export { declareFile, expandFile } from "../expand";
export { compile, compileAndRun, type Problem, type Settings } from "./compile";
export { type Files, ROOT, writeFiles } from "../files";
export { fixtures, temporaryFolder } from "./folder";
