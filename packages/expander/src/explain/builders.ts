// What a builder's type says about its class, its fields and its methods.
import { capitalize, publicName } from "../names.js";
import {
  type CheckerQuery,
  literalsOf,
  namesIn,
  resultOfCall,
  type Type,
  type Types,
} from "./query.js";

/** What all builders of one class or method have in common. */
export interface BuilderFacts {
  /** `User`, or `Salad.make` for a method's builder. */
  readonly subject: string;
  readonly buildMethod: string;
  readonly result: Type;
  /** In declaration order. */
  readonly fields: readonly string[];
  /** The field that each method sets. */
  readonly setters: ReadonlyMap<string, string>;
  /** Every member, also those that a stage holds back. */
  readonly members: ReadonlySet<string>;
}

/** The generated description of a builder, and whose it is. */
interface Origin {
  readonly model: Type;
  readonly className: string | undefined;
  /** `Make` for the builder of a method `make`. Empty for a class's. */
  readonly stem: string;
}

/** A longer type is not named in a sentence. */
const LONGEST_SUBJECT = 40;

export function* isBuilder(types: Types, type: Type): CheckerQuery<boolean> {
  const names = yield* types.propertyNames(type);
  return names.includes("$unchecked") && names.includes("$set");
}

/** The alternatives of the type that are builders. */
export function* buildersIn(types: Types, type: Type | undefined): CheckerQuery<Type[]> {
  const builders: Type[] = [];
  for (const each of type ? yield* types.alternatives(type) : []) {
    if (yield* isBuilder(types, each)) builders.push(each);
  }
  return builders;
}

/** `User.MakeBuilder` has `User.$MakeModel`, and `User$MakeBuilder` has `User$MakeModel`. */
function* findOrigin(types: Types, builder: Type): CheckerQuery<Origin | undefined> {
  const prefix = /^(.*)Builder$/.exec((yield* types.nameOf(builder)) ?? "")?.[1];
  if (prefix === undefined) return undefined;

  const inNamespace = yield* types.lookUpBeside(builder, `$${prefix}Model`, "type");
  if (inNamespace) {
    return { model: inNamespace, className: yield* types.namespaceOf(builder), stem: prefix };
  }
  const divide = prefix.lastIndexOf("$");
  if (divide < 0) return undefined;
  const model = yield* types.lookUpBeside(builder, `${prefix}Model`, "type");
  return model && { model, className: prefix.slice(0, divide), stem: prefix.slice(divide + 1) };
}

function* methodName(
  types: Types,
  builder: Type,
  { className, stem }: Origin,
): CheckerQuery<string> {
  for (const side of ["value", "type"] as const) {
    const owner = yield* types.lookUpBeside(builder, className ?? "", side);
    const names = owner ? yield* types.propertyNames(owner) : [];
    const name = names.find((each) => capitalize(publicName(each)) === stem);
    if (name !== undefined) return name;
  }
  return stem.replace(/^./u, (first) => first.toLowerCase());
}

function* subjectOf(
  types: Types,
  builder: Type,
  result: Type,
  origin: Origin | undefined,
): CheckerQuery<string> {
  if (origin?.className !== undefined) {
    if (origin.stem === "") return origin.className;
    return `${origin.className}.${yield* methodName(types, builder, origin)}`;
  }
  const printed = yield* types.print(result);
  return printed.length > LONGEST_SUBJECT || printed.includes("{") ? "the object" : printed;
}

function* namesInModel(
  types: Types,
  model: Type | undefined,
  member: string,
): CheckerQuery<string[]> {
  return yield* namesIn(types, model && (yield* types.propertyType(model, member)));
}

function* fieldsOf(types: Types, model: Type | undefined, result: Type): CheckerQuery<string[]> {
  const order = model && (yield* types.propertyType(model, "order"));
  if (!order) return [...(yield* types.propertyNames(result))];
  return yield* literalsOf(types, yield* types.typeArguments(order));
}

/** Nothing where each setter is named as its field. */
function* namedSetters(types: Types, model: Type): CheckerQuery<Map<string, string> | undefined> {
  const keys = yield* types.propertyType(model, "keys");
  if (!keys) return undefined;
  const clearers = yield* namesInModel(types, model, "clearers");
  const setters = new Map<string, string>();
  for (const method of yield* types.propertyNames(keys)) {
    const [field] = yield* namesInModel(types, keys, method);
    if (field !== undefined && !clearers.includes(method)) setters.set(method, field);
  }
  return setters;
}

/** Nothing for a type that only looks like a builder. */
export function* readBuilder(types: Types, builder: Type): CheckerQuery<BuilderFacts | undefined> {
  // This one has every member, and the generated name even where the user has an alias.
  const ready = yield* resultOfCall(types, builder, "$unchecked");
  if (!ready) return undefined;
  const origin = yield* findOrigin(types, ready);
  const [buildMethod = "build"] = yield* namesInModel(types, origin?.model, "build");
  const result = yield* resultOfCall(types, ready, buildMethod);
  if (!result) return undefined;

  const members = new Set(yield* types.propertyNames(ready));
  const fields = yield* fieldsOf(types, origin?.model, result);
  const namesakes = fields.filter((field) => members.has(field) && field !== buildMethod);
  const named = origin && (yield* namedSetters(types, origin.model));
  return {
    subject: yield* subjectOf(types, ready, result, origin),
    buildMethod,
    result,
    fields,
    setters: named ?? new Map(namesakes.map((field) => [field, field])),
    members,
  };
}

/** The method to name for a field. Of a collection's two, it is the one that adds an item. */
export function setterOf({ setters }: BuilderFacts, field: string): string | undefined {
  const methods = [...setters.keys()].filter((method) => setters.get(method) === field);
  const addsAll = (method: string): boolean => method.toLowerCase().endsWith(field.toLowerCase());
  const shortestFirst = methods.sort((a, b) => a.length - b.length);
  return shortestFirst.find((method) => !addsAll(method)) ?? shortestFirst[0];
}

/** Each field once, in declaration order. Compilers order a union as they like. */
export function inOrder({ fields }: BuilderFacts, names: readonly string[]): string[] {
  const unknown = names.filter((name) => !fields.includes(name)).sort();
  return [...new Set([...fields.filter((field) => names.includes(field)), ...unknown])];
}
