// What only the generated types can tell, as assertions for the user's compiler: whether a class
// fits the builder that it inherits or nests, which a library may have compiled.
import type { Diagnostic } from "../../api.js";
import { readBackFix } from "../../catalogue/errors.js";
import { diagnostic } from "../../catalogue/index.js";
import { type Field, methodsOf } from "../../model/field.js";
import {
  demandedKeys,
  findField,
  isHeld,
  isReadable,
  keyOf,
  namedFields,
  type Target,
} from "../../model/target.js";
import { parentOf } from "../../syntax/classes.js";
import { spanOf } from "../../syntax/nodes.js";
import {
  type Code,
  code,
  echo,
  isEmpty,
  lines,
  list,
  quote,
  union,
  wrap,
} from "../../text/code.js";
import type { GenerateContext } from "../context.js";
import { fieldType } from "../types/field-types.js";
import { erasedModel } from "../types/model.js";
import { isParentKnown } from "../types/parent.js";

export type Assertion = readonly [claim: Code, otherwise: Diagnostic];

function aboutNesting(context: GenerateContext): Assertion[] {
  return context.target.fields.flatMap(({ nested, annotations, name }): Assertion[] => {
    const reference = nested?.reference;
    if (!reference) return [];
    const claim = code`IsBuildable<typeof ${echo(reference.typeName)}, ${context.copy(reference, true)}>`;
    return [[claim, diagnostic("notNestable", annotations.nested!, { field: name })]];
  });
}

/** Whether a parameter's property may have another type than the parameter. */
function mayDifferInType(field: Field, { answers }: Target): boolean {
  const { parameter, property, nodes, hasFallback, annotations } = field;
  if (!parameter || property === undefined || property.startsWith("#")) return false;
  const isKept = annotations.keep || answers.some((answer) => answer.property === property);
  return (nodes.length > 1 || hasFallback === true) && !isKept;
}

/** The names under which an inherited member could have a field that the class does not store. */
function inheritedStorage(field: Field, context: GenerateContext): Code {
  const { bw, target } = context;
  const self = context.self(true);
  const holder = isHeld(field, target) && quote(target.signature!.options!.holder!.name);
  return union([
    code`keyof ${self}`,
    isParentKnown(context) && code`${bw}.StoredFields<${erasedModel(context, "parent")}>`,
    holder && code`keyof ${bw}.Present<(${self} & { ${holder}?: unknown })[${holder}]>`,
  ]);
}

function aboutCopies(context: GenerateContext): Assertion[] {
  const { target } = context;
  if (!target.options.toBuilder) return [];
  const mayInherit = target.method ? parentOf(target.owner) !== undefined : isParentKnown(context);
  return target.fields.flatMap((field): Assertion[] => {
    if (field.annotations.obtainVia) return [];
    const unreadable = diagnostic("unreadable", field.span, {
      name: field.name,
      fix: readBackFix(field.name),
    });
    if (mayDifferInType(field, target)) {
      const stored = code`${context.self(true)}[${quote(field.property!)}]`;
      return [[code`AreAlike<${stored}, ${fieldType(field, context, true)}>`, unreadable]];
    }
    if (!mayInherit || isReadable(field, target)) return [];
    return [[code`IsAmong<${quote(field.key)}, ${inheritedStorage(field, context)}>`, unreadable]];
  });
}

function aboutRules(context: GenerateContext): Assertion[] {
  const { target } = context;
  const model = erasedModel(context);
  const found: Assertion[] = [];
  for (const { name, where } of namedFields(target)) {
    const { value, span } = name;
    if (findField(target, value) || target.settled.includes(value)) continue;
    const otherwise = diagnostic("unknownField", span, { where, name: value, owner: target.name });
    found.push([code`IsAmong<${quote(value)}, keyof ${model}["values"]>`, otherwise]);
  }
  for (const group of target.options.groups.filter(({ kind }) => kind === "oneOf")) {
    const own = group.fields.map(({ value }) => findField(target, value));
    // A clash among the class's own fields has been reported already.
    if (own.every(Boolean) || own.filter((field) => field?.required).length > 1) continue;
    const names = group.fields.map((name) => quote(keyOf(target, name)));
    const reason = `only one of ${names.join(", ")} may be set, but more than one is required`;
    const claim = code`IsAtMostOne<(${union(names)}) & ${model}["required"]>`;
    found.push([claim, diagnostic("unsatisfiable", group.span, { reason })]);
  }
  const required = [
    ...target.fields.filter((field) => field.required).map(({ key }) => key),
    ...demandedKeys(target),
  ];
  if (required.length > 0) {
    const reason = `${target.name} makes more than one field of an inherited oneOf required`;
    const claim = code`KeepsOneOfs<${erasedModel(context, "parent")}, ${model}>`;
    found.push([claim, diagnostic("unsatisfiable", target.span, { reason })]);
  }
  return found;
}

/** The field's key, methods and property, less those at the end that are just the key again. */
function namesOf(field: Field): Code {
  const key = quote(field.key);
  const methods = union(methodsOf(field).map(({ name }) => quote(name)));
  const property = field.assigned && field.option === undefined ? quote(field.name) : "never";
  if (property !== key) return list([key, methods, property]);
  return list([key, methods !== key && methods]);
}

function aboutNames(context: GenerateContext): Assertion[] {
  const { target } = context;
  const model = erasedModel(context);
  const fields = target.fields.map((field): Assertion => [
    code`CanAddField<${model}, ${namesOf(field)}>`,
    diagnostic("inheritedClash", field.span, { what: `"${field.name}"` }),
  ]);
  const name = target.options.buildMethodName;
  const reason = "an inherited field has it, and it is the name of this class's build method";
  const reserved = diagnostic("reservedName", target.span, { name, reason });
  const methods = target.ownMethods.map(({ name, node }): Assertion => [
    code`CanAddMethod<${model}, ${quote(name)}>`,
    diagnostic("methodTaken", spanOf(node.name), {
      name,
      reason: "an inherited field has a method of that name",
    }),
  ]);
  return [...fields, ...methods, [code`CanAddBuild<${model}>`, reserved]];
}

function aboutArguments(context: GenerateContext): Assertion[] {
  const { name, className, signature, isAbstract, span } = context.target;
  if (signature || isAbstract) return [];
  const claim = code`GetsItsArguments<typeof ${className}, ${erasedModel(context)}["constructing"]>`;
  return [[claim, diagnostic("parentArguments", span, { name })]];
}

/** A tuple of types that are errors when the answer is no. */
export function assertions(context: GenerateContext): Code {
  const { bw } = context;
  const topics = [aboutNesting, aboutCopies];
  if (isParentKnown(context)) topics.push(aboutRules, aboutNames, aboutArguments);
  const rows = topics
    .flatMap((about) => about(context))
    .map(([claim, report]): Code => [
      { anchor: report, report, code: code`${bw}.Assert<${bw}.${claim}>` },
      ",",
    ]);
  return !isEmpty(rows) && wrap("[", lines(...rows), "]");
}
