// A class together with the ancestors whose source can be read, as one set of fields and properties.
import * as ts from "typescript";
import type { Answer } from "../../model/copies.js";
import { type Field, isPassed } from "../../model/field.js";
import { type Flow, type Input, NO_FLOW } from "../../model/flow.js";
import { type Lookups, sourceAncestors } from "../../model/lookups.js";
import { inputOf, isHeld, passesInherited, type Target } from "../../model/target.js";
import { constructorOf, membersNamed, propertiesOf } from "../../syntax/classes.js";
import { hasModifier, nameOf } from "../../syntax/nodes.js";
import { readFlow } from "../flow/tracer.js";
import { computedMembers, hasComputedParent } from "../members/inherited.js";

export type Property = ts.PropertyDeclaration | ts.ParameterDeclaration;

/** A field that the builder has, its own or inherited. */
export interface LiveField {
  readonly field: Field;
  /** The class or factory that declares it. */
  readonly target: Target;
  /** How it reaches the constructor that runs. */
  readonly input: Input;
  /** Where an instance has it. For a key of a held options object, that object's property. */
  readonly property: string;
  readonly heldKey: string | undefined;
}

/** Whether an instance of the class has `toBuilder()`. */
export function isCopied({ owner, options, method }: Target, lookups: Lookups): boolean {
  if (options.toBuilder || method) return options.toBuilder;
  return lookups.ancestry
    .of(owner)
    .ancestors.filter(({ hasBuilder }) => hasBuilder)
    .some(({ node, isCompiled }) =>
      isCompiled
        ? membersNamed(node, "toBuilder").length > 0
        : lookups.targetOf(node)?.options.toBuilder,
    );
}

/** Whether a subclass takes the field's setter away. */
function isSettledBy({ settled, signature }: Target, field: Field): boolean {
  if (settled.includes(field.key)) return true;
  if (!signature) return false;
  return passesInherited(signature) ? field.property === undefined : isPassed(field);
}

/** The classes that a call such as `Stamped(Base)` makes, where their source can be read. */
function mixinsOf(owner: ts.ClassDeclaration, lookups: Lookups): ts.ClassDeclaration[] {
  if (!hasComputedParent(owner, lookups)) return [];
  const classes = computedMembers(owner, lookups).flatMap(
    ({ node }) => ts.findAncestor(node, ts.isClassLike) ?? [],
  );
  // A class expression has all that the readers use of a declaration.
  return [...new Set(classes as ts.ClassDeclaration[])].filter(
    (node) =>
      ts.findAncestor(node, ts.isFunctionLike) && !lookups.ancestry.describe(node).hasBuilder,
  );
}

export class Family {
  /** Nearest first. */
  readonly classes: readonly ts.ClassDeclaration[];
  /** The ancestors that have `@Builder`. */
  readonly ancestors: readonly Target[];
  readonly answers: readonly Answer[];
  readonly fields: readonly LiveField[];
  /** The constructor or factory that the builder calls, and what it does. */
  readonly entry: ts.ConstructorDeclaration | ts.MethodDeclaration | undefined;
  readonly flow: Flow;
  readonly #code = new Map<string, ts.FunctionLikeDeclaration[]>();
  readonly #properties = new Map<string, Property>();

  constructor(
    readonly target: Target,
    readonly lookups: Lookups,
  ) {
    const declared = sourceAncestors(target.owner, lookups);
    this.classes = [target.owner, ...declared, ...mixinsOf(target.owner, lookups)];
    this.ancestors = declared.flatMap((node) => lookups.targetOf(node) ?? []);
    this.answers = [target, ...this.ancestors].flatMap(({ answers }) => answers);
    const builders = target.method ? [target] : [target, ...this.ancestors];
    const constructing = builders.find(({ signature }) => signature);
    const signature = constructing?.signature;
    this.entry = signature?.node ?? this.classes.map(constructorOf).find(Boolean);
    this.flow = signature?.flow ?? (this.entry ? readFlow(this.entry, lookups) : NO_FLOW);
    this.fields = liveFields(builders, constructing);
    for (const node of this.classes.toReversed().flatMap(propertiesOf)) {
      const isAbstract = hasModifier(node, ts.SyntaxKind.AbstractKeyword);
      const onlyNarrows =
        hasModifier(node, ts.SyntaxKind.DeclareKeyword) && this.#properties.has(nameOf(node.name)!);
      if (!isAbstract && !onlyNarrows) this.#properties.set(nameOf(node.name)!, node);
    }
  }

  /** The declared properties, the furthest ancestor's first. */
  get properties(): string[] {
    return [...this.#properties.keys()];
  }

  declarationOf(property: string): Property | undefined {
    return this.#properties.get(property);
  }

  /** The method, the getter and the setter that `this.name` may run. */
  codeNamed(name: string): ts.FunctionLikeDeclaration[] {
    if (!this.#code.has(name)) this.#code.set(name, this.#findCode(name));
    return this.#code.get(name)!;
  }

  #findCode(name: string): ts.FunctionLikeDeclaration[] {
    const members = this.classes.map((node) => membersNamed(node, name));
    const nearest = members.find((some) => some.some((member) => "body" in member && member.body));
    return (nearest ?? []).filter((one) => ts.isMethodDeclaration(one) || ts.isAccessor(one));
  }

  isOwn(node: ts.Node | undefined): boolean {
    return ts.findAncestor(node, (up) => up === this.target.owner) !== undefined;
  }

  /** Only the class that declares a `#private` property can read it. */
  canReach(property: string): boolean {
    return !property.startsWith("#") || this.isOwn(this.declarationOf(property));
  }

  /** Whether the property may be one of a compiled parent with `@Builder`. */
  mayBeCompiled(property: string): boolean {
    const { owner, method } = this.target;
    if (method || this.#properties.has(property)) return false;
    return this.lookups.ancestry
      .of(owner)
      .ancestors.some((one) => one.isCompiled && one.hasBuilder);
  }

  answerFor(property: string): Answer["kind"] | undefined {
    const answers = this.answers.filter((answer) => answer.property === property);
    return (answers.find(({ kind }) => kind === "keep") ?? answers[0])?.kind;
  }
}

function liveFields(builders: readonly Target[], constructing: Target | undefined): LiveField[] {
  const live = new Map<string, LiveField>();
  const signature = constructing?.signature;
  const inputFor = (field: Field, level: number): Input => {
    const distance = constructing ? level - builders.indexOf(constructing) : -1;
    if (distance === 0) return inputOf(field, signature);
    if (distance < 0 || !passesInherited(signature!)) return { property: field.name };
    return { parameter: signature!.options!.index, key: field.option ?? field.key };
  };
  builders.forEach((target, level) => {
    const below = builders.slice(0, level);
    for (const field of target.fields) {
      if (live.has(field.key) || below.some((child) => isSettledBy(child, field))) continue;
      const holder = isHeld(field, target) ? target.signature!.options!.holder!.name : undefined;
      live.set(field.key, {
        field,
        target,
        input: inputFor(field, level),
        property: holder ?? field.property ?? field.name,
        heldKey: holder && field.option,
      });
    }
  });
  return [...live.values()].filter(({ field }) => !field.retired);
}
