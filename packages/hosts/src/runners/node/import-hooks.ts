// Node's hooks for `import`. They serve as synchronous hooks and as asynchronous ones.
import { fileURLToPath, pathToFileURL } from "node:url";
import type { MessagePort } from "node:worker_threads";
import { listAmbientFilesOnce } from "../../shared/facts/ambient.js";
import { loadConfigCompilerWith } from "../../shared/tsconfig/compiler/index.js";
import { TYPESCRIPT_FILE } from "../../shared/one-file/source-module.js";
import { isRelative } from "../../shared/one-file/specifiers.js";
import { requireWithCodeCache } from "./code-cache.js";
import { compile, WARNING_TYPE } from "./compile.js";
import { findTarget } from "./resolve.js";
import type { Runner } from "./runner.js";
import { reportThrough, sourcesForTsx } from "./watch-mode.js";

interface Context {
  readonly parentURL?: string | undefined;
  readonly conditions?: Iterable<string>;
}

/** A promise where the hooks are asynchronous. */
type Outcome = unknown;
type Next = (specifier: string, context: Context) => Outcome;

let runner: Runner = "node";

/** Called once in the main thread, and once in the hooks' own if there is one. */
export function initialize(data: { runner: Runner; port?: MessagePort | undefined }): void {
  runner = data.runner;
  listAmbientFilesOnce();
  if (data.port) reportThrough(data.port);
  if (runner !== "deno") loadConfigCompilerWith(requireWithCodeCache);
}

function conditionsOf({ conditions = [] }: Context): string[] {
  return [...conditions];
}

/** Deno runs the hooks alone. In Node, the require hook has seen the request already. */
function isRequire(context: Context): boolean {
  return runner !== "deno" && conditionsOf(context).includes("require");
}

function orElse(attempt: () => Outcome, recover: () => Outcome): Outcome {
  try {
    const outcome = attempt();
    return outcome instanceof Promise ? outcome.catch(recover) : outcome;
  } catch {
    return recover();
  }
}

/** Splits off a URL's query and fragment, and decodes the rest. */
function splitSpecifier(specifier: string): { name: string; suffix: string } {
  const isFileUrl = specifier.startsWith("file:");
  const isUrl = isFileUrl || isRelative(specifier) || specifier.startsWith("/");
  const suffix = (isUrl ? /[?#].*/ : /\?.*/).exec(specifier)?.[0] ?? "";
  const name = specifier.slice(0, specifier.length - suffix.length);
  try {
    if (isFileUrl) return { name: fileURLToPath(name), suffix };
    return { name: isUrl ? decodeURIComponent(name) : name, suffix };
  } catch {
    // Node reports the malformed URL.
    return { name, suffix };
  }
}

export function resolve(specifier: string, context: Context, next: Next): Outcome {
  if (runner !== "node" || isRequire(context)) return next(specifier, context);
  const { parentURL } = context;
  const importer = parentURL?.startsWith("file:") ? fileURLToPath(parentURL) : undefined;
  const { name, suffix } = splitSpecifier(specifier);
  const target = findTarget(name, importer, conditionsOf(context));
  if (target === undefined) return next(specifier, context);
  const toTarget = (): Outcome => next(pathToFileURL(target.path).href + suffix, context);
  return target.isFallback ? orElse(() => next(specifier, context), toTarget) : toTarget();
}

/**
 * Node would give CommonJS that a hook returns a reduced `require`. This hands the file to the real
 * loader, and keeps the code below only so that Node finds the names it exports.
 */
function throughRequireHook(code: string): string {
  const handOver = `return void process.getBuiltinModule("node:module")._extensions[".cts"](module, __filename);`;
  return `${handOver}\n${code.replace(/^#!.*/, "")}`;
}

/** Has the module itself warn before it runs: what the hooks' own thread prints can be lost. */
function withWarnings(code: string, warnings: readonly string[]): string {
  if (warnings.length === 0) return code;
  const calls = warnings.map(
    (line) => `process.emitWarning(${JSON.stringify(line)}, "${WARNING_TYPE}");`,
  );
  const url = `data:text/javascript;base64,${Buffer.from(calls.join("")).toString("base64")}`;
  return `${code}\n;import "${url}";`;
}

export function load(url: string, context: Context, next: Next): Outcome {
  const isTypeScript = url.startsWith("file:") && TYPESCRIPT_FILE.test(new URL(url).pathname);
  if (!isTypeScript || isRequire(context)) return next(url, context);
  const tryTheirs = (other: string): Outcome =>
    orElse(
      () => next(other, context),
      () => undefined,
    );
  const answer = (): Outcome => {
    const compiled = compile(fileURLToPath(url), runner, true);
    if (compiled === undefined) return undefined;
    const { format, code, warnings, dependencies } = compiled;
    if (runner === "tsx") {
      for (const path of sourcesForTsx(dependencies)) tryTheirs(pathToFileURL(path).href);
    }
    const source = format === "module" ? withWarnings(code, warnings) : throughRequireHook(code);
    return { format, source, shortCircuit: true };
  };
  if (runner !== "tsx") return answer() ?? next(url, context);

  // tsx watches only the files that it has loaded, so it gets each one first.
  const theirs = tryTheirs(url);
  const choose = (loaded: Outcome): Outcome => answer() ?? loaded ?? next(url, context);
  return theirs instanceof Promise ? theirs.then(choose) : choose(theirs);
}
