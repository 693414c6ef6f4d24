// Finds the imports that a type needs. A program of a file and all that it imports has hundreds of
// files; one with only these imports has a handful, and gives the same types.
import { fileOf, isInstalled, isReference, nameOf, walk } from "@buildwright/expander/syntax";
import * as ts from "typescript";
import type { Modules } from "./modules.js";
import { isModule, type Names } from "./names.js";
import { Trail } from "./trail.js";

/** Identifiers that look like references to globals, and are not. */
const NO_GLOBALS = new Set(["const", "undefined", "arguments", "globalThis", "this"]);

/** Whether no type can depend on the node: a decorator, or code whose type is written out. */
export function isOnlyRun(node: ts.Node): boolean {
  if (ts.isDecorator(node) || ts.isClassStaticBlockDeclaration(node)) return true;
  const { body, initializer, type } = (node.parent ?? {}) as Partial<
    Record<"body" | "initializer" | "type", ts.Node>
  >;
  if (node !== body && node !== initializer) return false;
  const hasNoResult = ts.isConstructorDeclaration(node.parent) || ts.isSetAccessor(node.parent);
  return type !== undefined || hasNoResult;
}

/** `a.b.c`, from its `a`. */
export function wholeName(head: ts.Node): ts.Node {
  const { parent } = head;
  const continues = ts.isQualifiedName(parent) || ts.isPropertyAccessExpression(parent);
  return continues ? wholeName(parent) : head;
}

/** The `a.b` of `import("./c").a.b`, which names nothing in its own file. */
export function isQualifier(node: ts.Node): boolean {
  return ts.isImportTypeNode(node.parent) && node.parent.qualifier === node;
}

function declaresName(node: ts.Node): node is ts.NamedDeclaration {
  return (
    ts.isTypeParameterDeclaration(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isBindingElement(node) ||
    ts.isEnumMember(node)
  );
}

function canBeAugmented(node: ts.Node): node is ts.NamedDeclaration {
  return (
    ts.isInterfaceDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isModuleDeclaration(node)
  );
}

export class Reach {
  readonly trail = new Trail();
  /** The names in the project's own files that lead to no file: globals, and `URL` of "node:url". */
  readonly globals = new Set<string>();
  readonly #reached = new Set<ts.Node>();

  constructor(
    private readonly modules: Modules,
    private readonly names: Names,
  ) {}

  /** Puts on the trail all that the types of these nodes may depend on. */
  add(roots: readonly ts.Node[]): void {
    const waiting = [...roots];
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      if (this.#reached.has(node)) continue;
      this.#reached.add(node);
      for (const next of this.#namedBy(node)) waiting.push(next);
    }
  }

  #namedBy(root: ts.Node): ts.Node[] {
    const { trail, modules, names } = this;
    const name = canBeAugmented(root) ? nameOf(root.name) : undefined;
    const found: ts.Node[] = name === undefined ? [] : [...modules.ambientNamed(name, trail)];
    if (isModule(root)) return [...found, ...names.contentsOf(root, trail)];
    // The type of `a` in `const { a } = b` is in the whole declaration.
    if (ts.isBindingElement(root)) return [root.parent.parent];

    const unscoped = new Set<string>();
    const declaredWithin = new Set<string | undefined>();
    walk(root, (node) => {
      if (node !== root && isOnlyRun(node)) return false;
      if (declaresName(node)) declaredWithin.add(nameOf(node.name));
      if (ts.isImportTypeNode(node)) found.push(...names.followImportType(node, trail));
      if (!isReference(node)) return !isQualifier(node);
      const declarations = names.follow(wholeName(node), trail);
      if (declarations.length === 0) unscoped.add(ts.idText(node));
      found.push(...declarations);
      return true;
    });
    for (const global of unscoped) {
      if (declaredWithin.has(global) || NO_GLOBALS.has(global)) continue;
      found.push(...modules.ambientNamed(global, trail));
      if (!isInstalled(fileOf(root).fileName)) this.globals.add(global);
    }
    return found;
  }
}
