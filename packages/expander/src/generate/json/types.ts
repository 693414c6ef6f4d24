// The code that describes a type to the run-time library.
import type * as ts from "typescript";
import type { FileModel } from "../../model/file.js";
import {
  type ClassType,
  describedTypes,
  type FieldArgument,
  type JsonIndex,
  type JsonProperty,
  type JsonType,
  partsOf,
  typesWithin,
} from "../../model/json.js";
import { capitalize } from "../../names.js";
import { block, type Code, code, lines, list, quote, wrap } from "../../text/code.js";
import { freshName, type GenerateContext } from "../context.js";
import { classValue } from "../imports.js";
import { object, rows } from "../members/literals.js";
import { literalCode } from "./literals.js";
import { quickObjectReader } from "./quick.js";

const FEW_LITERALS = 4;

const isLeaf = (type: JsonType): boolean =>
  type.kind === "literals"
    ? type.values.length <= FEW_LITERALS
    : type.kind !== "object" && partsOf(type).length === 0;

/** Whether describing the type again is about as short as referring to it. */
const isSmall = (type: JsonType): boolean => isLeaf(type) || ("item" in type && isLeaf(type.item));

/** What a JSON Schema calls the type: `Page_User` for `Page<User>`. */
function nameOfType({ text }: JsonType): string {
  const written = text?.() ?? "";
  const isNamed = /^[\w$.]+(<[\w$.,<>[\] ]*>)?$/.test(written);
  return isNamed ? written.match(/[\w$]+/g)!.join("_") : "Type";
}

/** Writes the types of the classes in one scope. A type that stands twice gets a function. */
export class TypeWriter {
  readonly #functions = new Map<JsonType, string>();
  readonly #declared = new Set<JsonType>();

  constructor(
    private readonly model: FileModel,
    private readonly bw: string,
    scope: ts.Node,
  ) {
    const inScope = model.targets.filter(({ owner }) => owner.parent === scope);
    const roots = inScope.flatMap(({ json }) => (json ? describedTypes(json) : []));
    const seen = new Set<JsonType>();
    for (const type of [...roots, ...typesWithin(...roots).flatMap(partsOf)]) {
      if (seen.has(type) && !isSmall(type) && !this.#functions.has(type)) {
        this.#functions.set(type, freshName(model, `$jsonType${this.#functions.size + 1}`));
      }
      seen.add(type);
    }
  }

  /** The functions that these types need, and that no earlier class has declared. */
  declarations(roots: readonly JsonType[]): Code {
    const wanted = typesWithin(...roots).filter(
      (type) => this.#functions.has(type) && !this.#declared.has(type),
    );
    const declarations = wanted.map((type) => {
      this.#declared.add(type);
      const heading = `function ${this.#functions.get(type)}(): ${this.bw}.JsonType`;
      return block(heading, code`return ${this.#describe(type)};`);
    });
    return lines(...declarations);
  }

  of(type: JsonType): Code {
    const shared = this.#functions.get(type);
    return shared ? this.#call("Shared", shared, quote(nameOfType(type))) : this.#describe(type);
  }

  argument({ name, type, isUndefinable }: FieldArgument): Code {
    return object({
      name: quote(name),
      type: this.of(type),
      undefinable: isUndefinable,
      passedOn: true,
    });
  }

  #call(name: string, ...args: Code[]): Code {
    return code`${this.bw}.json${name}(${list(args)})`;
  }

  #all(types: readonly JsonType[]): Code {
    return code`[${list(types.map((type) => this.of(type)))}]`;
  }

  #describe(type: JsonType): Code {
    const name = capitalize(type.kind);
    switch (type.kind) {
      case "literals":
        return this.#call(name, ...type.values.map(literalCode));
      case "template":
        return this.#call(
          name,
          ...[type.texts, type.holes].map((all) => code`[${list(all.map(quote))}]`),
        );
      case "cased":
        return this.#call(name, quote(type.casing));
      case "union":
        return this.#call(name, ...type.members.map((member) => this.of(member)));
      case "array":
      case "set":
      case "nullable":
        return this.#call(name, this.of(type.item));
      case "tuple": {
        const { first, fewest, rest, last } = type;
        const others = [rest && this.of(rest), last.length > 0 && this.#all(last)];
        return this.#call(name, this.#all(first), `${fewest}`, ...others);
      }
      case "map":
        return this.#call(name, this.#index(type.index));
      case "object":
        return this.#object(type.properties, type.indexes);
      case "class":
        return this.#class(type);
      case "handWritten":
        return this.#call(name, `() => ${classValue(this.model, type.value)}`, this.of(type.input));
      default:
        return `${this.bw}.json${name}`;
    }
  }

  #index({ keys, item }: JsonIndex): Code {
    return object({ keys: keys && this.of(keys), item: this.of(item) });
  }

  #object(properties: readonly JsonProperty[], indexes: readonly JsonIndex[]): Code {
    const row = ({ name, type, presence, doc }: JsonProperty): Code => {
      const isUsual = presence === "required" && doc === undefined;
      return code`[${list([quote(name), this.of(type), !isUsual && quote(presence), doc && quote(doc)])}]`;
    };
    const table = wrap("[", rows(properties.map(row)), "]");
    if (indexes.length === 0) return this.#call("Object", table, quickObjectReader(properties));
    const signatures = code`[${list(indexes.map((index) => this.#index(index)))}]`;
    return this.#call("Record", signatures, properties.length > 0 && table);
  }

  #class({ value, isLegacy, arguments: given }: ClassType): Code {
    const lookUp = `() => ${classValue(this.model, value)}`;
    if (given.length === 0) return this.#call(isLegacy ? "LegacyClass" : "Class", lookUp);
    const fields = code`[${list(given.map((argument) => this.argument(argument)))}]`;
    return this.#call("GenericClass", lookUp, fields, isLegacy && `${this.bw}.legacyDescriptionOf`);
  }
}

const WRITERS = new WeakMap<ts.Node, TypeWriter>();

export function typeWriterFor({ target, model, bw }: GenerateContext): TypeWriter {
  const scope = target.owner.parent;
  if (!WRITERS.has(scope)) WRITERS.set(scope, new TypeWriter(model, bw, scope));
  return WRITERS.get(scope)!;
}
