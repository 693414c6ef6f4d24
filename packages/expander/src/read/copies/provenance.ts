// How construction makes a property that is no field: from which fields, and from what else.
import * as ts from "typescript";
import { dependsOn, type Input, writesTo } from "../../model/flow.js";
import { isPublic } from "../../syntax/classes.js";
import { accessOf, isAssignment, isFunction, isInert, unwrap } from "../../syntax/expressions.js";
import { contains, hasModifier, nameOf } from "../../syntax/nodes.js";
import { isOrdinary } from "../members/properties.js";
import type { Change, Changes } from "./changes.js";
import type { Family, LiveField } from "./family.js";
import { Sources } from "./sources.js";

export interface Making {
  /** Whether construction gives it a value at all. */
  readonly isMade: boolean;
  /** What it is computed from, directly or through other properties. It may name too many. */
  readonly fields: readonly LiveField[];
  readonly properties: ReadonlySet<string>;
  readonly isVolatile: boolean;
}

function isContainer(value: ts.Expression): boolean {
  return (
    ts.isArrayLiteralExpression(value) ||
    ts.isObjectLiteralExpression(value) ||
    ts.isNewExpression(value)
  );
}

function isBlank(value: ts.Expression): boolean {
  if (!ts.isNewExpression(value)) return isInert(value) && !isFunction(value);
  return /^(Map|Set)$/.test(nameOf(value.expression) ?? "") && !value.arguments?.length;
}

export class Provenance {
  readonly #known = new Map<string, Making>();

  constructor(
    private readonly family: Family,
    private readonly changes: Changes,
  ) {}

  of(property: string): Making {
    if (!this.#known.has(property)) {
      // Properties that are computed from each other find this.
      const nothing = {
        isMade: false,
        fields: [],
        properties: new Set<string>(),
        isVolatile: false,
      };
      this.#known.set(property, nothing);
      this.#known.set(property, this.#trace(property));
    }
    return this.#known.get(property)!;
  }

  isChangedLater({ property, heldKey }: LiveField): boolean {
    const concernsField = ({ key = heldKey }: Change): boolean =>
      heldKey === undefined || key === heldKey;
    return this.changes.of(property).some((change) => change.isLater && concernsField(change));
  }

  /**
   * Whether a later change only brings the property up to date with its fields, as
   * `this.slug = slugify(title)` does in a method that also sets `this.title`.
   */
  isInStep(change: Change): boolean {
    const { property, member, depth, node } = change;
    const { fields } = this.of(property);
    const sources = Sources.of([change], this.family);
    const changed = this.changes.by(member).map((other) => other.property);
    if (fields.some((live) => changed.includes(live.property))) return true;
    const isRecomputed = depth === 0 && isAssignment(node) && !sources.properties.has(property);
    return (
      isRecomputed &&
      !sources.hasArgument &&
      fields.some((live) => sources.properties.has(live.property))
    );
  }

  /** Whether it would be a field of the class, and the factory has no say in it. */
  isBeyondFactory(property: string): boolean {
    const { target, flow } = this.family;
    const declaration = this.family.declarationOf(property);
    if (!target.method || declaration?.parent !== target.owner) return false;
    const isWritten = writesTo(flow, property).length > 0 || this.#isAssignedByFactory(property);
    return isOrdinary(declaration as ts.ClassElement) && !isWritten;
  }

  /** Whether it starts as a constant or empty, and code outside the class may change it. */
  isLeftToOthers(property: string): boolean {
    const declaration = this.family.declarationOf(property);
    const changes = this.changes.of(property);
    const values = changes.flatMap(({ value, depth }) =>
      value && depth === 0 ? unwrap(value) : [],
    );
    const startsBlank =
      values.length > 0 && values.length === changes.length && values.every(isBlank);
    if (!declaration || !isPublic(declaration) || !startsBlank) return false;
    const canBeAssigned = !hasModifier(declaration, ts.SyntaxKind.ReadonlyKeyword);
    return this.of(property).fields.length === 0 && (canBeAssigned || values.every(isContainer));
  }

  /** Also where the flow has lost track of the instance. */
  #isAssignedByFactory(property: string): boolean {
    const { method } = this.family.target;
    return (
      !!method &&
      contains(method, (node) => isAssignment(node) && accessOf(node.left)?.name === property)
    );
  }

  #trace(property: string): Making {
    const { family } = this;
    const changes = this.changes.of(property).filter((change) => change.isDuringConstruction);
    const writes = writesTo(family.flow, property);
    const sources = Sources.of(changes, family);
    const inputs: Input[] = [...sources.inputs, ...writes.flatMap((write) => write.inputs)];
    // The flow follows the arguments of an assignment, but not those of a test or of a `push`.
    const hasUnseenArgument =
      changes.some(({ depth }) => depth > 0 && sources.hasArgument) ||
      writes.some(({ isGuarded, route }) => isGuarded && route !== "direct");
    const isSource = ({ input, property: stored }: LiveField): boolean => {
      const isPassed = input.parameter !== undefined;
      const isWhole = (other: Input): boolean =>
        isPassed && other.parameter === input.parameter && other.key === undefined;
      if (sources.isOpen || (isPassed && hasUnseenArgument) || sources.properties.has(stored)) {
        return true;
      }
      return dependsOn({ inputs }, input) || inputs.some(isWhole);
    };
    const isField = (name: string): boolean => family.fields.some((live) => live.property === name);
    const read = [...sources.properties].filter((name) => name !== property);
    const inner = read.filter((name) => !isField(name)).map((name) => this.of(name));
    const declaration = family.declarationOf(property);
    return {
      isMade:
        changes.length + writes.length > 0 ||
        this.#isAssignedByFactory(property) ||
        declaration?.initializer !== undefined,
      fields: [
        ...new Set([...family.fields.filter(isSource), ...inner.flatMap((one) => one.fields)]),
      ],
      properties: new Set([...read, ...inner.flatMap((one) => [...one.properties])]),
      isVolatile: sources.isVolatile,
    };
  }
}
