// The checker reads a name that it cannot find as `any`, and goes on: `keyof Missing` is `string`,
// and `interface A extends Missing` has only its own members. So the names are looked at first.
import { posix } from "node:path";
import {
  fileOf,
  isInstalled,
  isReference,
  nameOf,
  specifierOf,
  textOf,
  walk,
} from "@buildwright/expander/syntax";
import * as ts from "typescript";
import { isOnlyRun, isQualifier, wholeName } from "../reach.js";
import { isStandardLibrary } from "./program.js";

/** The members of an interface or a class are looked at one by one, when they are described. */
function partsThatShape(declaration: ts.Node): readonly ts.Node[] {
  if (ts.isInterfaceDeclaration(declaration)) return declaration.heritageClauses ?? [];
  const isShaped =
    ts.isTypeAliasDeclaration(declaration) ||
    ts.isVariableDeclaration(declaration) ||
    ts.isFunctionDeclaration(declaration) ||
    ts.isEnumDeclaration(declaration);
  return isShaped ? [declaration] : [];
}

export class UnresolvedNames {
  /** The nodes in which, and behind which, every name is known to be resolved. */
  readonly #sound = new Set<ts.Node>();

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly ownFileName: string,
  ) {}

  /** Why the node's type cannot be trusted, to complete "because ...". */
  reasonIn(start: ts.Node): string | undefined {
    const seen = new Set([start]);
    for (const root of seen) {
      if (this.#sound.has(root)) continue;
      const file = fileOf(root);
      if (isInstalled(file.fileName) || isStandardLibrary(file)) continue;
      let reason: string | undefined;
      walk(root, (node) => {
        if (reason || (node !== root && isOnlyRun(node)) || isQualifier(node)) return false;
        if (ts.isImportTypeNode(node) || isReference(node)) reason = this.#follow(node, seen);
        return true;
      });
      if (reason) return reason;
    }
    for (const node of seen) this.#sound.add(node);
    return undefined;
  }

  /** Adds what the name refers to, or says why it refers to nothing. */
  #follow(node: ts.Identifier | ts.ImportTypeNode, seen: Set<ts.Node>): string | undefined {
    const name = ts.isImportTypeNode(node) ? (node.qualifier ?? node) : this.#nameAt(node);
    if (/^(const|undefined|this|arguments|globalThis)$/.test(nameOf(name) ?? "")) return undefined;
    const declarations = this.#symbolOf(name)?.declarations ?? [];
    if (declarations.length === 0) return this.#whyMissing(node, name);
    for (const declaration of declarations) {
      const { fileName, parseDiagnostics } = fileOf(declaration);
      const isBroken = parseDiagnostics.length > 0 && fileName !== this.ownFileName;
      if (isBroken && !isInstalled(fileName)) {
        return `${posix.basename(fileName)} has a syntax error`;
      }
      for (const part of partsThatShape(declaration)) seen.add(part);
    }
    return undefined;
  }

  /** `a.b` in a type. In an expression it is `a`, unless that is a module and `b` its export. */
  #nameAt(head: ts.Identifier): ts.Node {
    const whole = wholeName(head);
    if (ts.isQualifiedName(whole) && !ts.isTypeQueryNode(whole.parent)) return whole;
    let name: ts.Node = head;
    while (name !== whole && this.#symbolOf(name)?.declarations?.some(ts.isSourceFile)) {
      name = name.parent;
    }
    return name;
  }

  #symbolOf(name: ts.Node): ts.Symbol | undefined {
    const { checker } = this;
    const symbol = ts.isShorthandPropertyAssignment(name.parent)
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name);
    const isAlias = symbol && symbol.flags & ts.SymbolFlags.Alias;
    return isAlias ? checker.getAliasedSymbol(symbol) : symbol;
  }

  #whyMissing(head: ts.Node, name: ts.Node): string {
    const [local] = this.checker.getSymbolAtLocation(head)?.declarations ?? [];
    const statement = ts.findAncestor(local, ts.isImportDeclaration);
    const source = statement ? ` in "${specifierOf(statement)}"` : "";
    return `${textOf(name)} cannot be found${source}`;
  }
}
