import { dirname, isAbsolute, join, resolve } from "node:path";
import { bundledCompiler } from "@buildwright/hosts/compiler";
import { findConfig, isInPackage, type ProjectConfig } from "@buildwright/hosts/project";
import type { Range } from "../edit/list.js";
import { isFile, readText } from "../edit/text-file.js";
import { TYPESCRIPT_FILE } from "../file-kinds.js";
import { glob } from "../glob.js";

/** A path that a file names, in an import or the like. The range is the text within the quotes. */
interface Mention extends Range {
  readonly specifier: string;
  /** A module's ending may be left out. A pattern is an `import()` of a template, as a glob. */
  readonly kind: "module" | "file" | "pattern";
}

/** A mention of one of the project's own files. */
export interface Reference extends Mention {
  /** The absolute path that it leads to. The file may not exist. */
  readonly target: string;
  /**
   * Set where the mirror keeps the import as it is: for a package that is linked into node_modules,
   * and for an import whose file differs by platform.
   */
  readonly isLeftToTool?: boolean;
}

type SyntaxNode = ReturnType<ReturnType<typeof bundledCompiler>["createSourceFile"]>["parent"];

export const USES_BUILDER = /["']buildwright["']|@(\w+\.)?Builder\b/;
const SCRIPT = /\.[cm]?[jt]sx?$/;
const STYLE_OR_COMPONENT = /\.(css|scss|sass|less|vue|svelte|astro)$/;
/** A path in a style sheet or a component, as in `@import "./a"`, `url(./a)` and `from "./a"`. */
const PATH_IN_TEXT = /(?<=(?:\b(?:import|from|use)\s*\(?\s*["']|\burl\(\s*["']?))[^"'()\s]+/g;
const TAKES_MODULE = /^(import|require(\.resolve)?|import\.meta\.resolve)$/;
const BROWSER_CONDITIONS = ["import", "browser", "worker", "workerd"];
const ENDINGS = [
  "",
  ".ts",
  ".tsx",
  ".js",
  ".jsx",
  ".mts",
  ".mjs",
  ".cts",
  ".cjs",
  ".json",
  ".d.ts",
];

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);
/** Bundlers take a query, as in `./a.txt?raw`. */
export const withoutQuery = (specifier: string): string => specifier.replace(/(?<=.)[?#].*/, "");

function mentionsInScript(fileName: string, text: string): Mention[] {
  const compiler = bundledCompiler();
  const file = compiler.createSourceFile(fileName, text, compiler.ScriptTarget.Latest);
  const mentions = file.referencedFiles.map(
    ({ fileName: specifier, pos: start, end }): Mention => ({
      specifier,
      start,
      end,
      kind: "file",
    }),
  );
  const add = (node: SyntaxNode | undefined, kind: Mention["kind"]): void => {
    if (!node) return;
    const range = { start: node.getStart(file) + 1, end: node.end - 1 };
    if (compiler.isStringLiteralLike(node)) mentions.push({ ...range, specifier: node.text, kind });
    if (!compiler.isTemplateExpression(node) || !isRelative(node.head.text)) return;
    const parts = [node.head, ...node.templateSpans.map(({ literal }) => literal)];
    mentions.push({
      ...range,
      specifier: parts.map((part) => part.text).join("*"),
      kind: "pattern",
    });
  };
  const visit = (node: SyntaxNode): void => {
    if (compiler.isImportDeclaration(node) || compiler.isExportDeclaration(node)) {
      add(node.moduleSpecifier, "module");
    } else if (compiler.isExternalModuleReference(node)) {
      add(node.expression, "module");
    } else if (compiler.isImportTypeNode(node) && compiler.isLiteralTypeNode(node.argument)) {
      add(node.argument.literal, "module");
    } else if (compiler.isModuleDeclaration(node)) {
      add(node.name, "module");
    } else if (compiler.isCallExpression(node)) {
      if (TAKES_MODULE.test(node.expression.getText(file))) add(node.arguments[0], "module");
    } else if (
      compiler.isNewExpression(node) &&
      node.arguments?.[1]?.getText(file) === "import.meta.url"
    ) {
      add(node.arguments[0], "file");
    }
    compiler.forEachChild(node, visit);
  };
  visit(file);
  return mentions;
}

function mentionsIn(fileName: string, text: string): Mention[] {
  if (SCRIPT.test(fileName)) return mentionsInScript(fileName, text);
  if (!STYLE_OR_COMPONENT.test(fileName)) return [];
  return Array.from(text.matchAll(PATH_IN_TEXT), ({ 0: specifier, index: start }) => {
    const kind = isRelative(specifier) ? "module" : "file";
    return { specifier, start, end: start + specifier.length, kind };
  });
}

/** The file that a relative import means. As for tsc, `./a.js` is `a.ts` if there is one. */
export function moduleAt(path: string): string | undefined {
  const sources = [".$1ts", ".$1tsx"].map((ending) => path.replace(/\.([cm]?)jsx?$/, ending));
  const completed = [path, join(path, "index")].flatMap((stem) => ENDINGS.map((end) => stem + end));
  return [...sources, ...completed, declarationsOf(path)].find(isFile);
}

/** `a.d.ts` for `a.js`. Any other path stays as it is. */
export function declarationsOf(path: string): string {
  return path.replace(/\.([cm]?)jsx?$/, ".d.$1ts");
}

function resolved(
  mention: Mention,
  importer: string,
  config: ProjectConfig | undefined,
): Reference[] {
  const { specifier, kind } = mention;
  if (kind === "pattern") {
    return glob(dirname(importer), specifier).map((target) => ({ ...mention, target }));
  }
  const name = withoutQuery(specifier);
  if (kind === "file" || isRelative(name)) {
    const path = resolve(dirname(importer), name);
    const target = (kind === "module" && moduleAt(path)) || path;
    return isAbsolute(name) ? [] : [{ ...mention, target }];
  }
  const found = config?.resolveModule(name, importer);
  if (!found || isInPackage(found.path)) return [];
  // Which file `#name` means may depend on the platform, and that is for the tool to decide.
  const inBrowser = config!.resolveModule(name, importer, BROWSER_CONDITIONS);
  const isLeftToTool = found.isPackage || inBrowser?.path !== found.path;
  return [{ ...mention, target: found.path, isLeftToTool }];
}

/** The project's own files that a file imports or otherwise names, in the order of its text. */
export function referencesIn(
  fileName: string,
  text: string,
  config: ProjectConfig | undefined,
): Reference[] {
  return mentionsIn(fileName, text)
    .sort((a, b) => a.start - b.start)
    .flatMap((mention) => resolved(mention, fileName, config));
}

/** Whether the file, or one of the project's that it imports, directly or not, has a builder. */
export function importsBuilder(file: string): boolean {
  const reached = new Set([file]);
  for (const path of reached) {
    const text = readText(path);
    if (TYPESCRIPT_FILE.test(path) && USES_BUILDER.test(text)) return true;
    for (const { target } of referencesIn(path, text, findConfig(path))) {
      if (isFile(target)) reached.add(target);
    }
  }
  return false;
}
