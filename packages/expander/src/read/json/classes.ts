// How a class that stands in a type is read.
import * as ts from "typescript";
import type { ObjectFact, TypeFact } from "../../facts/index.js";
import type { JsonShape } from "../../model/json.js";
import type { Lookups } from "../../model/lookups.js";
import { isPublic } from "../../syntax/classes.js";
import { hasModifier, nameOf } from "../../syntax/nodes.js";
import { fieldArguments } from "./arguments.js";
import { inputOf, parametersOfFunction } from "./functions.js";
import { hasJson, isLegacy, lineOf, staticsNamed } from "./lineage.js";
import { opaque } from "./shapes.js";
import type { Translator } from "./types.js";

/** The declarations of a static `fromJSON` that the user wrote, in the class or an ancestor. */
function handWrittenIn(node: ts.ClassDeclaration, lookups: Lookups): ts.ClassElement[] {
  for (const owner of lineOf(node, lookups)) {
    if (hasJson(owner, lookups)) break;
    const found = staticsNamed(owner, "fromJSON").filter(isPublic);
    if (found.length > 0) return found;
  }
  return [];
}

function canBeMade(node: ts.ClassDeclaration, { targetOf }: Lookups): boolean {
  if (!hasModifier(node, ts.SyntaxKind.AbstractKeyword)) return true;
  const target = targetOf(node);
  return target ? !!target.options.json?.subtypes : staticsNamed(node, "fromJSON").length > 0;
}

/** Gives nothing for a class that is to be read as a plain object with its properties. */
export function classShape(
  fact: ObjectFact & TypeFact,
  translator: Translator,
): JsonShape | undefined {
  const { lookups, options } = translator;
  const node = lookups.types.declarationOf(fact.class!);
  const name = nameOf((node as ts.NamedDeclaration).name) ?? "a class";
  const refuse = (reason: string): JsonShape => opaque({ mistake: "jsonClass", name, reason });
  if (!ts.isClassDeclaration(node)) return refuse("it is a class expression");

  const handWritten = handWrittenIn(node, lookups);
  if (handWritten.length === 0 && !hasJson(node, lookups)) {
    const isPlainData = (): boolean =>
      fact.properties.every((one) => one.isPublic && !one.isMethod);
    if (options.isJudged && isPlainData()) return undefined;
    const mistake = lookups.ancestry.describe(node).hasBuilder ? "jsonNested" : "jsonClass";
    return opaque({ mistake, name, reason: "it has no fromJSON" });
  }
  if (fact.isIntersection) return refuse("the type adds properties to it");
  const value = lookups.types.valueOf(node, options.scope);
  if (!value) return refuse("this file cannot import it as a value");

  if (handWritten.length > 0) {
    const input = inputOf(parametersOfFunction(handWritten, lookups), translator, "within");
    return input
      ? { kind: "handWritten", value, input }
      : refuse("its fromJSON does not take JSON");
  }
  if (!canBeMade(node, lookups)) return refuse("it is abstract and has no subtypes");
  const isGeneric = node.typeParameters !== undefined;
  const given = isGeneric ? fieldArguments(node, () => fact, translator, "within") : [];
  return { kind: "class", value, isLegacy: isLegacy(node), arguments: given };
}
