import type { Groups, Rules } from "../builder/definition.js";

/**
 * Adds a subclass's rules to its parent's. A group that names a settled field no longer applies.
 */
export function mergeRules(
  parent: Rules = {},
  own: Rules = {},
  isKept: (field: string) => boolean,
): Rules {
  const groups = (kind: "oneOf" | "anyOf" | "allOrNone"): Groups => [
    ...(parent[kind] ?? []).filter((group) => group.every(isKept)),
    ...(own[kind] ?? []),
  ];
  const validators = [...(parent.validators ?? []), ...(own.validators ?? [])];
  return {
    ...parent,
    ...own,
    oneOf: groups("oneOf"),
    anyOf: groups("anyOf"),
    allOrNone: groups("allOrNone"),
    validators: validators.filter(
      ({ name }, index) => !name || index === validators.findIndex((other) => other.name === name),
    ),
  };
}
