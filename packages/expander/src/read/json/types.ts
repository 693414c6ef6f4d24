// Reads written types. Names are followed within the file, and what is not known is `unreadable`.
import * as ts from "typescript";
import type { JsonPart, JsonProperty, JsonType, SimpleName } from "../../model/json.js";
import { nameOf, textOf } from "../../syntax/nodes.js";
import type { Scopes } from "../../syntax/scopes.js";
import { constantValues, enumMembers, literalOf } from "./constants.js";
import { GLOBALS, intersectionOf, objectOf, propertyOf, recordOf } from "./operators.js";
import {
  type Definitions,
  isSimple,
  literalKeys,
  membersOf,
  simple,
  soleObject,
  unionOf,
  unreadable,
} from "./shapes.js";

/** The arguments of the type parameters in scope. */
type Bindings = ReadonlyMap<ts.Node, JsonType>;

const NO_BINDINGS: Bindings = new Map();

// A generic type that mentions itself with ever larger arguments has no end of instances.
const MOST_INSTANCES = 100;
const LONGEST_ARGUMENTS = 20_000;

const KEYWORDS = new Map<ts.SyntaxKind, SimpleName>([
  [ts.SyntaxKind.StringKeyword, "string"],
  [ts.SyntaxKind.NumberKeyword, "number"],
  [ts.SyntaxKind.BooleanKeyword, "boolean"],
  [ts.SyntaxKind.UndefinedKeyword, "undefined"],
  [ts.SyntaxKind.VoidKeyword, "undefined"],
  [ts.SyntaxKind.NeverKeyword, "never"],
  [ts.SyntaxKind.UnknownKeyword, "unknown"],
  [ts.SyntaxKind.AnyKeyword, "unknown"],
]);

const ANY_OBJECT = unionOf([
  { kind: "record", keys: simple("string"), item: simple("unknown") },
  { kind: "array", item: simple("unknown") },
]);

/** The `a` and `b` of `a.b`, in a type or in an expression. */
function splitName(name: ts.Node): { left: ts.Node; right: string } | undefined {
  if (ts.isQualifiedName(name)) return { left: name.left, right: ts.idText(name.right) };
  if (!ts.isPropertyAccessExpression(name)) return undefined;
  return { left: name.expression, right: ts.idText(name.name) };
}

/** Reads the types of one class, and names the declarations that they mention. */
export class TypeReader {
  /** For each declaration, the name of each list of type arguments. */
  readonly #names = new Map<ts.Node, Map<string, string>>();
  /** A name's type is worked out on first use, so that types can mention each other. */
  readonly #definitions = new Map<string, JsonType | (() => JsonType) | undefined>();

  constructor(
    private readonly scopes: Scopes,
    private readonly owner: ts.Node,
  ) {}

  readonly definitions: Definitions = (name) => {
    const definition = this.#definitions.get(name);
    if (typeof definition !== "function") return definition;
    this.#definitions.set(name, undefined);
    const type = definition();
    this.#definitions.set(name, type);
    return type;
  };

  read(node: ts.TypeNode | undefined, bindings = NO_BINDINGS): JsonType {
    if (!node) return simple("unknown");
    return this.#known(node, bindings) ?? unreadable(textOf(node));
  }

  /** The type that a name with these type arguments stands for. */
  reference(
    name: ts.Node,
    typeArguments: readonly ts.TypeNode[] = [],
    bindings = NO_BINDINGS,
  ): JsonType | undefined {
    const declarations = this.#declarationsOf(name);
    const args = typeArguments.map((argument) => this.read(argument, bindings));
    if (declarations.length === 0) {
      const qualified = splitName(name);
      if (qualified) return this.#enumOf(qualified.left).get(qualified.right);
      return GLOBALS.get(`${nameOf(name)}<${args.length}>`)?.(args, this.definitions);
    }
    if (declarations.some(ts.isClassDeclaration)) return unreadable(textOf(name), true);
    const parameter = declarations.find(ts.isTypeParameterDeclaration);
    if (parameter) return bindings.get(parameter);
    const alias = declarations.find(ts.isTypeAliasDeclaration);
    if (alias) {
      return this.#named(alias, args, () => this.read(alias.type, this.#bind(alias, args)));
    }
    const interfaces = declarations.filter(ts.isInterfaceDeclaration);
    if (interfaces[0]) {
      return this.#named(interfaces[0], args, () => this.#interface(interfaces, args));
    }
    return this.enumNamed(name);
  }

  /** The union of an enum's members. */
  enumNamed(name: ts.Node): JsonType | undefined {
    const declaration = this.#declarationsOf(name).find(ts.isEnumDeclaration);
    const members = [...this.#enumOf(name).values()];
    if (!declaration || !members.every((member) => member !== undefined)) return undefined;
    return this.#named(declaration, [], () => unionOf(members));
  }

  #known(node: ts.TypeNode, bindings: Bindings): JsonType | undefined {
    const read = (part: ts.TypeNode | undefined): JsonType => this.read(part, bindings);
    const keyword = KEYWORDS.get(node.kind);
    if (keyword) return simple(keyword);
    if (node.kind === ts.SyntaxKind.ObjectKeyword) return ANY_OBJECT;
    if (ts.isLiteralTypeNode(node)) return literalOf(node.literal);
    if (ts.isParenthesizedTypeNode(node)) return read(node.type);
    if (ts.isTypeOperatorNode(node)) {
      return node.operator === ts.SyntaxKind.ReadonlyKeyword ? read(node.type) : undefined;
    }
    if (ts.isArrayTypeNode(node)) return { kind: "array", item: read(node.elementType) };
    if (ts.isTupleTypeNode(node)) return this.#tuple(node, bindings);
    if (ts.isUnionTypeNode(node)) return unionOf(node.types.map(read));
    if (ts.isIntersectionTypeNode(node)) {
      return intersectionOf(node.types.map(read), this.definitions);
    }
    if (ts.isTypeLiteralNode(node)) return this.#members(node.members, bindings);
    if (ts.isMappedTypeNode(node)) return this.#mapped(node, bindings);
    if (ts.isIndexedAccessTypeNode(node)) {
      return constantValues(node, this.scopes) ?? this.#indexed(node, bindings);
    }
    if (ts.isTypeReferenceNode(node)) {
      return this.reference(node.typeName, node.typeArguments, bindings);
    }
    return undefined;
  }

  #declarationsOf(name: ts.Node): readonly ts.Node[] {
    const qualified = splitName(name);
    if (!qualified) return this.scopes.lookUp(nameOf(name) ?? "", name);
    return this.#declarationsOf(qualified.left)
      .filter(ts.isModuleDeclaration)
      .flatMap(({ body }) => (body && this.scopes.declaredIn(body).get(qualified.right)) ?? []);
  }

  #enumOf(name: ts.Node): Map<string, JsonType | undefined> {
    const enums = this.#declarationsOf(name).filter(ts.isEnumDeclaration);
    const isInScope = enums.every((declaration) =>
      this.scopes.lookUp(ts.idText(declaration.name), this.owner).includes(declaration),
    );
    return enumMembers(enums, isInScope);
  }

  #named(
    declaration: ts.TypeAliasDeclaration | ts.InterfaceDeclaration | ts.EnumDeclaration,
    args: readonly JsonType[],
    define: () => JsonType,
  ): JsonType | undefined {
    const instances = this.#names.get(declaration) ?? new Map<string, string>();
    this.#names.set(declaration, instances);
    const instance = JSON.stringify(args);
    let name = instances.get(instance);
    if (name === undefined) {
      if (instances.size >= MOST_INSTANCES || instance.length > LONGEST_ARGUMENTS) return undefined;
      const written = ts.idText(declaration.name);
      name = written;
      for (let count = 2; this.#definitions.has(name); count++) name = `${written}${count}`;
      instances.set(instance, name);
      this.#definitions.set(name, define);
    }
    return { kind: "named", name };
  }

  #bind(
    { typeParameters }: ts.TypeAliasDeclaration | ts.InterfaceDeclaration,
    args: readonly JsonType[],
  ): Bindings {
    const bindings = new Map<ts.Node, JsonType>();
    typeParameters?.forEach((parameter, index) => {
      const type = args[index] ?? (parameter.default && this.read(parameter.default, bindings));
      if (type) bindings.set(parameter, type);
    });
    return bindings;
  }

  /** Joins an interface's parents and declarations. A later property replaces an earlier one. */
  #interface(
    declarations: readonly ts.InterfaceDeclaration[],
    args: readonly JsonType[],
  ): JsonType {
    const parents = declarations.flatMap((declaration) =>
      (declaration.heritageClauses?.[0]?.types ?? []).map(({ expression, typeArguments }) =>
        this.reference(expression, typeArguments, this.#bind(declaration, args)),
      ),
    );
    const own = declarations.map((declaration) =>
      this.#members(declaration.members, this.#bind(declaration, args)),
    );
    const refusal = unreadable(ts.idText(declarations[0]!.name));
    if (parents.length === 0 && own.length === 1) return own[0] ?? refusal;

    const properties = new Map<string, JsonProperty>();
    let rest: JsonType | undefined;
    for (const part of [...parents, ...own]) {
      const object = part && soleObject(part, this.definitions);
      if (!object) return refusal;
      for (const property of object.properties) properties.set(property.name, property);
      rest = object.rest ?? rest;
    }
    return objectOf([...properties.values()], rest) ?? refusal;
  }

  #members(members: readonly ts.TypeElement[], bindings: Bindings): JsonType | undefined {
    const properties: JsonProperty[] = [];
    let rest: JsonType | undefined;
    for (const member of members) {
      if (ts.isIndexSignatureDeclaration(member)) {
        const keys = this.read(member.parameters[0]?.type, bindings);
        const item = this.read(member.type, bindings);
        if (members.length === 1) return recordOf(keys, item, false, this.definitions);
        if (!isSimple(keys, "string")) return undefined;
        rest = item;
        continue;
      }
      const name = nameOf(member.name);
      if (!ts.isPropertySignature(member) || name === undefined) return undefined;
      const optional = member.questionToken !== undefined;
      properties.push({ name, type: this.read(member.type, bindings), optional });
    }
    return objectOf(properties, rest);
  }

  #mapped(node: ts.MappedTypeNode, bindings: Bindings): JsonType | undefined {
    if (node.nameType) return undefined;
    const keys = this.read(node.typeParameter.constraint, bindings);
    const { questionToken } = node;
    const optional = questionToken !== undefined && questionToken.kind !== ts.SyntaxKind.MinusToken;
    return recordOf(keys, this.read(node.type, bindings), optional, this.definitions);
  }

  #indexed(node: ts.IndexedAccessTypeNode, bindings: Bindings): JsonType | undefined {
    const object = this.read(node.objectType, bindings);
    const names = literalKeys(this.read(node.indexType, bindings), this.definitions);
    return names?.length === 1 ? propertyOf(object, names[0]!, this.definitions) : undefined;
  }

  #tuple({ elements }: ts.TupleTypeNode, bindings: Bindings): JsonType | undefined {
    const first: JsonPart[] = [];
    const last: JsonType[] = [];
    let rest: JsonType | undefined;
    for (const element of elements) {
      const labelled = ts.isNamedTupleMember(element) ? element : undefined;
      const isRest = ts.isRestTypeNode(element) || labelled?.dotDotDotToken !== undefined;
      const optional = ts.isOptionalTypeNode(element) || labelled?.questionToken !== undefined;
      const isWrapped = isRest || optional || labelled !== undefined;
      const type = this.read(isWrapped ? (element as ts.RestTypeNode).type : element, bindings);
      if (isRest) {
        const [spread, ...others] = membersOf(type, this.definitions);
        if (rest || spread?.kind !== "array" || others.length > 0) return undefined;
        rest = spread.item;
      } else if (rest) last.push(type);
      else first.push({ type, optional });
    }
    return { kind: "tuple", first, rest, last };
  }
}
