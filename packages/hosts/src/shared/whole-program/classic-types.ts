// Under tspc, types and nodes are plain data: they lack the methods of the language service.
import type { Extent, HostChecker } from "@buildwright/expander";
import type * as ts from "typescript";
import { findNode } from "./find-node.js";
import type { TypeScript } from "./typescript.js";

/** The checker of TypeScript 5 or 6, for explaining the errors of one file. */
export function classicTypes(
  ts: TypeScript,
  checker: ts.TypeChecker,
  file: ts.SourceFile,
): HostChecker<ts.Type> {
  const expressionAt = (extent: Extent): ts.Expression | undefined =>
    findNode<ts.Node>(file, extent, ts.forEachChild) as ts.Expression | undefined;
  const symbolOf = (type: ts.Type): ts.Symbol | undefined => type.aliasSymbol ?? type.symbol;
  const declarationOf = (type: ts.Type): ts.Node | undefined => symbolOf(type)?.declarations?.[0];

  return {
    typeAt(extent) {
      const expression = expressionAt(extent);
      return expression && checker.getTypeAtLocation(expression);
    },
    expectedTypeAt(extent) {
      const expression = expressionAt(extent);
      return expression && checker.getContextualType(expression);
    },
    alternatives: (type) =>
      type.flags & ts.TypeFlags.Union ? (type as ts.UnionType).types : [type],
    propertyNames: (type) =>
      checker.getPropertiesOfType(checker.getApparentType(type)).map(ts.symbolName),
    propertyType(type, name) {
      const property = checker.getPropertyOfType(checker.getApparentType(type), name);
      return property && checker.getTypeOfSymbol(property);
    },
    returnType(type) {
      const signature = checker.getSignaturesOfType(type, ts.SignatureKind.Call).at(-1);
      return signature && checker.getReturnTypeOfSignature(signature);
    },
    typeArguments(type) {
      const isObject = (type.flags & ts.TypeFlags.Object) !== 0;
      const isReference =
        isObject && ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference) !== 0;
      return isReference ? checker.getTypeArguments(type as ts.TypeReference) : [];
    },
    aliasArguments: (type) => type.aliasTypeArguments ?? [],
    nameOf(type) {
      const symbol = symbolOf(type);
      return symbol && ts.symbolName(symbol);
    },
    namespaceOf(type) {
      const owner = declarationOf(type)?.parent?.parent;
      const isNamespace = owner && ts.isModuleDeclaration(owner) && ts.isIdentifier(owner.name);
      return isNamespace ? ts.idText(owner.name as ts.Identifier) : undefined;
    },
    lookUpBeside(type, name, meaning) {
      const declaration = declarationOf(type);
      const flags = meaning === "type" ? ts.SymbolFlags.Type : ts.SymbolFlags.Value;
      const symbol = declaration && checker.resolveName(name, declaration, flags, true);
      if (!symbol) return undefined;
      return meaning === "type"
        ? checker.getDeclaredTypeOfSymbol(symbol)
        : checker.getTypeOfSymbol(symbol);
    },
    literalOf: (type) =>
      type.flags & ts.TypeFlags.StringOrNumberLiteral
        ? String((type as ts.LiteralType).value)
        : undefined,
    isAssignable: (source, target) => checker.isTypeAssignableTo(source, target),
    print: (type) => checker.typeToString(type),
  };
}
