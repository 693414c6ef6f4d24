import { dirname } from "node:path";
import { findUp } from "../../shared/project/paths.js";
import { isNodeModuleKind } from "../../shared/project/settings.js";
import { readSource } from "../../shared/project/source-text.js";
import type { SourceModule } from "../../shared/one-file/source-module.js";
import type { Runner } from "./runner.js";

export type NodeFormat = "module" | "commonjs";

const packageTypes = new Map<string, unknown>();

function packageType(directory: string): unknown {
  if (!packageTypes.has(directory)) {
    const manifest = findUp(directory, "package.json");
    packageTypes.set(directory, manifest && JSON.parse(readSource(manifest)).type);
  }
  return packageTypes.get(directory);
}

/** The format that the file's name, package or project gives it. If none, its syntax decides. */
export function declaredFormat(module: SourceModule, runner: Runner): NodeFormat | undefined {
  const { fileName, compilerOptions } = module;
  if (fileName.endsWith(".mts")) return "module";
  if (fileName.endsWith(".cts")) return "commonjs";
  const type = packageType(dirname(fileName));
  if (runner === "tsx") return type === "module" ? "module" : "commonjs";
  if (runner === "deno") return type === "commonjs" ? undefined : "module";
  if (type === "module" || type === "commonjs") return type;
  const kind = compilerOptions.module;
  return kind === "commonjs" || isNodeModuleKind(kind) ? "commonjs" : undefined;
}
