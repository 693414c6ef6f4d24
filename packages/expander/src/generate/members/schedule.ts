// When, during construction, each field gets its value. A field is assigned just before the first
// user code that could see it, or else after the constructor. Where `useDefineForClassFields` is
// off, a property without an initializer is never given one, since that would change what `new`
// makes.
import * as ts from "typescript";
import type { ExpandOptions } from "../../api.js";
import { type Field, sharesDefault } from "../../model/field.js";
import { hasOtherDecorators } from "../../model/file.js";
import type { Target } from "../../model/target.js";
import { capitalize, isIdentifier, publicName } from "../../names.js";
import { instanceMembers, isConstant } from "../../syntax/classes.js";
import {
  isAssignment,
  isFunction,
  isInert,
  isSuperCall,
  propertyOfThis,
  unwrap,
} from "../../syntax/expressions.js";
import { contains, hasModifier, isBroken, nameOf } from "../../syntax/nodes.js";
import type { GenerateContext } from "../context.js";
import { backingFields, slotName } from "./values.js";
import { visibleProperties } from "./visible.js";

/** A point in the user's class that calls back into the running builder. */
export interface Step {
  readonly name: string;
  readonly place: ts.PropertyDeclaration | { readonly offset: number };
  /** The fields to assign there. */
  readonly assigns: readonly Field[];
  /** The field whose initializer this is. */
  readonly field: Field | undefined;
}

export interface AssignmentSchedule {
  readonly steps: readonly Step[];
  /** The fields to assign after the last step. */
  readonly trailing: readonly Field[];
  /** Whether a property without an initializer is known to be defined. */
  readonly definesFields?: boolean | undefined;
  /**
   * Present if `build()` may take the shortcut, which leaves the steps out when no computed default
   * is overridden. These are the fields that the first step still needs.
   */
  readonly handedOver?: readonly Field[] | undefined;
}

/** Whether code of the user's or of a library runs when the property is written. */
function isObserved(node: ts.PropertyDeclaration, context: GenerateContext): boolean {
  return (
    hasModifier(node, ts.SyntaxKind.AccessorKeyword) || hasOtherDecorators(node, context.model)
  );
}

/** Where the constructor's own statements start, and those statements. */
function ownCode({
  signature,
  parent,
}: Target): { offset: number; statements: readonly ts.Statement[] } | undefined {
  const body = signature?.node.body;
  if (!body) return undefined;
  const { statements } = body;

  const index = parent ? statements.findIndex((statement) => contains(statement, isSuperCall)) : -1;
  if (parent && index < 0) return undefined;
  return {
    offset: statements[index]?.end ?? statements.pos,
    statements: statements.slice(index + 1),
  };
}

function storesVariable(statement: ts.Statement, context: GenerateContext): boolean {
  if (
    !ts.isExpressionStatement(statement) ||
    !isAssignment(statement.expression) ||
    !ts.isIdentifier(statement.expression.right)
  ) {
    return false;
  }
  const name = propertyOfThis(statement.expression.left);
  return context.target.owner.members.some(
    (member) =>
      ts.isPropertyDeclaration(member) &&
      name !== undefined &&
      nameOf(member.name) === name &&
      !isObserved(member, context),
  );
}

/** Whether a step can stand before the initializer without changing its type or its name. */
function canHoldStep(node: ts.PropertyDeclaration): boolean {
  if (!node.initializer || isConstant(node)) return false;
  const value = unwrap(node.initializer);
  return !isFunction(value) && !ts.isClassExpression(value);
}

class Scheduler {
  readonly steps: Step[] = [];
  /** The fields whose place has been passed, and that no step has assigned yet. */
  waiting: Field[] = [];
  /** Whether code of the user's may run before the first step. */
  startsWithCode = false;

  constructor(
    private readonly context: GenerateContext,
    private readonly options: ExpandOptions,
    /** The only properties that the class's code can see, where that is known. */
    private readonly visible: ReadonlySet<string> | undefined,
  ) {}

  isVisible({ name }: Field): boolean {
    return this.visible?.has(name) ?? true;
  }

  /** A subclass's first step also assigns what its parent left. */
  get hasWaitingValues(): boolean {
    const awaitsParent = this.context.target.parent !== undefined && this.steps.length === 0;
    return awaitsParent || this.waiting.some((field) => this.isVisible(field));
  }

  nameFor(place: Step["place"]): string {
    const member = "offset" in place ? "constructor" : publicName(nameOf(place.name) ?? "");
    const name = `before${capitalize(member)}`;
    const isUsable = isIdentifier(name) && !this.steps.some((step) => step.name === name);
    return isUsable ? name : `before${this.steps.length + 1}$`;
  }

  addStep(place: Step["place"], field?: Field): void {
    const assigns = this.waiting.filter((waiting) => this.isVisible(waiting));
    this.waiting = this.waiting.filter((waiting) => !this.isVisible(waiting));
    this.steps.push({ name: this.nameFor(place), place, assigns, field });
  }

  /**
   * A standard decorator gives a property an initializer in any case, and may work on its value.
   */
  isIntercepted(node: ts.PropertyDeclaration, field: Field | undefined): boolean {
    if (!this.options.standardDecorators || node.initializer) return false;
    if (!field || field.option !== undefined) return false;
    return hasOtherDecorators(node, this.context.model);
  }

  /** Whether the builder must hand over its values before this property is initialized. */
  needsStep(node: ts.PropertyDeclaration, field: Field | undefined): boolean {
    if (this.isIntercepted(node, field)) return true;
    if (!canHoldStep(node)) return false;
    const runsCode = !isInert(node.initializer!) || isObserved(node, this.context);
    if (runsCode) return field !== undefined || this.hasWaitingValues;
    // Where fields are not defined up front, keys come in the order of assignment.
    return !this.options.defineFields && this.hasWaitingValues;
  }

  passProperty(node: ts.PropertyDeclaration, field: Field | undefined): void {
    const isStep = this.needsStep(node, field);
    if (isStep) this.addStep(node, field);
    const runsCode = node.initializer !== undefined && !isInert(node.initializer);
    if (runsCode && this.steps.length === 0) this.startsWithCode = true;
    if (field && (!isStep || sharesDefault(field))) this.waiting.push(field);
  }

  passConstructor(): void {
    const { context } = this;
    const { defineFields } = this.options;
    // A class decorator may wrap the constructor in code that reads or freezes the instance.
    const mayBeWrapped = hasOtherDecorators(context.target.owner, context.model);
    const own = ownCode(context.target);
    const couldTell = (statement: ts.Statement): boolean =>
      !defineFields || !storesVariable(statement, context);
    if (own && this.hasWaitingValues && (mayBeWrapped || own.statements.some(couldTell))) {
      return this.addStep({ offset: own.offset });
    }
    const last = this.waiting.at(-1);
    if (mayBeWrapped && defineFields && last?.assigned && !sharesDefault(last)) {
      this.waiting.pop();
      this.addStep(last.assigned, last);
    }
  }
}

/** The shortcut hands values to the first instance that asks, so nothing may run before it does. */
function handedOver({ steps, startsWithCode }: Scheduler): readonly Field[] | undefined {
  const [first, ...later] = steps;
  if (!first || startsWithCode || later.some(({ assigns }) => assigns.length > 0)) return undefined;
  const canBeVariables = first.assigns.every(({ key }) => isIdentifier(slotName(key)));
  return canBeVariables ? first.assigns : undefined;
}

export function scheduleAssignments(
  context: GenerateContext,
  options: ExpandOptions,
): AssignmentSchedule {
  const { method, owner, fields } = context.target;
  if (method || isBroken(owner)) return { steps: [], trailing: [] };
  const placed = [...fields, ...backingFields(fields)];
  const fieldOf = new Map(placed.map((field) => [field.assigned as ts.Node, field]));
  const timed = (when: Field["timing"]): Field[] => fields.filter(({ timing }) => timing === when);
  const visible = options.defineFields ? visibleProperties(context) : undefined;
  const scheduler = new Scheduler(context, options, visible);
  scheduler.waiting.push(...timed("first"));
  for (const node of instanceMembers(owner).filter(ts.isPropertyDeclaration)) {
    scheduler.passProperty(node, fieldOf.get(node));
  }
  scheduler.waiting.push(...timed("last"));
  scheduler.passConstructor();
  return {
    steps: scheduler.steps,
    trailing: [...scheduler.waiting, ...timed("ifUndefined")],
    definesFields: options.defineFields,
    // The builder that `toBuilder()` gives overrides `$make`, which the shortcut does not call.
    handedOver: visible && !context.target.options.toBuilder ? handedOver(scheduler) : undefined,
  };
}
