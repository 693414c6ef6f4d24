// Follows a constructor's statements in order, into the set accessors, methods and parent
// constructors that this file shows.
import * as ts from "typescript";
import type { Flow, Input, Origin, Spread, Write } from "../../model/flow.js";
import {
  constructorOf,
  isStatic,
  localAncestors,
  membersNamed,
  parametersOf,
} from "../../syntax/classes.js";
import {
  accessOf,
  isAssignment,
  isDeferred,
  isShortCircuit,
  isSuperCall,
  isThis,
  propertyOfThis,
  targetsOf,
  unwrap,
} from "../../syntax/expressions.js";
import { nameOf, walk } from "../../syntax/nodes.js";
import type { Scopes } from "../../syntax/scopes.js";
import { alwaysAssigned } from "./definite.js";
import {
  CONSTANT,
  either,
  type Environment,
  inputsIn,
  isObjectAssign,
  memberOf,
  orElse,
  originOf,
  wholeParameter,
} from "./origins.js";

type Callable = ts.ConstructorDeclaration | ts.MethodDeclaration | ts.SetAccessorDeclaration;

/** One function that is being followed. */
interface Frame extends Environment {
  readonly node: Callable;
  readonly route: Write["route"];
  readonly isGuarded: boolean;
}

/** Calls that call each other could otherwise be followed exponentially often. */
const MOST_CALLS = 200;

function isUnderCondition(node: ts.Node, { node: callable, isGuarded }: Frame): boolean {
  const isBranching = (up: ts.Node): boolean =>
    ts.isIfStatement(up) || ts.isSwitchStatement(up) || ts.isCatchClause(up) || isShortCircuit(up);
  return (
    isGuarded ||
    ts.findAncestor(node.parent, (up) => (up === callable ? "quit" : isBranching(up))) !== undefined
  );
}

function isUpdate(node: ts.Node): node is ts.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return (
    kind >= ts.SyntaxKind.FirstCompoundAssignment && kind <= ts.SyntaxKind.LastCompoundAssignment
  );
}

/** `this[key]`, whose key is not written out. */
function isComputedMember(node: ts.Node): boolean {
  return ts.isElementAccessExpression(node) && isThis(node.expression);
}

class Tracer {
  readonly writes: Write[] = [];
  readonly spreads: Spread[] = [];
  readonly reads: Input[] = [];
  readonly forwarded: Origin[] = [];
  readonly #properties = new Map<string, Origin>();
  readonly #running = new Set<Callable>();
  #calls = 0;
  #order = 0;

  constructor(
    private readonly owner: ts.ClassDeclaration,
    private readonly scopes: Scopes,
  ) {}

  follow(node: Callable, args: readonly Origin[], route: Write["route"], isGuarded = false): void {
    if (this.#running.has(node) || ++this.#calls > MOST_CALLS) return;
    this.#running.add(node);
    const frame: Frame = {
      node,
      route,
      isGuarded,
      variables: new Map(),
      properties: this.#properties,
    };
    const isOutermost = this.#running.size === 1;
    parametersOf(node).forEach((parameter, index) => {
      const given = args[index] ?? CONSTANT;
      // The default of the builder's own parameter is known to the field.
      const origin = parameter.initializer && !isOutermost ? orElse(given, CONSTANT) : given;
      this.#bind(parameter.name, origin, frame);
      if (ts.isParameterPropertyDeclaration(parameter, node)) {
        this.#record(nameOf(parameter.name) ?? "", origin, route, isGuarded);
      }
    });
    if (node.body) walk(node.body, (inner) => this.#visit(inner, frame));
    this.#running.delete(node);
  }

  #bind(name: ts.BindingName, origin: Origin, frame: Frame): void {
    if (ts.isIdentifier(name)) return void frame.variables.set(ts.idText(name), origin);
    for (const element of [...name.elements].filter(ts.isBindingElement)) {
      const key = ts.isObjectBindingPattern(name)
        ? nameOf(element.propertyName ?? element.name)
        : undefined;
      let part: Origin = { passage: "transformed", inputs: origin.inputs };
      if (key !== undefined) part = element.dotDotDotToken ? origin : memberOf(origin, key);
      if (element.initializer) part = orElse(part, originOf(element.initializer, frame));
      this.#noteReads(part.inputs);
      this.#bind(element.name, part, frame);
    }
  }

  #noteReads(inputs: readonly Input[]): void {
    this.reads.push(...inputs.filter(({ key }) => key !== undefined));
  }

  /** Says whether to look at the node's children. */
  #visit(node: ts.Node, frame: Frame): boolean {
    if (ts.isVariableDeclaration(node)) {
      const loop = node.parent.parent;
      const isLoop = ts.isForOfStatement(loop) || ts.isForInStatement(loop);
      if (node.initializer) this.#bind(node.name, originOf(node.initializer, frame), frame);
      else if (isLoop)
        this.#bind(
          node.name,
          { passage: "transformed", inputs: inputsIn(loop.expression, frame) },
          frame,
        );
    } else if (isAssignment(node) || isUpdate(node)) this.#assign(node, frame);
    else if (ts.isCallExpression(node)) this.#call(node, frame);
    else if (ts.isNewExpression(node)) this.#construct(node, frame);
    else if (accessOf(node)) this.#noteReads(originOf(node as ts.Expression, frame).inputs);
    return !isDeferred(node);
  }

  #assign(node: ts.BinaryExpression, frame: Frame): void {
    const isGuarded = isUnderCondition(node, frame);
    const value = originOf(node, frame);
    for (const target of targetsOf(node.left)) {
      const origin = target === unwrap(node.left) ? value : partFor(target, value);
      const property = propertyOfThis(target);
      if (property !== undefined) {
        this.#write(property, origin, isAssignment(node) ? frame.route : "update", isGuarded);
      } else if (isComputedMember(target)) {
        for (const { parameter, key } of origin.inputs)
          if (key === undefined) this.#spread(parameter, node);
      } else if (ts.isIdentifier(target)) {
        const before = frame.variables.get(ts.idText(target));
        const isOneOfTwo = before !== undefined && isGuarded !== frame.isGuarded;
        frame.variables.set(ts.idText(target), isOneOfTwo ? either(before, origin) : origin);
      }
    }
  }

  #write(property: string, origin: Origin, route: Write["route"], isGuarded: boolean): void {
    const setter = this.#members(property).find(ts.isSetAccessor);
    if (!setter) return this.#record(property, origin, route, isGuarded);
    this.follow(setter, [origin], setter.parent === this.owner ? "accessor" : "parent", isGuarded);
  }

  #record(property: string, origin: Origin, route: Write["route"], isGuarded: boolean): void {
    this.writes.push({ ...origin, property, route, isGuarded, order: this.#order++ });
    const before = this.#properties.get(property);
    this.#properties.set(property, before && isGuarded ? either(before, origin) : origin);
  }

  #spread(parameter: number | undefined, node: ts.Node): void {
    if (parameter !== undefined) this.spreads.push({ parameter, node, order: this.#order++ });
  }

  /** The instance members of that name, the class's own first. */
  #members(name: string): ts.ClassElement[] {
    const classes = [this.owner, ...localAncestors(this.owner, this.scopes)];
    return classes.flatMap((owner) => membersNamed(owner, name));
  }

  #call(node: ts.CallExpression, frame: Frame): void {
    const args = (): Origin[] => node.arguments.map((argument) => originOf(argument, frame));
    const isGuarded = (): boolean => isUnderCondition(node, frame);
    if (isSuperCall(node)) return this.#callParent(args(), frame);
    if (isObjectAssign(node) && node.arguments[0] && isThis(node.arguments[0])) {
      for (const source of args().slice(1)) {
        this.#spread(wholeParameter(source), node);
        for (const [name, origin] of source.members ?? [])
          this.#write(name, origin, "call", isGuarded());
      }
      return;
    }
    const name = propertyOfThis(node.expression);
    if (name === undefined || isStatic(frame.node)) return;
    const method = this.#members(name)
      .filter(ts.isMethodDeclaration)
      .find(({ body }) => body);
    if (method)
      this.follow(method, args(), method.parent === this.owner ? "call" : "parent", isGuarded());
  }

  #callParent(args: readonly Origin[], { node }: Frame): void {
    const ancestors = localAncestors(node.parent as ts.ClassDeclaration, this.scopes);
    const inherited = ancestors.map(constructorOf).find(Boolean);
    if (inherited) this.follow(inherited, args, "parent");
    else this.forwarded.push(...args);
  }

  /** In a factory, the `new` that makes its result. */
  #construct(node: ts.NewExpression, frame: Frame): void {
    const isOwnClass =
      isThis(node.expression) || nameOf(node.expression) === nameOf(this.owner.name);
    if (!isStatic(frame.node) || !isOwnClass) return;
    const args = (node.arguments ?? []).map((argument) => originOf(argument, frame));
    const own = constructorOf(this.owner);
    if (own) this.follow(own, args, "call");
    else this.#callParent(args, frame);
  }
}

/** What a target inside a pattern gets, as in `({ name: this.name } = values)`. */
function partFor(target: ts.Node, whole: Origin): Origin {
  const holder = isAssignment(target.parent) ? target.parent : target;
  const key = ts.isPropertyAssignment(holder.parent) ? nameOf(holder.parent.name) : undefined;
  if (key === undefined) return { passage: "transformed", inputs: whole.inputs };
  return holder === target ? memberOf(whole, key) : orElse(memberOf(whole, key), CONSTANT);
}

/** What a constructor, a factory or a set accessor does with its parameters. */
export function readFlow(node: Callable, scopes: Scopes): Flow {
  const tracer = new Tracer(node.parent as ts.ClassDeclaration, scopes);
  const args = parametersOf(node).map((_, parameter): Origin => ({
    passage: "stored",
    inputs: [{ parameter }],
  }));
  tracer.follow(node, args, "direct");
  const { writes, spreads, reads, forwarded } = tracer;
  const always = ts.isConstructorDeclaration(node) ? alwaysAssigned(node.body!) : new Set<string>();
  return { writes, spreads, reads, forwarded, always };
}
