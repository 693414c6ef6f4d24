import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { findUp } from "../common/paths.js";
import { readSource } from "../common/source-text.js";
import { withInlineMap } from "../transform/inline-map.js";
import { expandModule, openModule, type SourceModule } from "../transform/source-module.js";
import { transpile } from "../transform/transpile.js";

export type NodeFormat = "module" | "commonjs";

export function open(fileName: string): SourceModule {
  return openModule(fileName, readSource(fileName));
}

function packageType(directory: string): unknown {
  const manifest = findUp(directory, "package.json");
  return manifest && JSON.parse(readSource(manifest)).type;
}

/** The format that Node would run the file in, had tsc compiled it. */
export function formatOf({ fileName, source, config }: SourceModule): NodeFormat {
  if (/\.[cm]ts$/.test(fileName)) return fileName.endsWith(".mts") ? "module" : "commonjs";
  const type = packageType(dirname(fileName));
  if (type === "module" || type === "commonjs") return type;
  if (/^(?:commonjs|node)/i.test(config?.compilerOptions.module ?? "")) return "commonjs";
  return /^\s*(?:import\b(?!\s*\(|\s+\w+\s*=)|export\b(?!\s*=))/m.test(source)
    ? "module"
    : "commonjs";
}

export function compile(module: SourceModule, format: NodeFormat): string {
  return withInlineMap(
    transpile(module, expandModule(module), format),
    pathToFileURL(module.fileName).href,
  );
}
