// Turns the imports and exports of an erased file into CommonJS, as the compiler would. It knows
// the common forms, and leaves a file with any other to the compiler.
import * as ts from "typescript";
import { type Erased, erase } from "./erase.js";
import { hasModifier } from "./module-kind.js";
import type { Reference } from "./survey.js";

export interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface CommonJsOptions {
  readonly esModuleInterop: boolean;
  /** The specifiers to require in place of those that are written. */
  readonly redirections: ReadonlyMap<string, string>;
}

/** The names that the added code uses, which the file must leave to it. */
const RESERVED = ["exports", "require", "Object"];
const IMPORT_EXPRESSION = /\bimport\s*[(.]/;

const WITH_DEFAULT = "((m) => m?.__esModule ? m : { default: m })";
const AS_NAMESPACE =
  "((m) => m?.__esModule ? m : Object.assign(Object.getOwnPropertyNames(m ?? {}).reduce((all, key) => " +
  'key === "default" ? all : Object.defineProperty(all, key, { enumerable: true, get: () => m[key] }), {}), { default: m }))';

class Conversion {
  readonly #replacements: Replacement[] = [];
  /** What stands for each imported name and each exported constant, wherever it is used. */
  readonly #bindings = new Map<string, string>();
  #prologue = '"use strict"; Object.defineProperty(exports, "__esModule", { value: true });';

  constructor(
    private readonly erased: Erased,
    private readonly options: CommonJsOptions,
  ) {}

  /** In order. Gives nothing where it takes the compiler. */
  replacements(): Replacement[] | undefined {
    const { file, found } = this.erased;
    if (!file.statements.every((statement) => this.#convert(statement))) return undefined;
    if (RESERVED.some((name) => found.declared.has(name) || this.#bindings.has(name))) {
      return undefined;
    }
    for (const reference of found.references) this.#redirect(reference);
    const prologue = { start: 0, end: 0, text: this.#prologue };
    return [prologue, ...this.#replacements].sort((a, b) => a.start - b.start);
  }

  /** Whether erasing has left the node. */
  #isLeft(node: ts.Node): boolean {
    const { text, file } = this.erased;
    const start = node.getStart(file);
    return text[start] === file.text[start];
  }

  #replace(node: ts.Node, text: string): void {
    this.#replacements.push({ start: node.getStart(this.erased.file), end: node.end, text });
  }

  /** Gives false for a statement that needs the compiler. */
  #convert(statement: ts.Statement): boolean {
    if (!this.#isLeft(statement)) return true;
    if (ts.isImportDeclaration(statement)) return this.#convertImport(statement);
    if (ts.isExportDeclaration(statement) || ts.isExportAssignment(statement)) return false;
    if (!hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return true;
    return !hasModifier(statement, ts.SyntaxKind.DefaultKeyword) && this.#convertExport(statement);
  }

  #convertImport(statement: ts.ImportDeclaration): boolean {
    const { importClause, moduleSpecifier } = statement;
    const { name, namedBindings: named, phaseModifier } = importClause ?? {};
    const written = (moduleSpecifier as ts.StringLiteral).text;
    const call = `require(${JSON.stringify(this.options.redirections.get(written) ?? written)})`;
    const variable = this.#variableFor(written);
    const namespace = named && ts.isNamespaceImport(named) ? named.name : undefined;
    const listed = named && ts.isNamedImports(named) ? named.elements : [];
    const members = listed.filter((element) => this.#isLeft(element));
    if (phaseModifier || members.some(importsOddName)) return false;

    if (name) this.#bindings.set(ts.idText(name), `${variable}.default`);
    if (namespace) this.#bindings.set(ts.idText(namespace), variable);
    for (const { name: local, propertyName = local } of members) {
      this.#bindings.set(
        ts.idText(local),
        `${variable}.${ts.idText(propertyName as ts.Identifier)}`,
      );
    }
    const wantsAll = namespace !== undefined || (name !== undefined && members.length > 0);
    const wrapper = wantsAll ? AS_NAMESPACE : name && WITH_DEFAULT;
    const value = wrapper && this.options.esModuleInterop ? `${wrapper}(${call})` : call;
    this.#replace(statement, `const ${variable} = ${value};`);
    return true;
  }

  /** A free name for a required module, such as `user_1`. It shows in error messages. */
  #variableFor(specifier: string): string {
    const stem = specifier.replace(/^.*\//, "").replace(/\W|^(?=\d)/g, "_");
    const variable = `${stem}_${this.#replacements.length + 1}`;
    return this.erased.text.includes(variable) ? this.#variableFor(`${stem}_`) : variable;
  }

  #convertExport(statement: ts.Statement): boolean {
    const name = exportedName(statement);
    if (name === undefined) return false;
    const [keyword] = (statement as ts.HasModifiers).modifiers!;
    this.#replace(keyword!, ";");
    const assignment = `exports.${name} = ${name};`;
    if (ts.isFunctionDeclaration(statement)) {
      this.#prologue += assignment;
      return true;
    }
    this.#prologue += `exports.${name} = void 0;`;
    this.#replacements.push({ start: statement.end, end: statement.end, text: `;${assignment}` });
    if (ts.isClassDeclaration(statement)) return true;

    // The file's own uses read the export, so that a test can spy on them.
    this.#bindings.set(name, `exports.${name}`);
    return this.erased.found.declared.get(name) === 1;
  }

  #redirect({ node, parent }: Reference): void {
    const name = ts.idText(node);
    const value = this.#bindings.get(name);
    if (value === undefined) return;
    const isShorthand = ts.isShorthandPropertyAssignment(parent) && parent.name === node;
    if (isShorthand) return this.#replace(node, `${name}: ${value}`);
    if (!isCalled(node, parent)) return this.#replace(node, value);
    // A function must not get the module as `this`. Nor may the bracket continue the line before.
    const separator = this.erased.found.statementStarts.has(node.pos) ? ";" : "";
    this.#replace(node, `${separator}(0, ${value})`);
  }
}

function importsOddName({ propertyName: name }: ts.ImportSpecifier): boolean {
  return name !== undefined && (!ts.isIdentifier(name) || ts.idText(name) === "default");
}

function isCalled(node: ts.Node, parent: ts.Node): boolean {
  if (ts.isTaggedTemplateExpression(parent)) return parent.tag === node;
  return ts.isCallExpression(parent) && parent.expression === node;
}

/** Of a function, a class, or one constant that is not destructured. Nothing for another statement. */
function exportedName(statement: ts.Statement): string | undefined {
  if (!ts.isVariableStatement(statement)) {
    return ts.idText((statement as ts.ClassDeclaration).name!);
  }
  const { flags, declarations } = statement.declarationList;
  const { name } = declarations[0]!;
  const isOneConstant = flags & ts.NodeFlags.Const && declarations.length === 1;
  return isOneConstant && ts.isIdentifier(name) ? ts.idText(name) : undefined;
}

function isModuleSyntax(statement: ts.Statement): boolean {
  return ts.isImportDeclaration(statement) || hasModifier(statement, ts.SyntaxKind.ExportKeyword);
}

/** The text without its types, and what makes CommonJS of that. Nothing where it takes more. */
export function eraseToCommonJs(
  fileName: string,
  text: string,
  options: CommonJsOptions,
): { text: string; replacements: Replacement[] } | undefined {
  const erased = text.startsWith("#!") ? undefined : erase(fileName, text, false);
  if (!erased?.file.statements.some(isModuleSyntax)) return undefined;
  if (IMPORT_EXPRESSION.test(erased.text)) return undefined;
  const replacements = new Conversion(erased, options).replacements();
  return replacements && { text: erased.text, replacements };
}
