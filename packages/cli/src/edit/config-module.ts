import { parse } from "@babel/parser";
import type {
  CallExpression,
  NewExpression,
  Node,
  ObjectExpression,
  Program,
  Statement,
} from "@babel/types";
import { MODULE_FILE } from "../file-kinds.js";
import type { List, Range } from "./list.js";
import { lineBreakOf, readText, splice } from "./text-file.js";

const rangeOf = ({ start, end }: Node): Range => ({ start: start!, end: end! });

const DEFINES = /^define(Config|NuxtConfig|Project)$/;
const MERGES = /^merge(Config)?$/;

function* descendants(node: Node): Generator<Node> {
  yield node;
  for (const child of Object.values(node).flat()) {
    if (typeof (child as Node | null)?.type === "string") yield* descendants(child as Node);
  }
}

/** A tool's configuration file in JavaScript or TypeScript, read without running it. */
export class ConfigModule {
  readonly text: string;
  /** The text with its comments overwritten by spaces. */
  readonly code: string;
  readonly #program: Program;
  readonly #path: string;

  private constructor(path: string, text: string) {
    this.text = text;
    this.#path = path;
    const { program, comments } = parse(text, {
      sourceType: "unambiguous",
      plugins: ["typescript", "decorators"],
      createParenthesizedExpressions: true,
    });
    this.#program = program;
    this.code = (comments ?? []).reduce(
      (code, { start, end }) => splice(code, start!, " ".repeat(end! - start!), end),
      text,
    );
  }

  /** Gives nothing when the text has a syntax error. */
  static parse(path: string, text: string): ConfigModule | undefined {
    try {
      return new ConfigModule(path, text);
    } catch {
      return undefined;
    }
  }

  /** The statements at the top level. */
  get statements(): readonly Statement[] {
    return this.#program.body;
  }

  source(node: Node): string {
    return this.text.slice(node.start!, node.end!);
  }

  /** A string literal in the file's style. */
  quote(value: string): string {
    const literal = JSON.stringify(value);
    return /["']/.exec(this.code)?.[0] === "'" ? `'${literal.slice(1, -1)}'` : literal;
  }

  /**
   * The object literals that the file exports as its configuration, or nothing when any of it is
   * computed.
   */
  configs(): ObjectExpression[] | undefined {
    return this.objectsIn(this.exported());
  }

  /** The object literals that an expression comes to, or nothing when any of it is computed. */
  objectsIn(node: Node | undefined): ObjectExpression[] | undefined {
    const found = this.#objects(node, new Set());
    return found.length > 0 && found.every((object) => object !== undefined)
      ? [...new Set(found)]
      : undefined;
  }

  /**
   * The expression without parentheses and type assertions, and a constant's value for its name.
   */
  resolve(node: Node, followed = new Set<string>()): Node {
    switch (node.type) {
      case "ParenthesizedExpression":
      case "TSAsExpression":
      case "TSSatisfiesExpression":
        return this.resolve(node.expression, followed);
      case "Identifier": {
        const value = followed.has(node.name) ? undefined : this.#constant(node.name);
        return value ? this.resolve(value, followed.add(node.name)) : node;
      }
      default:
        return node;
    }
  }

  /** The value of a string literal, or of a constant that holds one. */
  stringIn(node: Node | string | null | undefined): string | undefined {
    const value = node && typeof node === "object" ? this.resolve(node) : undefined;
    return value?.type === "StringLiteral" ? value.value : undefined;
  }

  /** Every call in the file of a function whose text matches. */
  calls(callee: RegExp): CallExpression[] {
    return [...descendants(this.#program)].filter(
      (node): node is CallExpression =>
        node.type === "CallExpression" && callee.test(this.source(node.callee)),
    );
  }

  /** Every `new` in the file of a class whose text matches. */
  constructions(callee: RegExp): NewExpression[] {
    return [...descendants(this.#program)].filter(
      (node): node is NewExpression =>
        node.type === "NewExpression" && callee.test(this.source(node.callee)),
    );
  }

  /** Whether the object is merged into another configuration, whose lists it adds to. */
  isMerged(object: ObjectExpression): boolean {
    return this.calls(MERGES).some(
      (call) => this.#merges(call) && this.objectsIn(call.arguments.at(-1))?.includes(object),
    );
  }

  /** Whether the text stands in the file as a string, as the name of an imported package does. */
  mentions(text: string): boolean {
    return ['"', "'", "`"].some((quote) => this.code.includes(quote + text + quote));
  }

  /** The text with a default import added after the other imports. */
  withImport(name: string, specifier: string): string {
    const { body, directives, interpreter, sourceType } = this.#program;
    const esm =
      /\.m[jt]s$/.test(this.#path) ||
      body.some(({ type }) => type === "ExportDefaultDeclaration") ||
      (sourceType === "module" && !/\bmodule\.exports\b/.test(this.code));
    const isImport = (node: Node): boolean =>
      node.type === "ImportDeclaration" ||
      (node.type === "VariableDeclaration" && /^[^=]*=\s*require\(/.test(this.source(node)));
    const semicolon = body.some((node) => this.source(node).endsWith(";")) ? ";" : "";
    const line =
      (esm
        ? `import ${name} from ${this.quote(specifier)}`
        : `const ${name} = require(${this.quote(specifier)})`) + semicolon;
    const lineBreak = lineBreakOf(this.text);
    const firstOther = body.find((node) => !isImport(node))!;
    const previous = body[body.indexOf(firstOther) - 1] ?? directives.at(-1) ?? interpreter;
    if (previous) {
      const rest = /^[ \t]*(\/\/.*)?(?=[\r\n])/.exec(this.text.slice(previous.end!))?.[0];
      return splice(
        this.text,
        previous.end! + (rest?.length ?? 0),
        lineBreak + line + (rest === undefined ? lineBreak : ""),
      );
    }
    // A JSDoc comment belongs to the statement below it; other comments, such as @ts-check, stay at the top.
    const comment = firstOther.leadingComments?.at(-1);
    const start =
      comment?.type === "CommentBlock" && comment.value.startsWith("*")
        ? comment.start!
        : firstOther.start!;
    return splice(this.text, start, line + lineBreak + lineBreak);
  }

  /** Vite's `mergeConfig` and webpack-merge join lists. Others, such as lodash's `merge`, do not. */
  #merges({ callee }: CallExpression): boolean {
    const name = this.source(callee);
    return MERGES.test(name) && (name === "mergeConfig" || this.mentions("webpack-merge"));
  }

  /** The value of `export default`, `export =` or `module.exports =`. */
  exported(): Node | undefined {
    for (const node of this.#program.body) {
      if (node.type === "ExportDefaultDeclaration") return node.declaration;
      if (node.type === "TSExportAssignment") return node.expression;
      if (node.type !== "ExpressionStatement" || node.expression.type !== "AssignmentExpression") {
        continue;
      }
      const { left, right } = node.expression;
      if (this.source(left) === "module.exports") return right;
    }
    return undefined;
  }

  #objects(node: Node | null | undefined, followed: Set<string>): (ObjectExpression | undefined)[] {
    switch (node?.type) {
      case "ObjectExpression":
        return [node];
      case "ParenthesizedExpression":
      case "TSAsExpression":
      case "TSSatisfiesExpression":
        return this.#objects(node.expression, followed);
      case "ArrayExpression":
        return node.elements.flatMap((element) => this.#objects(element, followed));
      case "ConditionalExpression":
        return [node.consequent, node.alternate].flatMap((side) => this.#objects(side, followed));
      case "CallExpression":
        if (this.#merges(node)) return this.#objects(node.arguments.at(-1), followed);
        if (!DEFINES.test(this.source(node.callee))) return [undefined];
        return this.#objects(node.arguments[0], followed);
      case "ArrowFunctionExpression":
      case "FunctionExpression":
      case "FunctionDeclaration":
        return this.#objects(node.body, followed);
      case "BlockStatement": {
        const last = node.body.at(-1);
        const returnsOnce =
          last?.type === "ReturnStatement" &&
          !/\breturn\b/.test(this.code.slice(node.start!, last.start!));
        return returnsOnce ? this.#objects(last.argument, followed) : [undefined];
      }
      case "Identifier":
        return followed.has(node.name)
          ? [undefined]
          : this.#objects(this.#constant(node.name), new Set(followed).add(node.name));
      default:
        return [undefined];
    }
  }

  /**
   * The value of a top-level constant. Gives nothing if the name is declared twice, or if its
   * `plugins` or `transform` is assigned later, since the value then does not tell the whole story.
   */
  #constant(name: string): Node | null | undefined {
    const word = name.replaceAll("$", "\\$");
    const declaration = `\\b(const|let|var) ${word}\\b`;
    const assignment = `\\b${word}\\.(plugins|transform)\\s*=(?!=)`;
    const definitions = this.code.match(new RegExp(`${declaration}|${assignment}`, "g"));
    if (definitions?.length !== 1) return undefined;
    const declarators = this.#program.body.flatMap((node) =>
      node.type === "VariableDeclaration" && node.kind === "const" ? node.declarations : [],
    );
    return declarators.find(({ id }) => id.type === "Identifier" && id.name === name)?.init;
  }
}

/** Put before the text of a JSON file, this makes it a module, so that one reader serves both. */
export const JSON_PREFIX = "export default ";

/** Gives nothing for a file that is not JavaScript or TypeScript, or that has a syntax error. */
export function readModule(file: string): ConfigModule | undefined {
  return MODULE_FILE.test(file) ? ConfigModule.parse(file, readText(file)) : undefined;
}

/** Like `readModule`, but a JSON file is read too, with `JSON_PREFIX` before its text. */
export function readModuleOrJson(file: string): ConfigModule | undefined {
  if (!file.endsWith(".json")) return readModule(file);
  return ConfigModule.parse(file, JSON_PREFIX + readText(file));
}

/** A configuration file's text without its comments. In JSON or YAML, only whole lines are dropped. */
export function codeOf(file: string): string {
  return readModule(file)?.code ?? readText(file).replace(/^\s*(#|\/\/).*/gm, "");
}

/** The items of an object or array literal. */
export function listOf(node: Node): List | undefined {
  if (node.type === "ObjectExpression") {
    return { ...rangeOf(node), items: node.properties.map(rangeOf) };
  }
  if (node.type !== "ArrayExpression") return undefined;
  return { ...rangeOf(node), items: node.elements.flatMap((item) => (item ? rangeOf(item) : [])) };
}

/** A property's value: `absent`, or `unknown` when a spread or a computed name could supply it. */
export function valueOf(object: ObjectExpression, name: string): Node | "absent" | "unknown" {
  for (const property of object.properties.toReversed()) {
    if (property.type === "SpreadElement" || property.computed) return "unknown";
    const { key } = property;
    if (
      (key.type === "Identifier" ? key.name : key.type === "StringLiteral" && key.value) !== name
    ) {
      continue;
    }
    return property.type === "ObjectProperty" ? property.value : "unknown";
  }
  return "absent";
}
