import type { Answer, Extent, HostChecker } from "@buildwright/expander";
import { findNode } from "./find-node.js";

// The part of the API of TypeScript 7 that is used here, synchronous or not.

interface Node extends Extent {
  readonly parent?: Node;
  readonly name?: { readonly text?: string };
  forEachChild(visit: (child: Node) => Node | undefined): Node | undefined;
}

interface NativeSymbol {
  readonly name: string;
  readonly declarations: readonly { resolve(): Answer<Node | undefined> }[];
}

interface NativeType {
  readonly value?: unknown;
  isUnionType(): boolean;
  isTypeReference(): boolean;
  isStringLiteralType(): boolean;
  isNumberLiteralType(): boolean;
  getTypes(): Answer<readonly NativeType[]>;
  getSymbol(): Answer<NativeSymbol | undefined>;
  getAliasSymbol(): Answer<NativeSymbol | undefined>;
  getAliasTypeArguments(): Answer<readonly NativeType[]>;
}

type MaybeType = Answer<NativeType | undefined>;

export interface NativeProject {
  readonly program: { getSourceFile(fileName: string): Answer<Node | undefined> };
  readonly checker: {
    getTypeAtLocation(node: Node): MaybeType;
    getContextualType(node: Node): MaybeType;
    getApparentType(type: NativeType): MaybeType;
    getPropertiesOfType(type: NativeType): Answer<readonly NativeSymbol[]>;
    getPropertyOfType(type: NativeType, name: string): Answer<NativeSymbol | undefined>;
    getTypeOfSymbol(symbol: NativeSymbol): MaybeType;
    getDeclaredTypeOfSymbol(symbol: NativeSymbol): MaybeType;
    getSignaturesOfType(type: NativeType, kind: number): Answer<readonly object[]>;
    getReturnTypeOfSignature(signature: object): MaybeType;
    getTypeArguments(type: NativeType): Answer<readonly NativeType[]>;
    resolveName(
      name: string,
      meaning: number,
      location: Node,
      excludeGlobals: boolean,
    ): Answer<NativeSymbol | undefined>;
    isTypeAssignableTo(source: NativeType, target: NativeType): Answer<boolean>;
    typeToString(type: NativeType): Answer<string>;
  };
}

const CALL_SIGNATURES = 0;
/** The compiler's `SymbolFlags`. */
const MEANINGS = { type: 788_968, value: 111_551 };

/** Goes on from an answer, at once unless it is a promise. */
function after<Value, Result>(
  answer: Answer<Value>,
  next: (value: Value) => Answer<Result>,
): Answer<Result> {
  return answer instanceof Promise ? answer.then(next) : next(answer);
}

/** The same, and only if there is a value. */
function ifAny<Value, Result>(
  answer: Answer<Value | undefined>,
  next: (value: Value) => Answer<Result | undefined>,
): Answer<Result | undefined> {
  return after(answer, (value) => (value ? next(value) : undefined));
}

function symbolOf(type: NativeType): Answer<NativeSymbol | undefined> {
  return after(type.getAliasSymbol(), (alias) => alias ?? type.getSymbol());
}

function declarationOf(type: NativeType): Answer<Node | undefined> {
  return ifAny(symbolOf(type), ({ declarations }) => declarations[0]?.resolve());
}

/** The checker of TypeScript 7, for explaining the errors of one file. */
export function nativeTypes(
  { program, checker }: NativeProject,
  fileName: string,
): HostChecker<NativeType> {
  const expressionAt = (extent: Extent): Answer<Node | undefined> =>
    ifAny(program.getSourceFile(fileName), (file) =>
      findNode(file, extent, (node, choose) => node.forEachChild(choose)),
    );
  const apparent = (type: NativeType): Answer<NativeType> =>
    after(checker.getApparentType(type), (found) => found ?? type);

  return {
    typeAt: (extent) => ifAny(expressionAt(extent), (node) => checker.getTypeAtLocation(node)),
    expectedTypeAt: (extent) =>
      ifAny(expressionAt(extent), (node) => checker.getContextualType(node)),
    alternatives: (type) => (type.isUnionType() ? type.getTypes() : [type]),
    propertyNames(type) {
      const properties = after(apparent(type), (found) => checker.getPropertiesOfType(found));
      return after(properties, (all) => all.map(({ name }) => name));
    },
    propertyType(type, name) {
      const property = after(apparent(type), (found) => checker.getPropertyOfType(found, name));
      return ifAny(property, (symbol) => checker.getTypeOfSymbol(symbol));
    },
    returnType(type) {
      const last = after(checker.getSignaturesOfType(type, CALL_SIGNATURES), (all) => all.at(-1));
      return ifAny(last, (signature) => checker.getReturnTypeOfSignature(signature));
    },
    typeArguments: (type) => (type.isTypeReference() ? checker.getTypeArguments(type) : []),
    aliasArguments: (type) => type.getAliasTypeArguments(),
    nameOf: (type) => ifAny(symbolOf(type), ({ name }) => name),
    namespaceOf: (type) => ifAny(declarationOf(type), ({ parent }) => parent?.parent?.name?.text),
    lookUpBeside(type, name, meaning) {
      const symbol = ifAny(declarationOf(type), (declaration) =>
        checker.resolveName(name, MEANINGS[meaning], declaration, true),
      );
      return ifAny(symbol, (found) =>
        meaning === "type"
          ? checker.getDeclaredTypeOfSymbol(found)
          : checker.getTypeOfSymbol(found),
      );
    },
    literalOf: (type) =>
      type.isStringLiteralType() || type.isNumberLiteralType() ? String(type.value) : undefined,
    isAssignable: (source, target) => checker.isTypeAssignableTo(source, target),
    print: (type) => checker.typeToString(type),
  };
}
