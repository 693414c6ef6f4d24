import * as ts from "typescript";
import type { Member, Span } from "../../api.js";
import type { Annotations, Located } from "../../model/annotations.js";
import {
  ANY,
  type Collection,
  type Declared,
  type Field,
  type MethodName,
} from "../../model/field.js";
import type { Options } from "../../model/options.js";
import { capitalize, isIdentifier, memberName, publicName } from "../../names.js";
import { isDeclared, isPublic } from "../../syntax/classes.js";
import type { ReadContext } from "../context.js";
import { ANNOTATIONS, mergeAnnotations, readAnnotations } from "../decorators/annotations.js";
import {
  admitted,
  admittedBy,
  collectionIn,
  spelledAdmitted,
  collectionMadeBy,
  collectionOf,
  type CollectionShape,
} from "../types/shapes.js";
import { canBeBuilt, readNested } from "./nested.js";

function validName(
  name: Located | undefined,
  what: string,
  { report }: ReadContext,
): Located | undefined {
  if (!name || isIdentifier(name.value)) return name;
  return void report("invalidName", name.span, { what, value: JSON.stringify(name.value) });
}

/** Named after the field, or after the string that replaces the field's name. */
function methodName(
  role: Member["role"],
  field: Declared,
  given: Located | undefined,
  prefix: string,
  singular = false,
): MethodName | undefined {
  const derived = { prefix, singular };
  const name = memberName(given?.value ?? field.name, derived);
  return name === undefined
    ? undefined
    : {
        name,
        span: field.span,
        member: given || field.isDeclaredElsewhere ? { role } : { role, derived },
      };
}

function aliasOf(field: Declared, { setterPrefix }: Options): MethodName | undefined {
  return methodName("setter", field, { value: field.option!, span: field.span }, setterPrefix);
}

function readCollection(
  field: Declared,
  annotations: Annotations,
  shape: CollectionShape | undefined,
  options: Options,
  context: ReadContext,
): Collection | undefined {
  const { singular, name } = annotations;
  if (!singular) return undefined;
  if (!shape) return undefined;
  const { setterPrefix } = options;
  const given = validName(singular.name, "The adder's name", context)?.value;
  const adder: MethodName | undefined = given
    ? {
        name: setterPrefix ? setterPrefix + capitalize(given) : given,
        span: field.span,
        member: { role: "adder" },
      }
    : (methodName("adder", field, name, setterPrefix, true) ??
      methodName("adder", field, undefined, setterPrefix, true));
  if (!adder) {
    return void (
      singular.name ?? context.report("noSingular", singular.span, { field: field.name })
    );
  }
  // In an alias or a mapped type, a part may mention type parameters that mean nothing outside it.
  const [source] = field.types;
  const isSpelledOut = (part: ts.TypeNode): boolean =>
    source?.kind === "written" &&
    ts.findAncestor(part, (up) => (ts.isMappedTypeNode(up) ? "quit" : up === source.node)) !==
      undefined;
  const [key, item] = [shape.key, shape.item].map((part) =>
    part && isSpelledOut(part) ? part : undefined,
  );
  return {
    kind: shape.kind,
    key,
    item,
    adder,
    clearer: methodName("clearer", field, name, "clear")!,
  };
}

function isRequired(
  { optional, hasDefault, retired }: Declared,
  annotations: Annotations,
): boolean {
  if (retired || annotations.optional) return false;
  return annotations.singular?.required ?? (!optional && !hasDefault);
}

function isPublicField({ accessor, nodes, inherited }: Declared): boolean {
  const declarations = inherited ? [inherited] : nodes;
  return accessor?.isPublic ?? declarations.every((node) => isPublic(node as ts.NamedDeclaration));
}

/** Reports a field that is no collection. */
function shapeOf(
  field: Declared,
  where: Span,
  owner: ts.ClassDeclaration,
  context: ReadContext,
): CollectionShape | undefined {
  const { types, scopes, report } = context;
  const written = field.types.find((source) => source.kind === "written")?.node;
  const { initializer } = (field.nodes[0] ?? {}) as { initializer?: ts.Expression };
  const spelled = written ? collectionOf(written, context) : collectionMadeBy(initializer, scopes);
  if (spelled) return spelled;
  const type = types.ofField(field, owner);
  const shape = collectionIn(type);
  const problem =
    type.kind === "unresolved" ? `cannot be read, because ${type.reason}` : "is none of those";
  if (!shape) report("notACollection", where, { field: field.name, problem });
  return shape;
}

/**
 * @param mustBeExact whether it decides more than if `$set` skips an `undefined`. Asking the checker
 * about every field would make every file depend on others.
 */
function admitsOf(
  { types: [source], fact }: Declared,
  type: ts.TypeNode | undefined,
  mustBeExact: boolean,
  context: ReadContext,
): Field["admits"] {
  if (source === ANY) return { undefined: true, null: true };
  if (fact) return admittedBy(fact);
  return mustBeExact ? admitted(type, context) : spelledAdmitted(type, context.scopes);
}

function completeField(
  field: Declared,
  key: string,
  annotations: Annotations,
  owner: ts.ClassDeclaration,
  options: Options,
  context: ReadContext,
): Field {
  const { report } = context;
  const [source] = field.types;
  if (!source) report("unknownType", field.span, { what: `"${field.name}"` });
  const type = field.types.find((candidate) => candidate.kind === "written")?.node;
  const shape = annotations.singular && shapeOf(field, annotations.singular.span, owner, context);
  if (annotations.optional && annotations.singular?.required) {
    report("conflict", annotations.optional, {
      first: "@Builder.Optional",
      second: "a required @Singular",
    });
  }
  const name = validName(annotations.name, "The setter's name", context);
  const collection = readCollection(field, { ...annotations, name }, shape, options, context);
  const spelled = collection ? shape?.item : type;
  const found = annotations.nested && readNested(field, spelled, !!collection, owner, context);
  // With `json`, the annotation may stand on whatever has a `fromJSON`, and then adds nothing.
  const nested =
    options.json && found?.node && !canBeBuilt(found.node, context) ? undefined : found;
  if (annotations.nested && !nested && !options.json) {
    report("notNestable", annotations.nested, { field: field.name });
  }
  return {
    ...field,
    ...(annotations.optional && { optional: true, requiredBy: undefined }),
    doc: field.retired ? `@deprecated ${field.retired}` : field.doc,
    types: source ? field.types : [ANY],
    key,
    annotations,
    isPublic: isPublicField(field),
    required: isRequired(field, annotations),
    admits: admitsOf(
      field,
      type,
      collection !== undefined || field.nodes.some(isDeclared),
      context,
    ),
    setter: name
      ? { name: name.value, span: field.span, member: { role: "setter" } }
      : methodName("setter", field, undefined, options.setterPrefix)!,
    alias: field.hasAlias && !name && !collection ? aliasOf(field, options) : undefined,
    collection,
    nested,
  };
}

/** Applies annotations and options to what is declared. Ignored members are left out. */
export function readFields(
  declared: readonly Declared[],
  options: Options,
  owner: ts.ClassDeclaration,
  label: string,
  context: ReadContext,
): Field[] {
  const { take, report } = context;
  const annotated = declared.map((field) => {
    const uses = field.nodes.flatMap((node) => take(node, ({ kind }) => ANNOTATIONS.has(kind)));
    return { field, annotations: readAnnotations(uses, report) };
  });
  for (const { name, annotations } of options.fields) {
    const entry =
      annotated.find(({ field }) => field.name === name.value) ??
      annotated.find(({ field }) => publicName(field.name) === name.value);
    if (entry) mergeAnnotations(entry.annotations, annotations, name.span, report);
    else {
      report("unknownField", name.span, {
        where: "fields",
        name: name.value,
        owner: `${label} itself`,
      });
    }
  }

  const kept = annotated.filter(({ field, annotations }) => {
    const { ignore, keep: _keep, after, checks, ...others } = annotations;
    if (!ignore) return true;
    if (Object.keys(others).length + after.length + checks.length > 0) {
      report("conflict", ignore, { first: "@Builder.Ignore", second: "another annotation" });
    }
    const isNeeded = field.parameter !== undefined && !field.optional && !field.hasDefault;
    if (isNeeded) report("ignoredParameter", ignore, { name: field.name });
    return isNeeded;
  });
  const counts = new Map<string, number>();
  for (const { field } of kept) {
    counts.set(publicName(field.name), (counts.get(publicName(field.name)) ?? 0) + 1);
  }
  return kept.map(({ field, annotations }) => {
    const key = counts.get(publicName(field.name)) === 1 ? publicName(field.name) : field.name;
    return completeField(field, key, annotations, owner, options, context);
  });
}
