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

/** What one declaration names itself. */
interface Step {
  readonly declarations: readonly ts.Node[];
  /** The names that lead to no declaration, such as globals. */
  readonly unscoped: readonly string[];
  readonly trail: Trail;
}

function stepFrom(root: ts.Node, names: Names): Step {
  const trail = new Trail();
  if (isModule(root)) return { declarations: names.contentsOf(root, trail), unscoped: [], trail };
  // The type of `a` in `const { a } = b` is in the whole declaration.
  if (ts.isBindingElement(root)) return { declarations: [root.parent.parent], unscoped: [], trail };

  const declarations = new Set<ts.Node>();
  const unfound = new Set<string>();
  const declaredWithin = new Set<string | undefined>();
  walk(root, (node) => {
    if (node !== root && isOnlyRun(node)) return false;
    if (declaresName(node)) declaredWithin.add(nameOf(node.name));
    if (ts.isImportTypeNode(node)) {
      for (const found of names.followImportType(node, trail)) declarations.add(found);
    }
    if (!isReference(node)) return !isQualifier(node);
    const named = names.follow(wholeName(node), trail);
    if (named.length === 0) unfound.add(ts.idText(node));
    for (const found of named) declarations.add(found);
    return true;
  });
  const unscoped = [...unfound].filter(
    (name) => !declaredWithin.has(name) && !NO_GLOBALS.has(name),
  );
  return { declarations: [...declarations], unscoped, trail };
}

/**
 * Files share most of their steps: each that uses zod takes the same thousand through that package.
 * So a step is kept, with the parse of each file that it entered.
 */
const keptSteps = new WeakMap<ts.Node, { step: Step; files: Map<string, ts.Node | undefined> }>();

export class Reach {
  readonly trail = new Trail();
  /** The names in the project's own files that lead to no declaration. */
  readonly globals = new Set<string>();
  /** Whether an import in those files leads to no file, as one of "node:url" does. */
  hasOpenImport = false;
  readonly #reached = new Set<ts.Node>();

  constructor(
    private readonly modules: Modules,
    private readonly names: Names,
  ) {}

  /** Grows whenever a program for what has been reached may need another file. */
  get size(): number {
    return this.trail.size + this.globals.size + Number(this.hasOpenImport);
  }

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
    const { declarations, unscoped, trail } = this.#keptStep(root) ?? this.#newStep(root);
    this.trail.addAll(trail);
    if (!isInstalled(fileOf(root).fileName)) {
      for (const name of unscoped) this.globals.add(name);
      this.hasOpenImport ||= trail.hasDeadEnd;
    }
    const ownName = canBeAugmented(root) ? nameOf(root.name) : undefined;
    const ambientNames = ownName === undefined ? unscoped : [ownName, ...unscoped];
    const ambient = ambientNames.flatMap((name) => this.modules.ambientNamed(name, this.trail));
    return [...declarations, ...ambient];
  }

  /** The step that an earlier search took, if each of its imports still leads to the same text. */
  #keptStep(root: ts.Node): Step | undefined {
    const { modules } = this;
    const kept = keptSteps.get(root);
    if (!kept) return undefined;
    const trail = new Trail();
    for (const [importer, specifiers] of kept.step.trail.imports) {
      for (const [specifier, path] of specifiers) {
        if (modules.resolve(specifier, importer, trail) !== path) return undefined;
        if (modules.fileAt(path) !== kept.files.get(path)) return undefined;
      }
    }
    return { ...kept.step, trail };
  }

  #newStep(root: ts.Node): Step {
    const step = stepFrom(root, this.names);
    const paths = [...step.trail.imports.values()].flatMap((followed) => [...followed.values()]);
    const files = new Map(paths.map((path) => [path, this.modules.fileAt(path)]));
    // An edit of any file may open a dead end.
    if (!step.trail.hasDeadEnd) keptSteps.set(root, { step, files });
    return step;
  }
}
