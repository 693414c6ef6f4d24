// Follows a constructor's statements in order, into the set accessors, methods and parent
// constructors, in whatever source file.
import * as ts from "typescript";
import { type Flow, type Input, type Origin, type Write } from "../../model/flow.js";
import { isCounting, isObjectAssign, isUpdate } from "../../syntax/bodies.js";
import { constructorOf, isStatic, membersNamed, parametersOf } from "../../syntax/classes.js";
import {
  accessOf,
  isAssignment,
  isDeferred,
  isSuperCall,
  isThis,
  targetsOf,
  unwrap,
} from "../../syntax/expressions.js";
import { nameOf, walk } from "../../syntax/nodes.js";
import { type Lookups, sourceAncestors } from "../../model/lookups.js";
import { conditionsOf } from "./conditions.js";
import { alwaysAssigned } from "./definite.js";
import { Ledger, type Place } from "./ledger.js";
import {
  CONSTANT,
  either,
  type Environment,
  inputsIn,
  memberOf,
  orElse,
  originOf,
  partFor,
  wholeParameter,
} from "./origins.js";

type Callable = ts.ConstructorDeclaration | ts.MethodDeclaration | ts.SetAccessorDeclaration;

/** One function that is being followed. */
interface Frame extends Environment, Place {
  readonly node: Callable;
  /** In a factory, the variables that hold the new instance. */
  readonly instances: Set<string>;
}

/** Calls that call each other could otherwise be followed exponentially often. */
const MOST_CALLS = 200;
/** The methods that lengthen an array each time that they run. */
const APPENDING = /^(push|unshift)$/;

function placeOf(node: ts.Node, frame: Frame, route: Write["route"] = frame.route): Place {
  return { route, conditions: [...frame.conditions, ...conditionsOf(node, frame.node, frame)] };
}

class Tracer {
  readonly ledger = new Ledger();
  readonly #running = new Set<Callable>();
  readonly #constructed = new Set<ts.Node>();
  #calls = 0;

  constructor(
    private readonly owner: ts.ClassDeclaration,
    private readonly lookups: Lookups,
  ) {}

  follow(node: Callable, args: readonly Origin[], { route, conditions }: Place): void {
    if (this.#running.has(node) || ++this.#calls > MOST_CALLS) return;
    this.#running.add(node);
    const frame: Frame = {
      node,
      route,
      conditions,
      variables: new Map(),
      instances: new Set(),
      properties: this.ledger.results,
    };
    const isOutermost = this.#running.size === 1;
    parametersOf(node).forEach((parameter, index) => {
      const given = args[index] ?? CONSTANT;
      // The default of the builder's own parameter is known to the field.
      const origin = parameter.initializer && !isOutermost ? orElse(given, CONSTANT) : given;
      this.#bind(parameter.name, origin, frame);
      if (ts.isParameterPropertyDeclaration(parameter, node)) {
        this.ledger.record(nameOf(parameter.name) ?? "", origin, frame);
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
    this.ledger.reads.push(...inputs.filter(({ key }) => key !== undefined));
  }

  /** Says whether to look at the node's children. */
  #visit(node: ts.Node, frame: Frame): boolean {
    if (ts.isVariableDeclaration(node)) this.#declare(node, frame);
    else if (isAssignment(node) || isUpdate(node)) this.#assign(node, frame);
    else if (isCounting(node)) this.#change(node.operand, frame);
    else if (ts.isCallExpression(node)) this.#call(node, frame);
    else if (ts.isNewExpression(node)) this.#construct(node, frame);
    else if (accessOf(node)) this.#noteReads(originOf(node as ts.Expression, frame).inputs);
    return !isDeferred(node);
  }

  #declare({ name, initializer, parent }: ts.VariableDeclaration, frame: Frame): void {
    const loop = parent.parent;
    if (initializer) {
      if (this.#isInstance(initializer, frame)) frame.instances.add(nameOf(name) ?? "");
      this.#bind(name, originOf(initializer, frame), frame);
    } else if (ts.isForOfStatement(loop) || ts.isForInStatement(loop)) {
      this.#bind(name, { passage: "transformed", inputs: inputsIn(loop.expression, frame) }, frame);
    }
  }

  /** `this`, or in a factory what it has constructed. */
  #isInstance(expression: ts.Expression, frame: Frame): boolean {
    if (!isStatic(frame.node)) return isThis(expression);
    const node = unwrap(expression);
    if (ts.isIdentifier(node)) return frame.instances.has(ts.idText(node));
    if (!ts.isNewExpression(node)) return false;
    return isThis(node.expression) || nameOf(node.expression) === nameOf(this.owner.name);
  }

  #propertyOf(node: ts.Node, frame: Frame): string | undefined {
    const access = accessOf(node);
    return access && this.#isInstance(access.object, frame) ? access.name : undefined;
  }

  #assign(node: ts.BinaryExpression, frame: Frame): void {
    const place = placeOf(node, frame, isAssignment(node) ? frame.route : "update");
    const value = originOf(node, frame);
    for (const target of targetsOf(node.left)) {
      const origin = target === unwrap(node.left) ? value : partFor(target, value);
      const property = this.#propertyOf(target, frame);
      if (property !== undefined) {
        this.#write(property, origin, place);
      } else if (ts.isElementAccessExpression(target)) {
        if (!this.#isInstance(target.expression, frame)) continue;
        const whole = origin.inputs.filter(({ key }) => key === undefined);
        for (const { parameter } of whole) this.ledger.spread(parameter, node);
      } else if (ts.isIdentifier(target)) {
        const before = frame.variables.get(ts.idText(target));
        const isOneOfTwo = before && place.conditions.length > frame.conditions.length;
        frame.variables.set(ts.idText(target), isOneOfTwo ? either(before, origin) : origin);
      }
    }
  }

  /** A property that is changed in place, whatever it held. */
  #change(target: ts.Expression, frame: Frame): void {
    const property = this.#propertyOf(unwrap(target), frame);
    if (property === undefined) return;
    const place = placeOf(target, frame, "update");
    // A condition may well be what keeps it from happening twice.
    if (place.conditions.length > 0) return;
    const { inputs } = originOf(target, frame);
    this.ledger.record(property, { passage: "transformed", inputs }, place);
  }

  #write(property: string, origin: Origin, place: Place): void {
    const setter = this.#members(property).find(ts.isSetAccessor);
    if (!setter) return this.ledger.record(property, origin, place);
    const route = setter.parent === this.owner ? "accessor" : "parent";
    this.follow(setter, [origin], { ...place, route });
  }

  /** The instance members of that name, the class's own first. */
  #members(name: string): ts.ClassElement[] {
    const classes = [this.owner, ...sourceAncestors(this.owner, this.lookups)];
    return classes.flatMap((owner) => membersNamed(owner, name));
  }

  #call(node: ts.CallExpression, frame: Frame): void {
    const args = (): Origin[] => node.arguments.map((argument) => originOf(argument, frame));
    if (isSuperCall(node)) return this.#callParent(args(), frame);
    const position = node.arguments.findIndex((argument) => this.#isInstance(argument, frame));
    if (position === 0 && isObjectAssign(node)) return this.#copyOn(node, args().slice(1), frame);
    if (position >= 0) this.ledger.isOpen = true;

    const access = accessOf(node.expression);
    if (access && APPENDING.test(access.name)) this.#change(access.object, frame);
    const name = this.#propertyOf(node.expression, frame);
    if (name === undefined) return;
    const method = this.#members(name)
      .filter(ts.isMethodDeclaration)
      .find(({ body }) => body);
    if (!method) return void (this.ledger.isOpen = true);
    const route = method.parent === this.owner ? "call" : "parent";
    this.follow(method, args(), placeOf(node, frame, route));
  }

  /** `Object.assign(this, ...sources)`. */
  #copyOn(node: ts.CallExpression, sources: readonly Origin[], frame: Frame): void {
    const target = unwrap(node.arguments[0]!);
    if (ts.isNewExpression(target)) this.#construct(target, frame);
    for (const source of sources) {
      this.ledger.spread(wholeParameter(source), node);
      const isKnown = source.passage === "stored" || source.isLiteral;
      if (!isKnown) this.ledger.isOpen = true;
      for (const [name, origin] of source.members ?? []) {
        this.#write(name, origin, placeOf(node, frame, "call"));
      }
    }
  }

  #callParent(args: readonly Origin[], { node, conditions }: Frame): void {
    const ancestors = sourceAncestors(node.parent as ts.ClassDeclaration, this.lookups);
    const inherited = ancestors.map(constructorOf).find(Boolean);
    if (inherited) this.follow(inherited, args, { route: "parent", conditions });
    else this.ledger.forwarded.push(...args);
  }

  /** In a factory, the `new` that makes its result. */
  #construct(node: ts.NewExpression, frame: Frame): void {
    if (!this.#isInstance(node, frame) || this.#constructed.has(node)) return;
    this.#constructed.add(node);
    const args = (node.arguments ?? []).map((argument) => originOf(argument, frame));
    const own = constructorOf(this.owner);
    if (own) this.follow(own, args, { route: "call", conditions: [] });
    else this.#callParent(args, frame);
  }
}

/** What a constructor, a factory or a set accessor does with its parameters. */
export function readFlow(node: Callable, lookups: Lookups): Flow {
  const tracer = new Tracer(node.parent as ts.ClassDeclaration, lookups);
  const args = parametersOf(node).map((_, parameter): Origin => ({
    passage: "stored",
    inputs: [{ parameter }],
  }));
  tracer.follow(node, args, { route: "direct", conditions: [] });
  const { writes, spreads, reads, forwarded, results, isOpen } = tracer.ledger;
  const always = ts.isConstructorDeclaration(node) ? alwaysAssigned(node.body!) : new Set<string>();
  return { writes, spreads, reads, forwarded, results, isOpen, always };
}
