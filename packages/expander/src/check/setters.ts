import type { Report } from "../catalogue.js";
import type { Field, MethodName, Target } from "../model.js";

/** The members of the run-time base classes. */
const HELPERS = new Set(
  "$set $clone $apply $if $unchecked $tryBuild $definition $accept $put $check $make $new $fill $self $called $origin $loaded $count".split(
    " ",
  ),
);

export function methodsOf({ setter, collection }: Field): MethodName[] {
  return collection ? [collection.adder, setter, collection.clearer] : [setter];
}

function whyReserved(name: string, { options }: Target): string | undefined {
  if (name === options.buildMethodName)
    return "that is the name of the build method, which buildMethodName can change";
  if (name === "then") return "await would take the builder for a promise";
  if (name === "constructor" || name === "__proto__") return "JavaScript gives that name a meaning";
  return HELPERS.has(name) || name.startsWith("$_")
    ? "the builder uses that name itself"
    : undefined;
}

/** Gives the fields whose methods can be generated. */
export function checkSetters(target: Target, report: Report): Field[] {
  const owners = new Map<string, Field>();
  const keys = new Set<string>();
  return target.fields.filter((field) => {
    for (const { name } of methodsOf(field)) {
      const where =
        (name === field.setter.name ? field.annotations.name : field.annotations.singular?.name)
          ?.span ?? field.span;
      const [reason, other] = [whyReserved(name, target), owners.get(name)];
      if (reason) report("reservedName", where, { name, reason });
      else if (other)
        report("duplicateSetter", where, { first: other.name, second: field.name, name });
      if (reason || other) return false;
      owners.set(name, field);
    }
    return !keys.has(field.key) && keys.add(field.key);
  });
}
