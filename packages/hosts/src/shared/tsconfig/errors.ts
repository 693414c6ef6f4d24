import type { Node } from "jsonc-parser";
import type ts from "typescript";
import { configCompiler } from "./compiler/index.js";
import { displayPath, formatPosition } from "../project/format.js";
import { parseJsonObject, propertyOf } from "../project/jsonc.js";

type Shape = (node: Node | undefined) => boolean;

const LAST_SYNTAX_ERROR = 1999;
const ROOT_IS_NO_OBJECT = 5092;
const CANNOT_READ = 5083;
const NOT_FOUND = 6053;
const CIRCULAR = 18000;

const isString: Shape = (node) => node?.type === "string";
const isObject: Shape = (node) => node?.type === "object";
const isArray: Shape = (node) => node?.type === "array";
const isStrings: Shape = (node) => isArray(node) && node!.children!.every(isString);
const isReferences: Shape = (node) =>
  isArray(node) && node!.children!.every((item) => isString(propertyOf(item, "path")));

function checkShape(path: string, text: string, root: Node | undefined): void {
  const check = (parent: Node | undefined, name: string, expected: string, fits: Shape): void => {
    const node = propertyOf(parent, name);
    if (node === undefined || node.type === "null" || fits(node)) return;
    throw new Error(`${formatPosition(path, text, node.offset)}: "${name}" must be ${expected}.`);
  };
  check(root, "compilerOptions", "an object", isObject);
  check(root, "extends", "a string or an array of strings", (n) => isString(n) || isStrings(n));
  for (const name of ["files", "include", "exclude"]) {
    check(root, name, "an array of strings", isStrings);
  }
  check(root, "references", 'an array of { "path": "..." }', isReferences);
  const options = propertyOf(root, "compilerOptions");
  check(options, "plugins", "an array", isArray);
  for (const name of ["target", "module", "moduleResolution", "outDir", "rootDir"]) {
    check(options, name, "a string", isString);
  }
}

function isSyntaxError({ code }: ts.Diagnostic): boolean {
  return code <= LAST_SYNTAX_ERROR || code === ROOT_IS_NO_OBJECT;
}

function messageOf({ messageText }: ts.Diagnostic): string {
  return configCompiler().flattenDiagnosticMessageText(messageText, " ");
}

/** Throws on a value of the wrong type, and on bad JSON if tsc refuses some too. */
export function checkTexts(texts: ReadonlyMap<string, string>, refusesSyntax: boolean): void {
  for (const [path, text] of texts) {
    let root: Node | undefined;
    try {
      root = parseJsonObject(path, text);
    } catch (error) {
      if (refusesSyntax) throw error;
    }
    checkShape(path, text, root);
  }
}

/**
 * Throws on what leaves the project unknown. An unknown option or value is not among that: it may
 * be of a later TypeScript, and is for the user's compiler to judge.
 */
export function checkConfig(
  path: string,
  texts: ReadonlyMap<string, string>,
  errors: readonly ts.Diagnostic[],
): void {
  const syntaxError = errors.find(isSyntaxError);
  checkTexts(texts, syntaxError !== undefined);
  if (syntaxError?.file) {
    const { file, start = 0 } = syntaxError;
    const position = formatPosition(file.fileName, file.text, start);
    throw new Error(`${position}: invalid JSON: ${messageOf(syntaxError)}`);
  }
  for (const error of errors) {
    if (error.code === CIRCULAR) throw new Error(`${displayPath(path)}: ${messageOf(error)}`);
    if (error.code !== NOT_FOUND && error.code !== CANNOT_READ) continue;
    const missing = /'(.*)'/.exec(messageOf(error))![1]!;
    const name = error.code === CANNOT_READ ? displayPath(missing) : missing;
    throw new Error(
      `${displayPath(error.file?.fileName ?? path)}: "extends" names "${name}", which was not found. Correct the path, or install the package.`,
    );
  }
}
