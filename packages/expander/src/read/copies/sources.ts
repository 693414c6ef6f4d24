// What a value is computed from.
import * as ts from "typescript";
import type { Input } from "../../model/flow.js";
import {
  changedBy,
  isCounting,
  isUpdate,
  localNamed,
  memberAround,
  testsAround,
  walkWithThis,
  writtenBy,
} from "../../syntax/bodies.js";
import { parametersOf } from "../../syntax/classes.js";
import {
  accessOf,
  isFunction,
  isReference,
  propertyOfThis,
  unwrap,
} from "../../syntax/expressions.js";
import { nameOf, walk } from "../../syntax/nodes.js";
import type { Change } from "./changes.js";
import type { Family } from "./family.js";

/** Names of functions and classes that give another value each time, whatever their arguments. */
const NEVER_THE_SAME = /random|uuid|nanoid|cuid|ulid/i;
const IDENTITY_CLASS = /^Date$|Id$|ID$/;

export class Sources {
  readonly properties = new Set<string>();
  /** The parameters of the constructor or factory that the builder calls, and their keys. */
  readonly inputs: Input[] = [];
  /** Whether it takes a parameter of some other member. */
  hasArgument = false;
  /** Whether `this` is handed to code that may read any property. */
  isOpen = false;
  /** Whether it takes the time, a random number, a counter, or a call that has no input. */
  isVolatile = false;
  readonly #seen = new Set<ts.Node>();

  constructor(
    private readonly family: Family,
    roots: readonly (ts.Node | undefined)[],
  ) {
    for (const root of roots) this.#add(root);
  }

  /** What the changes write, and what decides whether they happen. */
  static of(changes: readonly Change[], family: Family): Sources {
    const roots = changes.flatMap(({ node, value }) => [value ?? node, ...testsAround(node)]);
    return new Sources(family, roots);
  }

  #add(root: ts.Node | undefined): void {
    if (!root || this.#seen.has(root)) return;
    this.#seen.add(root);
    const runsNow = !isFunction(root);
    walkWithThis(root, (node) => {
      const name = propertyOfThis(node);
      if (name !== undefined) this.#addMember(name, node);
      else if (node.kind === ts.SyntaxKind.ThisKeyword) this.isOpen ||= !accessOf(node.parent);
      else if (isReference(node)) this.#addVariable(node);
      if (runsNow && this.#differsEachTime(node)) this.isVolatile = true;
    });
  }

  #addMember(name: string, access: ts.Node): void {
    const code = this.family.codeNamed(name).filter((one) => !ts.isSetAccessor(one));
    const isOnlyWritten =
      !isUpdate(access.parent) &&
      !isCounting(access.parent) &&
      writtenBy(access.parent).includes(access);
    if (code.length === 0 && !isOnlyWritten) this.properties.add(name);
    for (const { body } of code) this.#add(body);
  }

  #addVariable(name: ts.Identifier): void {
    const local = localNamed(name, this.family.lookups.scopes);
    if (!local) return;
    const key = accessOf(name.parent)?.object === name ? accessOf(name.parent)!.name : undefined;
    this.#addLocal(local, key);
    // What was put into the variable, or into its object, since it was declared.
    walk(memberAround(local), (node) => {
      const targets = [...writtenBy(node), ...changedBy(node)];
      if (node.end > name.pos || !targets.some((one) => nameOf(one) === ts.idText(name))) return;
      for (const root of [node, ...testsAround(node)]) this.#add(root);
    });
  }

  #addLocal(local: ts.Node, key: string | undefined): void {
    const { initializer } = local as ts.VariableDeclaration;
    if (ts.isBindingElement(local)) {
      this.#add(initializer);
      const own = local.dotDotDotToken ? undefined : nameOf(local.propertyName ?? local.name);
      return this.#addLocal(local.parent.parent, own);
    }
    if (ts.isParameter(local)) return this.#addParameter(local, key);
    const loop = local.parent.parent;
    if (ts.isForOfStatement(loop) || ts.isForInStatement(loop)) return this.#add(loop.expression);
    const source = initializer && unwrap(initializer);
    const alias =
      source && ts.isIdentifier(source) && localNamed(source, this.family.lookups.scopes);
    if (alias && alias.pos < local.pos) this.#addLocal(alias, key);
    else if (source?.kind === ts.SyntaxKind.ThisKeyword && key !== undefined) {
      this.#addMember(key, local);
    } else this.#add(ts.isFunctionDeclaration(local) ? local.body : initializer);
  }

  #addParameter(node: ts.ParameterDeclaration, key: string | undefined): void {
    const { entry, fields } = this.family;
    if (node.parent !== entry) {
      this.hasArgument ||= node.parent === memberAround(node);
      return;
    }
    const parameter = parametersOf(entry).indexOf(node);
    const hasKeys = fields.some(({ input }) => input.parameter === parameter && input.key);
    this.inputs.push(hasKeys && key !== undefined ? { parameter, key } : { parameter });
  }

  #differsEachTime(node: ts.Node): boolean {
    if (isCounting(node) || isUpdate(node)) return this.#isOutside(writtenBy(node)[0]);
    if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return false;
    const name = accessOf(node.expression)?.name ?? nameOf(node.expression) ?? "";
    if (!this.#isOutside(node.expression)) return false;
    if (NEVER_THE_SAME.test(name)) return true;
    return !node.arguments?.length && (ts.isCallExpression(node) || IDENTITY_CLASS.test(name));
  }

  /** Whether the name, or the chain of names, starts neither at `this` nor at a local variable. */
  #isOutside(node: ts.Node | undefined): boolean {
    if (!node) return false;
    if (ts.isIdentifier(node)) return !localNamed(node, this.family.lookups.scopes);
    return this.#isOutside(accessOf(node)?.object);
  }
}
