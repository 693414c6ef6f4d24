import { parseTsconfig, type TsConfigJsonResolved } from "get-tsconfig";
import { getNodeValue, type Node } from "jsonc-parser";
import { displayPath, formatPosition } from "./format.js";
import { parseJsonObject, propertyOf } from "./jsonc.js";
import { readSource } from "./source-text.js";

const READ_KEY = /^readFileSync:(.*):utf8$/s;

function checkShape(path: string, text: string, root: Node | undefined): void {
  const check = (
    parent: Node | undefined,
    name: string,
    expected: string,
    valid: (node: Node) => boolean,
  ): void => {
    const node = propertyOf(parent, name);
    if (node && node.type !== "null" && !valid(node))
      throw new Error(`${formatPosition(path, text, node.offset)}: "${name}" must be ${expected}.`);
  };
  const isString = (node: Node | undefined): boolean => node?.type === "string";
  const isListOf = (valid: (node: Node) => boolean) => (node: Node) =>
    node.type === "array" && node.children!.every(valid);
  const options = propertyOf(root, "compilerOptions");
  check(root, "compilerOptions", "an object", ({ type }) => type === "object");
  check(
    root,
    "extends",
    "a string or an array of strings",
    (node) => isString(node) || isListOf(isString)(node),
  );
  for (const name of ["files", "include", "exclude"])
    check(root, name, "an array of strings", isListOf(isString));
  check(
    root,
    "references",
    'an array of { "path": "..." }',
    isListOf((node) => isString(propertyOf(node, "path"))),
  );
  check(options, "plugins", "an array", ({ type }) => type === "array");
  for (const name of ["target", "module", "moduleResolution", "outDir", "rootDir"])
    check(options, name, "a string", isString);
}

/**
 * get-tsconfig reads UTF-8 only and passes over syntax errors. It looks in its cache before it reads a file,
 * so this cache answers with the file decoded and checked.
 */
class CheckedReads extends Map<string, string> {
  readonly files = new Set<string>();
  readonly writtenOptions = new Set<string>();
  /** get-tsconfig replaces whatever a read throws with an error of its own. */
  failure: unknown;

  override get(key: string): string | undefined {
    const path = READ_KEY.exec(key)?.[1];
    if (path === undefined) return super.get(key);
    try {
      return this.#read(path);
    } catch (error) {
      this.failure = error;
      throw error;
    }
  }

  #read(path: string): string {
    this.files.add(path);
    const text = readSource(path);
    const root = parseJsonObject(path, text);
    if (!/[\\/]package\.json$/.test(path)) checkShape(path, text, root);
    const json = root ? getNodeValue(root) : {};
    for (const name of Object.keys(json.compilerOptions ?? {})) this.writtenOptions.add(name);
    return JSON.stringify({ ...json, extends: json.extends || undefined });
  }
}

/** Reads a tsconfig with `extends` applied, and lists the files that took. */
export function readTsconfig(path: string): { config: TsConfigJsonResolved; files: string[] } {
  const reads = new CheckedReads();
  try {
    const config = parseTsconfig(path, reads);
    // get-tsconfig adds the defaults of TypeScript 5, some of which later versions refuse.
    const written = Object.entries(config.compilerOptions ?? {}).filter(
      ([name, value]) => reads.writtenOptions.has(name) && value !== null,
    );
    return {
      config: { ...config, compilerOptions: Object.fromEntries(written) },
      files: [...reads.files],
    };
  } catch (error) {
    if (reads.failure) throw reads.failure;
    const { message } = error as Error;
    const missing = /^File '(.*)' not found/.exec(message)?.[1];
    const reason =
      missing === undefined
        ? message
        : `"extends" names "${missing}", which was not found. Correct the path, or install the package.`;
    throw new Error(`${displayPath(path)}: ${reason}`, { cause: error });
  }
}
