import { dirname, resolve } from "node:path";
import type { ExpandOptions } from "@buildwright/expander";
import { cacheKey } from "./cache-key.js";
import { hasOldDefaults, typescriptVersion } from "./compiler-defaults.js";

declare const BUILDWRIGHT_VERSION: string;

export const PLUGIN_NAME = "buildwright/plugin";
export const VERSION: string = BUILDWRIGHT_VERSION;

/**
 * The compiler options that matter here, from parsed JSON (`"es2022"`) or from the compiler (`9`).
 */
export interface CompilerSettings {
  readonly plugins?: unknown;
  readonly target?: string | number | undefined;
  readonly module?: string | number | undefined;
  readonly experimentalDecorators?: boolean | undefined;
  readonly noImplicitOverride?: boolean | undefined;
  readonly useDefineForClassFields?: boolean | undefined;
}

const ES2022 = 9;
const NODE_MODULES = { first: 100, last: 199 };

/** Buildwright's entry among `compilerOptions.plugins`. */
export function findEntry({ plugins }: CompilerSettings): Record<string, unknown> | undefined {
  if (!Array.isArray(plugins)) return undefined;
  return plugins.find((entry) => entry?.name === PLUGIN_NAME || entry?.transform === PLUGIN_NAME);
}

/** Whether `module` is one of `node16` to `nodenext`. */
export function isNodeModuleKind(module: CompilerSettings["module"]): boolean {
  if (typeof module !== "number") return /^node(next|\d+)$/i.test(module ?? "");
  return module >= NODE_MODULES.first && module <= NODE_MODULES.last;
}

function definesFields(settings: CompilerSettings, version: string | undefined): boolean {
  const { useDefineForClassFields, target, module } = settings;
  if (typeof useDefineForClassFields === "boolean") return useDefineForClassFields;
  if (typeof target === "number") return target >= ES2022;
  if (typeof target === "string") return /^es(next|202[2-9]|20[3-9]\d)$/i.test(target);
  return !hasOldDefaults(version) || isNodeModuleKind(module);
}

/**
 * What every host passes to the expander, from compiler options with `extends` already applied.
 *
 * @param compilerVersion whose defaults apply; if not given, the project's TypeScript
 */
export function expandOptionsFor(
  settings: CompilerSettings,
  configPath: string | undefined,
  compilerVersion?: string,
): ExpandOptions {
  const projectDirectory = configPath === undefined ? process.cwd() : dirname(resolve(configPath));
  return {
    project: findEntry(settings) ?? {},
    projectDirectory,
    defineFields: definesFields(settings, compilerVersion ?? typescriptVersion(projectDirectory)),
    standardDecorators: !settings.experimentalDecorators,
    implicitOverride: configPath !== undefined && !settings.noImplicitOverride,
  };
}

/**
 * For cache keys. It changes whenever the same source could expand differently, and not when the
 * project is moved.
 */
export function fingerprint(options: ExpandOptions): string {
  const { project, defineFields, standardDecorators, implicitOverride, isOnlyChecked } = options;
  return cacheKey(project, defineFields, standardDecorators, implicitOverride, isOnlyChecked).slice(
    0,
    16,
  );
}
