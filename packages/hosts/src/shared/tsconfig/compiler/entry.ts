// The part of TypeScript that reads a tsconfig and resolves modules, as a bundle of its own: it
// loads in a fraction of the whole compiler's time.
import * as typescript from "typescript";
import type { ConfigCompiler } from "./index.js";

// The build keeps only what is named here.
export default {
  parseJsonSourceFileConfigFileContent: typescript.parseJsonSourceFileConfigFileContent,
  parseJsonText: typescript.parseJsonText,
  resolveModuleName: typescript.resolveModuleName,
  flattenDiagnosticMessageText: typescript.flattenDiagnosticMessageText,
  getFileMatcherPatterns: (typescript as unknown as ConfigCompiler).getFileMatcherPatterns,
  getFileNamesFromConfigSpecs: (typescript as unknown as ConfigCompiler)
    .getFileNamesFromConfigSpecs,
  matchFiles: (typescript as unknown as ConfigCompiler).matchFiles,
  optionDeclarations: (typescript as unknown as ConfigCompiler).optionDeclarations,
} satisfies ConfigCompiler;
