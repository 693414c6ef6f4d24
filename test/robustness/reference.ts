// Random classes and chains, their source text, and what the manual says each chain does.
import fc from "fast-check";

const KINDS = [
  "required",
  "optional",
  "default",
  "computed",
  "parameter",
  "defaultParameter",
  "list",
  "requiredList",
];
const NAMES = ["apple", "bean", "carrot", "date", "egg", "fig"];

const isList = (field) => field.kind.endsWith("ist");
const isRequired = (field) => ["required", "parameter", "requiredList"].includes(field.kind);
const isParameter = (field) => field.kind.endsWith("arameter");
const sometimes = fc.nat(3).map((roll) => roll === 0);

export const classes = fc
  .record({
    fields: fc.array(
      fc.record({
        kind: fc.constantFrom(...KINDS),
        after: fc.option(fc.nat(), { freq: 2 }),
        hasAfter: sometimes,
      }),
      { minLength: 2, maxLength: NAMES.length },
    ),
    inherited: fc.nat(3),
    prefix: fc.constantFrom("", "with"),
    isGeneric: fc.boolean(),
    flags: fc.record(
      {
        staged: sometimes,
        setOnce: sometimes,
        persistent: sometimes,
        freeze: sometimes,
        toBuilder: sometimes,
      },
      { noNullPrototype: true },
    ),
    flagsOnParent: fc.boolean(),
    groups: fc.array(
      fc.record({
        kind: fc.constantFrom("oneOf", "anyOf", "allOrNone"),
        members: fc.array(fc.nat(), { minLength: 2, maxLength: 3 }),
      }),
      { maxLength: 2 },
    ),
    chains: fc.array(
      fc.record({
        isGuided: fc.boolean(),
        calls: fc.array(
          fc.tuple(
            fc.nat(),
            fc.constantFrom("set", "set", "set", "many", "unset", "$set", "$clone"),
          ),
          { maxLength: 5 },
        ),
      }),
      { minLength: 8, maxLength: 8 },
    ),
  })
  .map((raw) => {
    const inherited = Math.min(raw.inherited, raw.fields.length - 1);
    const fields = raw.fields.map(({ kind }, index) => ({
      // Only the subclass has a constructor, and its parameters come last.
      kind: index < inherited && kind.endsWith("arameter") ? "required" : kind,
      isInherited: index < inherited,
      single: NAMES[index],
    }));
    fields.sort((a, b) => Number(isParameter(a)) - Number(isParameter(b)));
    for (const field of fields) field.key = isList(field) ? `${field.single}s` : field.single;
    raw.fields.forEach(({ after, hasAfter }, index) => {
      if (hasAfter && after !== null && index > 0) fields[index].after = fields[after % index].key;
    });
    const groups = raw.groups.map(({ kind, members }) => ({
      kind,
      keys: [...new Set(members.map((member) => fields[member % fields.length].key))],
    }));
    const chains = raw.chains.map(({ isGuided, calls }) => [
      // Half the chains set the required fields first, or few would be accepted.
      ...(isGuided ? fields.filter(isRequired).map((field) => ({ field, action: "set" })) : []),
      ...calls.slice(0, isGuided ? 3 : 5).map(([index, action]) => {
        const field = fields[index % fields.length];
        const isPossible =
          isList(field) || (action === "unset" ? !isRequired(field) : action !== "many");
        return { field, action: isPossible ? action : "set" };
      }),
    ]);
    return { ...raw, fields, groups, chains, hasParent: inherited > 0 };
  });

const capitalized = (name) => name[0].toUpperCase() + name.slice(1);

export function classSource({
  fields,
  hasParent,
  prefix,
  isGeneric,
  flags,
  flagsOnParent,
  groups,
}) {
  const declare = (field) => {
    const type =
      isGeneric && field.isInherited && !["default", "computed"].includes(field.kind)
        ? "T"
        : "number";
    const after = field.after ? `@Builder.After("${field.after}") ` : "";
    const forms = {
      required: `${field.key}!: ${type}`,
      optional: `${field.key}?: ${type}`,
      default: `${field.key} = -1`,
      computed: `${field.key} = Number("-2")`,
      parameter: `readonly ${field.key}: number`,
      defaultParameter: `readonly ${field.key} = -1`,
      list: `@Singular ${field.key}!: ${type}[]`,
      requiredList: `@Singular({ required: true }) ${field.key}!: ${type}[]`,
    };
    return after + forms[field.kind];
  };
  const properties = (some) =>
    some
      .filter((field) => !isParameter(field))
      .map((field) => `  ${declare(field)};\n`)
      .join("");
  const parameters = fields.filter(isParameter).map(declare);
  const grouped = {};
  for (const { kind, keys } of groups) (grouped[kind] ??= []).push(keys);
  const onParent = hasParent && flagsOnParent;
  const parent = `@Builder(${JSON.stringify({ setterPrefix: prefix, ...(onParent && flags) })})\nclass Parent${isGeneric ? "<T>" : ""} {\n${properties(fields.filter((field) => field.isInherited))}}\n`;
  return `import { Builder, Singular } from "buildwright";
${hasParent ? parent : ""}@Builder(${JSON.stringify({ setterPrefix: prefix, ...grouped, ...(!onParent && flags) })})
export class Subject${hasParent ? ` extends Parent${isGeneric ? "<number>" : ""}` : ""} {
${properties(fields.filter((field) => !field.isInherited))}${parameters.length > 0 ? `  constructor(${parameters.join(", ")}) {${hasParent ? " super(); " : ""}}\n` : ""}}
`;
}

export function chainSource({ prefix }, calls) {
  const named = (name) => (prefix ? prefix + capitalized(name) : name);
  const written = calls.map(({ field, action }, value) => {
    if (action === "$clone") return ".$clone()";
    if (action === "$set") {
      return `.$set({ ${field.key}: ${isList(field) ? `[${value}]` : value} })`;
    }
    if (action === "unset") {
      return isList(field)
        ? `.clear${capitalized(field.key)}()`
        : `.${named(field.key)}(undefined)`;
    }
    return action === "many"
      ? `.${named(field.key)}([${value}, ${value}])`
      : `.${named(field.single)}(${value})`;
  });
  return `Subject.builder()${written.join("")}.build()`;
}

/** The `oneOf` groups that hold more than one required field. */
export function impossibleGroups({ fields, groups }) {
  return groups.filter(
    ({ kind, keys }) =>
      kind === "oneOf" &&
      fields.filter((field) => isRequired(field) && keys.includes(field.key)).length > 1,
  );
}

/** The built values, or `null` for a chain that must be refused. */
export function outcome({ fields, flags, groups }, calls) {
  const values = new Map();
  const called = new Set();
  const has = (key) => values.has(key) && values.get(key).length !== 0;
  for (const [value, { field, action }] of calls.entries()) {
    if (action === "$clone") continue;
    const isClearing = action === "unset" && isList(field);
    if (action !== "$set") {
      const next = flags.staged && fields.find((other) => isRequired(other) && !has(other.key));
      const isEarlierList =
        field.kind === "requiredList" && fields.indexOf(field) < fields.indexOf(next);
      if (next && (isClearing || (field !== next && !isEarlierList))) return null;
      if (field.after && !isClearing && !has(field.after)) return null;
    }
    if (flags.setOnce && !isList(field) && called.size === called.add(field).size) return null;
    const earlier = action === "$set" ? [] : (values.get(field.key) ?? []);
    if (action === "unset") values.delete(field.key);
    else {
      values.set(
        field.key,
        isList(field) ? [...earlier, ...(action === "many" ? [value, value] : [value])] : value,
      );
    }
  }
  if (
    fields.some((field) => (has(field.key) ? field.after && !has(field.after) : isRequired(field)))
  ) {
    return null;
  }
  for (const { kind, keys } of groups) {
    const count = keys.filter(has).length;
    if (
      !{ oneOf: count === 1, anyOf: count > 0, allOrNone: count === 0 || count === keys.length }[
        kind
      ]
    ) {
      return null;
    }
  }
  const defaults = { default: -1, defaultParameter: -1, computed: -2, list: [] };
  return Object.fromEntries(
    fields
      .map(({ key, kind }) => [key, values.get(key) ?? defaults[kind]])
      .filter(([, value]) => value !== undefined),
  );
}
