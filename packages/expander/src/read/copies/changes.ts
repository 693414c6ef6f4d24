// Every place where a family's code writes a property or changes its object, and when that runs.
import * as ts from "typescript";
import {
  changedBy,
  isAccess,
  isUpdate,
  localNamed,
  memberAround,
  returnedBy,
  walkWithThis,
  writtenBy,
} from "../../syntax/bodies.js";
import { instanceMembers, isPublic } from "../../syntax/classes.js";
import {
  accessOf,
  isAssignment,
  isFunction,
  isThis,
  propertyOfThis,
  unwrap,
} from "../../syntax/expressions.js";
import { nameOf } from "../../syntax/nodes.js";
import type { Family } from "./family.js";

/** A property, or an object inside its value. */
interface Part {
  readonly property: string;
  /** The first key on the way in: `tags` in `this.props.tags`. */
  readonly key?: string | undefined;
  /** How far inside: 0 for the property's own value. */
  readonly level: number;
}

export interface Change {
  readonly property: string;
  readonly key: string | undefined;
  /** 0 for `this.a = x`, 1 for `this.a.push(x)` and `this.a.b = x`, 2 for `this.a.b.push(x)`. */
  readonly depth: number;
  readonly node: ts.Node;
  /** The initializer, or the right side of the assignment. */
  readonly value: ts.Expression | undefined;
  readonly member: ts.ClassElement;
  readonly isDuringConstruction: boolean;
  readonly isLater: boolean;
}

/** Methods that give an item of a collection, and methods that give a collection of the same items. */
const GIVES_ITEM = /^(at|get|find|findLast|pop|shift)$/;
const GIVES_ITEMS = /^(values|entries|filter|slice|concat|toSorted|toReversed)$/;
/** Methods that call their callback before they return. */
export const CALLS_AT_ONCE =
  /^(forEach|map|flatMap|filter|reduce|reduceRight|some|every|find(Last)?(Index)?|sort|toSorted|from|replace(All)?|groupBy)$/;

const inside = (part: Part | undefined, key?: string): Part | undefined =>
  part && { ...part, key: part.level === 0 ? key : part.key, level: part.level + 1 };

/** The collection whose method has this function as its callback. */
function iteratedBy(callback: ts.Node): ts.Expression | undefined {
  const method = ts.isCallExpression(callback.parent) && accessOf(callback.parent.expression);
  return method && CALLS_AT_ONCE.test(method.name) ? method.object : undefined;
}

/** Whether the node stands in a function that its member only makes, and something else calls. */
function isInClosure(node: ts.Node): boolean {
  const isClosure = (up: ts.Node): boolean | "quit" =>
    ts.isClassElement(up) ? "quit" : isFunction(up) && iteratedBy(up) === undefined;
  return ts.findAncestor(node, isClosure) !== undefined;
}

export class Changes {
  readonly #all: Change[] = [];
  /** The properties on whose value some method is called for its effect, as `this.bus.emit()`. */
  readonly commanded = new Set<string>();
  readonly #following = new Set<ts.Node>();

  constructor(private readonly family: Family) {
    const members = family.classes.toReversed().flatMap(instanceMembers);
    const isConstruction = (member: ts.Node): boolean =>
      ts.isPropertyDeclaration(member) || ts.isConstructorDeclaration(member);
    const constructing = this.reachedFrom(members.filter(isConstruction));
    const isCalledLater = (member: ts.ClassElement): boolean =>
      !isConstruction(member) && (isPublic(member) || !constructing.has(member));
    const closures: ts.Node[] = [];
    for (const member of members) {
      walkWithThis(member, (node) => void (isFunction(node) && closures.push(node)));
    }
    const stored = closures.filter((node) => iteratedBy(node) === undefined);
    const later = this.reachedFrom([...members.filter(isCalledLater), ...stored]);

    for (const member of members) {
      walkWithThis(member, (node) => {
        const when = (): Pick<Change, "member" | "isDuringConstruction" | "isLater"> => ({
          member,
          isDuringConstruction: constructing.has(member) && !isInClosure(node),
          isLater: later.has(member) || isInClosure(node),
        });
        for (const found of this.#changesBy(node)) this.#all.push({ ...found, node, ...when() });
        const commanded = this.#commandedBy(node);
        if (commanded && when().isLater) this.commanded.add(commanded.property);
      });
    }
  }

  of(property: string): Change[] {
    return this.#all.filter((change) => change.property === property);
  }

  /** How many levels of the property, or of one key of its object, are changed in place. */
  depthOf(property: string, key?: string): number {
    const changes = this.of(property);
    if (key === undefined) return Math.max(0, ...changes.map(({ depth }) => depth));
    const inKey = changes.filter((change) => (change.key ?? key) === key);
    return Math.max(0, ...inKey.map(({ depth }) => depth - 1));
  }

  /** The changes that running the member may make. */
  by(member: ts.Node): Change[] {
    const reached = this.reachedFrom([member]);
    return this.#all.filter((change) => reached.has(change.member));
  }

  get properties(): string[] {
    return [...new Set(this.#all.map(({ property }) => property))];
  }

  /** The code that these run at once, through methods and accessors, themselves included. */
  reachedFrom(starts: readonly ts.Node[]): Set<ts.Node> {
    const reached = new Set(starts);
    for (const start of reached) {
      walkWithThis(start, (node) => {
        const name = propertyOfThis(node);
        if (name === undefined || (!isFunction(start) && isInClosure(node))) return;
        for (const code of this.family.codeNamed(name)) if (runs(node, code)) reached.add(code);
      });
    }
    return reached;
  }

  #changesBy(node: ts.Node): Pick<Change, "property" | "key" | "depth" | "value">[] {
    if (ts.isPropertyDeclaration(node)) {
      const property = nameOf(node.name);
      const { initializer: value } = node;
      return property !== undefined && value ? [{ property, key: undefined, depth: 0, value }] : [];
    }
    if (ts.isParameter(node) && node.initializer && node.parent === this.family.entry) {
      const passed = this.#partIn(node);
      return passed ? [{ ...passed, key: undefined, depth: 0, value: node.initializer }] : [];
    }
    const value = isAssignment(node) || isUpdate(node) ? node.right : undefined;
    const targets = writtenBy(node);
    const written = targets
      .flatMap((target) => propertyOfThis(target) ?? [])
      .filter((name) => !this.family.codeNamed(name).some(ts.isSetAccessor))
      .map((property) => ({ property, key: undefined, depth: 0, value }));
    const key = targets[0] && accessOf(targets[0])?.name;
    const inPlace = changedBy(node)
      .flatMap((object) => inside(this.#partAt(object), key) ?? [])
      .map(({ property, key, level }) => ({ property, key, depth: level, value }));
    return [...written, ...inPlace];
  }

  #commandedBy(node: ts.Node): Part | undefined {
    if (!ts.isExpressionStatement(node) || !ts.isCallExpression(node.expression)) return undefined;
    const method = accessOf(node.expression.expression);
    return method && !CALLS_AT_ONCE.test(method.name) ? this.#partAt(method.object) : undefined;
  }

  /** What of the instance an expression gives, through variables, getters and lookups. */
  #partAt(expression: ts.Expression | undefined): Part | undefined {
    if (!expression || this.#following.has(expression)) return undefined;
    this.#following.add(expression);
    const part = this.#follow(unwrap(expression));
    this.#following.delete(expression);
    return part;
  }

  #follow(node: ts.Expression): Part | undefined {
    if (ts.isIdentifier(node)) return this.#partIn(localNamed(node, this.family.lookups.scopes));
    const isCall = ts.isCallExpression(node);
    const access = accessOf(isCall ? node.expression : node);
    if (access && isThis(access.object)) {
      const code = this.family.codeNamed(access.name);
      if (code.length === 0) return isCall ? undefined : { property: access.name, level: 0 };
      return code
        .flatMap(returnedBy)
        .map((returned) => this.#partAt(returned))
        .find(Boolean);
    }
    if (isAccess(node)) return inside(this.#partAt(node.expression), access?.name);
    if (ts.isBinaryExpression(node)) return this.#partAt(node.left);
    if (!isCall || !access) return undefined;
    if (GIVES_ITEM.test(access.name)) return inside(this.#partAt(access.object));
    // What is done to a new array does not reach the property. What is done to its items does.
    const isIterated = ts.isForOfStatement(node.parent) || isIteratedAtOnce(node);
    return isIterated && GIVES_ITEMS.test(access.name) ? this.#partAt(access.object) : undefined;
  }

  #partIn(local: ts.Node | undefined): Part | undefined {
    if (!local) return undefined;
    if (ts.isBindingElement(local)) {
      const holder = local.parent.parent;
      const key = nameOf(local.propertyName ?? local.name);
      const source = ts.isVariableDeclaration(holder) && holder.initializer;
      if (source && isThis(source) && key !== undefined) return { property: key, level: 0 };
      return inside(this.#partIn(holder), key);
    }
    if (ts.isVariableDeclaration(local)) {
      const loop = local.parent.parent;
      return ts.isForOfStatement(loop)
        ? inside(this.#partAt(loop.expression))
        : this.#partAt(local.initializer);
    }
    if (!ts.isParameter(local)) return undefined;
    if (local.parent !== memberAround(local)) return inside(this.#partAt(iteratedBy(local.parent)));
    const passed = this.family.fields.find(({ field }) => field.nodes[0] === local);
    return passed && { property: passed.property, level: 0 };
  }
}

function isIteratedAtOnce({ parent }: ts.Node): boolean {
  return CALLS_AT_ONCE.test(accessOf(parent)?.name ?? "") && accessOf(parent)?.name !== "sort";
}

/** Whether `this.name` at this place runs that method or accessor. */
function runs(access: ts.Node, code: ts.Node): boolean {
  const isWritten = writtenBy(access.parent).includes(access);
  if (ts.isSetAccessor(code)) return isWritten;
  if (ts.isGetAccessor(code)) return !isWritten || !isAssignment(access.parent);
  // A method that is only named, as in `this.save.bind(this)`, runs later.
  return ts.isCallExpression(access.parent) && access.parent.expression === access;
}
