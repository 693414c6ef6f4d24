import type { Base } from "../builder/base.js";
import { valueOf } from "../builder/collections.js";
import { stored } from "../builder/state.js";
import type { BuilderIssue } from "../error.js";
import { checkGroups } from "../rules/groups.js";
import { Report } from "../rules/report.js";
import { checkField, findingOf } from "./checks.js";
import { refuseUnknownKeys } from "./containers.js";
import type { JsonFields } from "./description.js";
import { type JsonObject, ownValue } from "./kinds.js";
import type { ClassPlan, FieldPlan } from "./plan.js";
import { FAILED, type Reading } from "./reading.js";

/** Stands in for a value with a problem, so that the groups still count its field as set. */
const PLACEHOLDER = [FAILED];

/** Reads the fields of one instance from one object, in the order of the plan. */
export class Fields implements JsonFields {
  declare canBuild: boolean;
  declare private isValid: boolean;
  declare private index: number;
  declare private readonly plan: ClassPlan;
  declare private readonly input: JsonObject;
  declare private readonly inheritsValues: boolean;
  declare private readonly reading: Reading;
  declare private readonly depth: number;

  // The engine inlines assignments, and not class fields.
  constructor(
    plan: ClassPlan,
    input: JsonObject,
    inheritsValues: boolean,
    reading: Reading,
    depth: number,
  ) {
    this.canBuild = plan.isPlain;
    this.isValid = true;
    this.index = 0;
    this.plan = plan;
    this.input = input;
    this.inheritsValues = inheritsValues;
    this.reading = reading;
    this.depth = depth;
  }

  next(property: unknown): unknown {
    return this.read(this.plan.fields[this.index++]!, property);
  }

  string(property: unknown): unknown {
    return this.keepIf(typeof property === "string", property);
  }

  number(property: unknown): unknown {
    return this.keepIf(Number.isFinite(property), property);
  }

  boolean(property: unknown): unknown {
    return this.keepIf(typeof property === "boolean", property);
  }

  finish(builder: Base): unknown {
    const { plan, input, reading, depth } = this;
    if (plan.knownKeys && refuseUnknownKeys(input, plan.knownKeys, reading, depth)) this.refuse();
    if (plan.hasGroups) {
      const report = new Report();
      checkGroups(builder, undefined, report);
      if (report.issues.length > 0) return reportIssues(report, plan, reading, depth);
    }
    return this.isValid ? plan.construct(builder) : FAILED;
  }

  private keepIf(isRight: boolean, property: unknown): unknown {
    if (!isRight || this.inheritsValues) return this.next(property);
    this.index++;
    return property;
  }

  private refuse(): void {
    this.isValid = false;
    this.canBuild = false;
  }

  private read(plan: FieldPlan, property: unknown): unknown {
    const { input, reading, depth } = this;
    const { field, otherKey } = plan;
    let { key } = plan;
    let given = this.inheritsValues || plan.isKeyInherited ? ownValue(input, key) : property;
    if (given === undefined && otherKey !== undefined && Object.hasOwn(input, otherKey)) {
      key = otherKey;
      given = input[otherKey];
    }
    if (given === undefined || (given === null && plan.isNullUnset)) return this.absent(plan, key);

    const value = reading.part(plan.reader, given, depth, key);
    if (value === FAILED) {
      this.refuse();
      return PLACEHOLDER;
    }
    if (field.collection) return this.collection(plan, key, value);
    if (plan.hasChecks) this.check(plan, key, value);
    return value;
  }

  private absent(plan: FieldPlan, key: string): unknown {
    const { field } = plan;
    const { blank } = this.plan;
    if (field.required && !plan.isAbsentUndefined) {
      this.reading.missing(this.depth, key);
      this.refuse();
      return stored(blank, field);
    }
    if (plan.hasChecks) this.check(plan, key, field.required ? undefined : valueOf(blank, field));
    return undefined;
  }

  /** Gives the items, which is how a builder keeps a collection. */
  private collection(plan: FieldPlan, key: string, value: unknown): unknown {
    const { field } = plan;
    const isItems = field.collection === "array" && Array.isArray(value);
    const items = isItems ? value : (this.plan.blank.$accept(field, value) as unknown[] | null);
    if (field.required && !items?.length) {
      this.reading.failAt(this.depth, key, "must have at least 1 item", { isMissing: true });
      this.refuse();
    } else if (plan.hasChecks) this.check(plan, key, value);
    return items;
  }

  private check({ field }: FieldPlan, key: string, value: unknown): void {
    if (value === undefined && !field.required) return;
    for (const finding of checkField(field, value)) {
      this.reading.failAt(this.depth, key, finding.text, finding);
      this.refuse();
    }
  }
}

/** Reports what the builder's own rules found, under the input's keys. */
export function reportIssues(
  { issues, cause }: { issues: readonly BuilderIssue[]; cause?: unknown },
  { fields }: ClassPlan,
  reading: Reading,
  depth: number,
): typeof FAILED {
  for (const { field: name, message } of issues) {
    const plan = fields.find(({ field }) => field.name === name);
    if (!plan) reading.fail(depth, message, { isWorded: true, cause });
    else reading.failAt(depth, plan.key, message, { ...findingOf(message, name!), cause });
  }
  if (issues.length === 0) reading.fail(depth, "is invalid", { cause });
  return FAILED;
}
