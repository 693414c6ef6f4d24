import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { ExpandOptions } from "@buildwright/expander";

declare const BUILDWRIGHT_VERSION: string;

export const PLUGIN_NAME = "buildwright/plugin";
export const VERSION: string = BUILDWRIGHT_VERSION;

/** The compiler options that matter here, from parsed JSON (`"es2022"`) or from the compiler (`9`). */
export interface CompilerSettings {
  readonly plugins?: unknown;
  readonly target?: string | number | undefined;
  readonly module?: string | number | undefined;
  readonly experimentalDecorators?: boolean | undefined;
  readonly useDefineForClassFields?: boolean | undefined;
}

const ES2022 = 9;
const NODE_MODULES = { first: 100, last: 199 };

/** Buildwright's entry among `compilerOptions.plugins`. */
export function findEntry({ plugins }: CompilerSettings): Record<string, unknown> | undefined {
  if (!Array.isArray(plugins)) return undefined;
  return plugins.find((entry) => entry?.name === PLUGIN_NAME || entry?.transform === PLUGIN_NAME);
}

function definesFields({ useDefineForClassFields, target, module }: CompilerSettings): boolean {
  if (useDefineForClassFields !== undefined) return useDefineForClassFields;
  if (typeof target === "number") return target >= ES2022;
  if (typeof target === "string") return /^es(next|202[2-9]|20[3-9]\d)$/i.test(target);
  if (typeof module === "number")
    return module >= NODE_MODULES.first && module <= NODE_MODULES.last;
  return /^node(next|\d+)$/i.test(module ?? "");
}

/** What every host passes to the expander, from compiler options with `extends` already applied. */
export function expandOptionsFor(
  settings: CompilerSettings,
  configPath: string | undefined,
): ExpandOptions {
  return {
    project: findEntry(settings) ?? {},
    projectDirectory: configPath === undefined ? process.cwd() : dirname(resolve(configPath)),
    defineFields: definesFields(settings),
    standardDecorators: !settings.experimentalDecorators,
  };
}

let expanderHash: string | undefined;

/** Changes whenever the same source could expand differently, and not when the project is moved. For cache keys. */
export function fingerprint({ project, defineFields, standardDecorators }: ExpandOptions): string {
  expanderHash ??= createHash("sha256")
    .update(readFileSync(resolve(__dirname, "expander.cjs")))
    .digest("hex");
  return createHash("sha256")
    .update(JSON.stringify([VERSION, expanderHash, project, defineFields, standardDecorators]))
    .digest("hex")
    .slice(0, 16);
}
