import { hasOldDefaults, typescriptVersion } from "../project/compiler-defaults.js";
import { isNodeModuleKind } from "../project/settings.js";
import type { CompilerOptions, SourceModule } from "./source-module.js";

/** The compiler options that change what one file compiles to. */
const EMIT_OPTIONS = [
  "alwaysStrict",
  "emitDecoratorMetadata",
  "esModuleInterop",
  "experimentalDecorators",
  "importHelpers",
  "jsx",
  "jsxFactory",
  "jsxFragmentFactory",
  "jsxImportSource",
  "moduleDetection",
  "noEmitHelpers",
  "reactNamespace",
  "removeComments",
  "strict",
  "strictNullChecks",
  "target",
  "verbatimModuleSyntax",
] as const;

function hadInterop(options: CompilerOptions): boolean {
  const { module, moduleResolution, allowSyntheticDefaultImports } = options;
  if (isNodeModuleKind(module) || module === "preserve") return true;
  // tsc leaves such a project's default imports to a bundler, so as CommonJS they need interop.
  const emitsModules = /^es/.test(module ?? "");
  return emitsModules && (allowSyntheticDefaultImports ?? moduleResolution === "bundler");
}

/** Where TypeScript 5 differs from the bundled compiler. */
function oldDefaults(options: CompilerOptions): CompilerOptions {
  return {
    strict: false,
    alwaysStrict: options.strict ?? false,
    esModuleInterop: hadInterop(options),
    target: isNodeModuleKind(options.module) ? "es2022" : "es5",
  };
}

/** What the built-in compiler goes by: the module's options, then its TypeScript's defaults. */
export function emitSettings({ compilerOptions, expandOptions }: SourceModule): CompilerOptions {
  const version = typescriptVersion(expandOptions.projectDirectory!);
  const given = EMIT_OPTIONS.filter((name) => compilerOptions[name] !== undefined);
  return {
    ...(hasOldDefaults(version) ? oldDefaults(compilerOptions) : {}),
    // These two follow from `module` and `target`, which the built-in compiler may change.
    moduleDetection: isNodeModuleKind(compilerOptions.module) ? "force" : "auto",
    useDefineForClassFields: expandOptions.defineFields,
    ...Object.fromEntries(given.map((name) => [name, compilerOptions[name]])),
  };
}

/** Whether tsc turns the project's `import()` into `require`. */
export function lowersDynamicImport({ compilerOptions }: SourceModule): boolean {
  return compilerOptions.module === "commonjs";
}
