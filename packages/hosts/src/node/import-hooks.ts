import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { TYPESCRIPT_FILE } from "../transform/source-module.js";
import { sourceSpecifier } from "../transform/specifiers.js";
import { compile, formatOf, open } from "./compile.js";

// Both hooks only return what `next` gives, so they serve as synchronous hooks and as asynchronous ones.

interface Context {
  readonly parentURL?: string | undefined;
  readonly conditions: Iterable<string>;
}

interface Loaded {
  readonly format: string;
  readonly source?: string;
  readonly shortCircuit: true;
}

const isRequire = ({ conditions }: Context): boolean => [...(conditions ?? [])].includes("require");

export function resolve<Result>(
  specifier: string,
  context: Context,
  next: (specifier: string, context: Context) => Result,
): Result {
  if (isRequire(context) || !context.parentURL?.startsWith("file:"))
    return next(specifier, context);
  const [path = ""] = specifier.split(/[?#]/);
  const source = sourceSpecifier(path, dirname(fileURLToPath(context.parentURL)));
  return next(source === undefined ? specifier : source + specifier.slice(path.length), context);
}

/**
 * Node would give CommonJS that a hook returns a reduced `require`. This hands the file to the real
 * loader, and keeps the code below only so that Node finds the names it exports.
 */
function throughRequireHook(code: string): string {
  const handOver = `return void process.getBuiltinModule("node:module")._extensions[".cts"](module, __filename);`;
  return `${handOver}\n${code.replace(/^#!.*/, "")}`;
}

export function load<Result>(
  url: string,
  context: Context,
  next: (url: string, context: Context) => Result,
): Result | Loaded {
  if (
    isRequire(context) ||
    !url.startsWith("file:") ||
    !TYPESCRIPT_FILE.test(new URL(url).pathname)
  )
    return next(url, context);
  const module = open(fileURLToPath(url));
  const format = formatOf(module);
  const code = compile(module, format);
  return {
    format,
    source: format === "module" ? code : throughRequireHook(code),
    shortCircuit: true,
  };
}
