import type { Span } from "../api.js";
import type { Report } from "../catalogue/index.js";
import { type Field, methodsOf } from "../model/field.js";
import type { OwnMethod, Target } from "../model/target.js";
import { spanOf } from "../syntax/nodes.js";

/** The members of the run-time base classes. */
const HELPERS = new Set(
  "$set $clone $apply $if $unchecked $tryBuild $definition $accept $put $check $make $new $fill $self $called $origin $loaded $count".split(
    " ",
  ),
);

function whyReserved(name: string, { options }: Target): string | undefined {
  if (name === options.buildMethodName) {
    return "that is the name of the build method, which buildMethodName can change";
  }
  if (name === "then") return "await would take the builder for a promise";
  if (name === "constructor" || name === "__proto__") return "JavaScript gives that name a meaning";
  return HELPERS.has(name) || name.startsWith("$_")
    ? "the builder uses that name itself"
    : undefined;
}

/** Where the user named the method, or else its field. */
function placeOf(name: string, { setter, annotations, span }: Field): Span {
  const given = name === setter.name ? annotations.name : annotations.singular?.name;
  return given?.span ?? span;
}

function claimants(first: Field, second: Field): string {
  if (first === second) {
    return "The adder is named as its field, so adding one item and adding many";
  }
  return `The fields "${first.name}" and "${second.name}"`;
}

/** Gives the user's own methods whose names are free. */
export function checkOwnMethods(target: Target, report: Report): OwnMethod[] {
  return target.ownMethods.filter(({ name, node }, index) => {
    const field = target.fields.find((one) =>
      methodsOf(one).some((method) => method.name === name),
    );
    let reason = whyReserved(name, target);
    if (field) reason = `the field "${field.name}" has a method of that name`;
    if (name.startsWith("$")) reason = "names that start with $ are for its helpers";
    if (target.ownMethods.findIndex((other) => other.name === name) < index) {
      reason = "it has one already";
    }
    if (reason) report("methodTaken", spanOf(node.name), { name, reason });
    return !reason;
  });
}

/** Gives the fields whose methods can be generated. */
export function checkSetters(target: Target, report: Report): Field[] {
  const owners = new Map<string, Field>();
  const claim = (name: string, field: Field): boolean => {
    const where = placeOf(name, field);
    const reason = whyReserved(name, target);
    const other = owners.get(name);
    if (reason) report("reservedName", where, { name, reason });
    else if (other) {
      report("duplicateSetter", where, { both: claimants(other, field), name });
    } else owners.set(name, field);
    return !reason && !other;
  };
  const byKey = new Map<string, Field>();
  for (const field of target.fields) {
    const hasItsNames = methodsOf(field).every(({ name }) => claim(name, field));
    if (hasItsNames && !byKey.has(field.key)) byKey.set(field.key, field);
  }
  return [...byKey.values()];
}
