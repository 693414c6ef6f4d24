// Turns the facts about a type into the type as JSON sees it.
import type * as ts from "typescript";
import type { KeywordName, ObjectFact, TupleElement, TypeFact } from "../../facts/index.js";
import type { JsonIndex, JsonProperty, JsonShape, JsonType, Literal } from "../../model/json.js";
import type { Lookups } from "../../model/lookups.js";
import { classShape } from "./classes.js";
import {
  admitsUndefined,
  cannotHold,
  descriptionIn,
  isKeyword,
  membersOf,
  opaque,
  UNKNOWN,
} from "./shapes.js";

// A generic type that mentions itself with ever larger arguments has no end.
const MOST_REPEATS = 30;
const MOST_LEVELS = 400;
const MOST_TYPES = 20_000;

class Endless extends Error {}

const ANY_OBJECT: JsonShape = {
  kind: "union",
  members: [
    { kind: "object", properties: [], indexes: [{ keys: undefined, item: UNKNOWN }] },
    { kind: "array", item: UNKNOWN },
  ],
};

const isLiteral = (fact: TypeFact): boolean => fact.kind === "literal" || isKeyword(fact, "null");

function canBeKeys(keys: TypeFact): boolean {
  return membersOf(keys).every((member) => {
    if (member.kind === "literal") return typeof member.value !== "boolean";
    return member.kind === "template" || isKeyword(member, "string", "number");
  });
}

export interface TranslatorOptions {
  /** Where generated code stands, which decides how it names a class. */
  readonly scope: ts.Node;
  readonly keepsDocs: boolean;
  /** Whether a check judges the whole value, and so stands in for what cannot be read. */
  readonly isJudged: boolean;
}

export class Translator {
  readonly #types = new Map<TypeFact, JsonType>();
  readonly #literals = new Map<string, JsonType>();
  /** The facts that the present call of `translate` has added. */
  #added: TypeFact[] = [];
  /** For each type on the way to the present one, where it is declared if that is known. */
  #way: (string | undefined)[] = [];

  constructor(
    readonly lookups: Lookups,
    readonly options: TranslatorOptions,
  ) {}

  /** The type without `undefined`, which the presence of a field or a property accounts for. */
  translate(fact: TypeFact): JsonType {
    this.#added = [];
    this.#way = [];
    try {
      return this.defined(fact);
    } catch (error) {
      if (!(error instanceof Endless)) throw error;
      for (const added of this.#added) this.#types.delete(added);
      const reason = "its type expands without end";
      return this.options.isJudged ? { kind: "checked" } : opaque({ mistake: "jsonType", reason });
    }
  }

  /** As `translate`, for a part of the type that is being translated. */
  defined(fact: TypeFact): JsonType {
    const all = membersOf(fact);
    const members = all.filter((member) => !isKeyword(member, "undefined"));
    return members.length === all.length ? this.#of(fact) : this.union(members);
  }

  /** The literals among the members become one member, in the place of the first. */
  union(facts: readonly TypeFact[], text?: () => string): JsonType {
    const hasNull = facts.some((fact) => isKeyword(fact, "null"));
    // JSON spells both as `null`.
    const present = facts.filter((fact) => !hasNull || !isKeyword(fact, "undefined"));
    const literals = present.filter(isLiteral);
    const others = present.filter((fact) => !isLiteral(fact));
    const values = literals.map((fact) => (fact.kind === "literal" ? fact.value : null));
    if (others.length === 0) return this.#literalsOf(values, text);
    if (others.length === 1 && literals.length === 0) return this.#of(others[0]!);
    if (others.length === 1 && literals.length === 1 && hasNull) {
      return { kind: "nullable", item: this.#of(others[0]!) };
    }
    const members = present.flatMap((fact) => {
      if (!isLiteral(fact)) return [this.#of(fact)];
      return fact === literals[0] ? [this.#literalsOf(values)] : [];
    });
    return { kind: "union", members };
  }

  #literalsOf(values: readonly Literal[], text?: () => string): JsonType {
    const key = JSON.stringify(values);
    if (!this.#literals.has(key)) this.#literals.set(key, { kind: "literals", values, text });
    return this.#literals.get(key)!;
  }

  #of(fact: TypeFact): JsonType {
    const known = this.#types.get(fact);
    if (known) return known;
    // JSON says nothing of type arguments, so a type parameter is read as its constraint.
    if (fact.kind === "generic") return this.#constraint(fact.constraint);
    const text = (): string => fact.text;
    if (membersOf(fact).every(isLiteral)) return this.union(membersOf(fact), text);

    // The type is known before its parts are, since they may mention it.
    const type = {} as JsonType;
    this.#types.set(fact, type);
    this.#added.push(fact);
    this.#enter(fact);
    Object.assign(type, this.#shapeOf(fact), { text });
    this.#way.pop();
    return type;
  }

  /** `keyof T` may be a symbol, but not in JSON. */
  #constraint(fact: TypeFact | undefined): JsonType {
    if (!fact) return UNKNOWN;
    const members = membersOf(fact).filter((member) => !isKeyword(member, "symbol"));
    return fact.kind === "union" && members.length < fact.members.length
      ? this.union(members)
      : this.#of(fact);
  }

  #enter(fact: TypeFact): void {
    const origin =
      fact.kind === "object" ? (fact.class ?? fact.properties[0]?.declaration) : undefined;
    const place = origin && `${origin.fileName} ${origin.pos}`;
    const repeats = place ? this.#way.filter((other) => other === place).length : 0;
    const isTooDeep = repeats > MOST_REPEATS || this.#way.length > MOST_LEVELS;
    if (isTooDeep || this.#added.length > MOST_TYPES) throw new Endless();
    this.#way.push(place);
  }

  #shapeOf(fact: TypeFact): JsonShape {
    switch (fact.kind) {
      case "keyword":
        return fact.casing ? { kind: "cased", casing: fact.casing } : keywordShape(fact.name, fact);
      case "template":
        return templateShape(fact);
      case "union": {
        // The one member that is left may not have its parts yet, so it cannot be copied.
        const union = this.union(fact.members);
        return union.text || !union.kind ? { kind: "union", members: [union] } : union;
      }
      case "array":
      case "iterable":
        return { kind: "array", item: this.#of(fact.item) };
      case "set":
        return { kind: "set", item: this.#of(fact.item) };
      case "map":
        return canBeKeys(fact.key)
          ? { kind: "map", index: this.#index(fact.key, fact.item) }
          : cannotHold(fact);
      case "tuple":
        return this.#tuple(fact.elements);
      case "builtIn":
        return fact.name === "Date" ? { kind: "date" } : cannotHold(fact);
      case "object":
        return (fact.class && classShape(fact, this)) ?? this.#object(fact);
      case "unresolved":
        return this.options.isJudged
          ? { kind: "checked" }
          : opaque({ mistake: "jsonUnseen", reason: fact.reason });
      default:
        return cannotHold(fact);
    }
  }

  #index(key: TypeFact, item: TypeFact): JsonIndex {
    return { keys: isKeyword(key, "string") ? undefined : this.#of(key), item: this.#of(item) };
  }

  #tuple(elements: readonly TupleElement[]): JsonShape {
    const types = elements.map(({ type }) => this.#of(type));
    const restAt = elements.findIndex(({ arity }) => arity === "rest");
    return {
      kind: "tuple",
      first: restAt < 0 ? types : types.slice(0, restAt),
      fewest: elements.filter(({ arity }) => arity === "required").length,
      rest: types[restAt],
      last: restAt < 0 ? [] : types.slice(restAt + 1),
    };
  }

  #object(fact: ObjectFact & TypeFact): JsonShape {
    const isImpossible = fact.properties.some(
      ({ name, isMethod, isOptional, isPublic }) =>
        name === "__proto__" || !isPublic || (isMethod && !isOptional),
    );
    if (isImpossible) return cannotHold(fact);
    const properties = fact.properties
      .filter(({ isMethod }) => !isMethod)
      .map(({ name, type, isOptional, doc }): JsonProperty => {
        const presence = admitsUndefined(type) ? "undefinable" : "required";
        return {
          name,
          type: this.defined(type),
          presence: isOptional ? "optional" : presence,
          doc: this.options.keepsDocs ? descriptionIn(doc) : undefined,
        };
      });
    const indexes = fact.indexes
      .filter(({ key }) => canBeKeys(key))
      .map(({ key, value }) => this.#index(key, value));
    // The first signature that has a key applies, so the one for any string comes last.
    indexes.sort((a, b) => Number(!a.keys) - Number(!b.keys));
    return { kind: "object", properties, indexes };
  }
}

function keywordShape(name: KeywordName, fact: TypeFact): JsonShape {
  switch (name) {
    case "string":
    case "number":
    case "boolean":
    case "undefined":
    case "unknown":
      return { kind: name };
    case "any":
      return UNKNOWN;
    case "never":
      return { kind: "literals", values: [] };
    case "object":
      return ANY_OBJECT;
    default:
      return cannotHold(fact);
  }
}

function templateShape(fact: TypeFact & { kind: "template" }): JsonShape {
  const holes = fact.holes.map((hole) => (hole.kind === "keyword" ? hole.name : "string"));
  const known = holes.map((name) => (name === "number" || name === "bigint" ? name : "string"));
  return { kind: "template", texts: fact.texts, holes: known };
}
