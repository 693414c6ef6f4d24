// The places in a program that name a field where the compiler sees no reference. `$set` even
// ignores keys that it does not know, so a rename that missed one would go unnoticed.
import type { Span } from "@buildwright/expander";
import type * as ts from "typescript";
import type { TypeScript } from "../../shared/whole-program/typescript.js";

interface Name {
  readonly name: string;
  /** Without quotes. */
  readonly textSpan: Span;
  /** Whether it is also the name of a variable, as in `{ name }`. */
  readonly isShorthand: boolean;
}

/** What a name belongs to. It names a field only if that has a field of this name. */
export type Owner =
  /** `builder.$set({ name })`, `builder.$get("name")` or `builder.$values().name` */
  | { readonly kind: "helper"; readonly node: ts.PropertyAccessExpression }
  /** `User.Builder<"name">`, where the name is in the type argument with this index. */
  | { readonly kind: "state"; readonly node: BuilderType; readonly index: number }
  /** `Pick<User, "name">` or `Omit<User, "name">`, where `node` is `User`. */
  | { readonly kind: "pick"; readonly node: ts.TypeNode };

type BuilderType = ts.TypeReferenceNode | ts.ImportTypeNode;

export type Key = Name & Owner;

/** An object that `$set` reads by its property names: `$set(values)` or `$set({ ...values })`. */
export interface GivenObject {
  readonly node: ts.Expression;
  readonly helper: ts.PropertyAccessExpression;
  /** The keys that the call spells out after it, which count in place of the object's own. */
  readonly overridden: readonly string[];
}

export interface Keys {
  readonly keys: readonly Key[];
  readonly objects: readonly GivenObject[];
}

/** A cheap test that lets most files skip parsing. */
export const mayHaveKeys = (text: string): boolean =>
  /\.\s*\$(set|defaults|get|update|values)\b|(Builder|\bPick|\bOmit)\s*</.test(text);

/** What a function that is written in place returns. */
function resultsOf(ts: TypeScript, node: ts.Expression): ts.Expression[] {
  if (!ts.isArrowFunction(node) && !ts.isFunctionExpression(node)) return [];
  if (!ts.isBlock(node.body)) return [node.body];
  const results: ts.Expression[] = [];
  const visit = (inner: ts.Node): void => {
    if (ts.isReturnStatement(inner) && inner.expression) results.push(inner.expression);
    if (!ts.isFunctionLike(inner)) ts.forEachChild(inner, visit);
  };
  visit(node.body);
  return results;
}

/** The expressions of which one is the value: `a` and `b` in `(isSet ? a : b)` or `a ?? b`. */
function branchesOf(ts: TypeScript, node: ts.Expression): ts.Expression[] {
  const within = (inner: ts.Expression): ts.Expression[] => branchesOf(ts, inner);
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    (ts.isAsExpression(node) && ts.isConstTypeReference(node.type));
  if (isWrapper) return within(node.expression);
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(within);
  if (!ts.isBinaryExpression(node)) return [node];
  const isGuard = node.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken;
  return (isGuard ? [node.right] : [node.left, node.right]).flatMap(within);
}

/** The uses of a variable. None if its scope has another variable of that name. */
function usesOf(ts: TypeScript, name: ts.Identifier): ts.Node[] {
  const namesakes: ts.Identifier[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node) && node.text === name.text && node !== name) namesakes.push(node);
    ts.forEachChild(node, visit);
  };
  visit(ts.findAncestor(name, ts.isBlock) ?? name.getSourceFile());
  const declaresIt = (node: ts.Identifier): boolean => {
    const { parent } = node;
    const isVariable =
      ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent);
    return isVariable && parent.name === node;
  };
  return namesakes.some(declaresIt) ? [] : namesakes;
}

/** The names that are read from a value: after a dot, in a pattern, or from a constant that holds it. */
function namesReadFrom(ts: TypeScript, value: ts.Node): ts.Node[] {
  const { parent } = value;
  if (ts.isPropertyAccessExpression(parent)) {
    return parent.expression === value ? [parent.name] : [];
  }
  if (ts.isElementAccessExpression(parent)) {
    const { expression, argumentExpression: key } = parent;
    return expression === value && ts.isStringLiteralLike(key) ? [key] : [];
  }
  if (!ts.isVariableDeclaration(parent) || parent.initializer !== value || parent.type) return [];
  const { name } = parent;
  if (ts.isIdentifier(name)) return usesOf(ts, name).flatMap((use) => namesReadFrom(ts, use));
  if (!ts.isObjectBindingPattern(name)) return [];
  return name.elements
    .filter(({ dotDotDotToken }) => !dotDotDotToken)
    .map((element) => element.propertyName ?? element.name);
}

/** The strings that a type such as `"a" | "b"` or `Exclude<Missing, "a">` is made of. */
function stringsInType(ts: TypeScript, type: ts.TypeNode): ts.Node[] {
  const within = (inner: ts.TypeNode): ts.Node[] => stringsInType(ts, inner);
  if (ts.isLiteralTypeNode(type)) return [type.literal];
  if (ts.isParenthesizedTypeNode(type)) return within(type.type);
  if (ts.isUnionTypeNode(type) || ts.isIntersectionTypeNode(type)) {
    return type.types.flatMap(within);
  }
  const filters =
    ts.isTypeReferenceNode(type) && /^(Exclude|Extract)$/.test(type.typeName.getText());
  return filters ? (type.typeArguments ?? []).flatMap(within) : [];
}

/** The `Builder` of `User.Builder<...>` or of `import("./user.js").User.Builder<...>`. */
export function lastNameOf(type: BuilderType): ts.Identifier | undefined {
  const name = "typeName" in type ? type.typeName : type.qualifier;
  return name && "right" in name ? name.right : name;
}

/** For a file whose nodes know their parents. */
export function keysIn(ts: TypeScript, file: ts.SourceFile): Keys {
  const keys: Key[] = [];
  const objects: GivenObject[] = [];
  const add = (names: readonly ts.Node[], owner: Owner): void => {
    for (const node of names) {
      if (!ts.isIdentifier(node) && !ts.isStringLiteralLike(node)) continue;
      const quote = ts.isIdentifier(node) ? 0 : 1;
      keys.push({
        ...owner,
        name: node.text,
        textSpan: ts.createTextSpanFromBounds(node.getStart(file) + quote, node.end - quote),
        isShorthand:
          ts.isShorthandPropertyAssignment(node.parent) ||
          (ts.isBindingElement(node.parent) && !node.parent.propertyName),
      });
    }
  };
  const visitType = (node: BuilderType): void => {
    const name = lastNameOf(node)?.text ?? "";
    const [first, second] = node.typeArguments ?? [];
    if (first && second && (name === "Pick" || name === "Omit")) {
      add(stringsInType(ts, second), { kind: "pick", node: first });
    } else if (name.endsWith("Builder")) {
      node.typeArguments?.forEach((argument, index) =>
        add(stringsInType(ts, argument), { kind: "state", node, index }),
      );
    }
  };
  const visitValues = (given: GivenObject): void => {
    for (const node of branchesOf(ts, given.node)) {
      if (!ts.isObjectLiteralExpression(node)) {
        objects.push({ ...given, node });
        continue;
      }
      const overridden = [...given.overridden];
      for (const property of node.properties.toReversed()) {
        if (ts.isSpreadAssignment(property)) {
          visitValues({ ...given, node: property.expression, overridden: [...overridden] });
        } else {
          add([property.name], { kind: "helper", node: given.helper });
          if ("text" in property.name) overridden.push(property.name.text);
        }
      }
    }
  };
  const visitCall = (helper: ts.PropertyAccessExpression, argument: ts.Expression): void => {
    const name = helper.name.text;
    if (name === "$get" || name === "$update") {
      if (ts.isStringLiteralLike(argument)) add([argument], { kind: "helper", node: helper });
    } else if (name === "$set" || name === "$defaults") {
      const values = name === "$set" ? [argument] : resultsOf(ts, argument);
      for (const node of values) visitValues({ node, helper, overridden: [] });
    }
  };
  const visit = (node: ts.Node): void => {
    ts.forEachChild(node, visit);
    if (ts.isTypeReferenceNode(node) || ts.isImportTypeNode(node)) visitType(node);
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return;
    if (node.expression.name.text === "$values") {
      add(namesReadFrom(ts, node), { kind: "helper", node: node.expression });
    } else if (node.arguments[0]) visitCall(node.expression, node.arguments[0]);
  };
  if (!file.isDeclarationFile && mayHaveKeys(file.text)) visit(file);
  return { keys, objects };
}

/**
 * The index of `Missing` among a builder's type parameters. The class's own come before it.
 *
 * @param heading the builder's declaration, from the `<` after its name
 */
export function indexOfState(ts: TypeScript, heading: string): number {
  const { statements } = ts.createSourceFile("", `type Builder${heading}`, ts.ScriptTarget.Latest);
  const { typeParameters } = statements[0] as ts.TypeAliasDeclaration;
  return typeParameters?.findLastIndex(({ name }) => /^Missing\d*$/.test(name.text)) ?? -1;
}
