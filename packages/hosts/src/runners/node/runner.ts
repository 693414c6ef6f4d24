import { createRequire } from "node:module";
import { dirname } from "node:path";
import { getNodeValue } from "jsonc-parser";
import { parseJsonObject, propertyOf } from "../../shared/project/jsonc.js";
import { findUp } from "../../shared/project/paths.js";
import { readSource } from "../../shared/project/source-text.js";
import type { CompilerOptions } from "../../shared/one-file/source-module.js";

/**
 * What runs the program. tsx and Deno resolve and compile TypeScript themselves, and keep doing so
 * for every file without a builder.
 */
export type Runner = "node" | "tsx" | "deno";

/** `tsx` or `tsx/esm` as an option's value, or the path of one of tsx's files. */
const TSX = /(?:^|[\s=])tsx(?:\/\w+)?(?:\s|$)|[\\/]tsx[\\/]dist[\\/]/;

export function detectRunner(): Runner {
  if (process.versions.deno) return "deno";
  const loaded = Object.keys(createRequire(__filename).cache);
  const traces = [...process.execArgv, process.env.NODE_OPTIONS ?? "", ...loaded];
  return traces.some((trace) => TSX.test(trace)) ? "tsx" : "node";
}

function denoOptions(directory: string): CompilerOptions {
  const path = findUp(directory, "deno.json") ?? findUp(directory, "deno.jsonc");
  const options = path && propertyOf(parseJsonObject(path, readSource(path)), "compilerOptions");
  const written = options ? getNodeValue(options) : {};
  // Deno's own mode of JSX is an optimisation of this one.
  return written.jsx === "precompile" ? { ...written, jsx: "react-jsx" } : written;
}

/** The options by which a file with a builder comes out as the runner compiles the others. */
export function runnerOptions(
  runner: Exclude<Runner, "node">,
  fileName: string,
  { target }: CompilerOptions,
): CompilerOptions {
  const common: CompilerOptions = { module: "preserve", esModuleInterop: true };
  if (runner === "deno") return { ...common, target: "esnext", ...denoOptions(dirname(fileName)) };
  return { ...common, target: target ?? "esnext", emitDecoratorMetadata: false };
}
