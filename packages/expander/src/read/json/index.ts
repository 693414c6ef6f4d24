import * as ts from "typescript";
import { isOpen, type JsonEntry, type JsonModel, obstacleIn } from "../../model/json.js";
import type { Target } from "../../model/target.js";
import { docOf } from "../../syntax/docs.js";
import { unwrap } from "../../syntax/expressions.js";
import { spanOf } from "../../syntax/nodes.js";
import type { ReadContext } from "../context.js";
import { inheritedFieldKeys } from "../members/inherited.js";
import { fieldArguments } from "./arguments.js";
import { isLegacy, lineOf } from "./lineage.js";
import { NOT_READ, readMember, type Translators } from "./fields.js";
import {
  helperOf,
  inheritedMembers,
  isForJson,
  ownMembers,
  redeclared,
  tagsOf,
} from "./members.js";
import { descriptionIn } from "./shapes.js";
import { Translator } from "./types.js";
import { readWritten, unseenKeysOf } from "./writing.js";

function readEntries(target: Target, translators: Translators, context: ReadContext): JsonEntry[] {
  const { owner } = target;
  for (const { node } of tagsOf(target, context)) {
    if (node.parent === owner) context.take(node, isForJson);
  }
  const inherited = inheritedMembers(target, context);
  const inheritedKeys = inheritedFieldKeys(owner, context);
  const isBehindMixin = helperOf(owner, context) === "mixin";
  return ownMembers(target, context, context.report).flatMap((member): JsonEntry[] => {
    const earlier = inherited.find(({ name }) => name === member.name);
    // A compiled parent, or one behind a mixin, may have a key or a converter for it.
    const mayInheritUnseen = !earlier && (inheritedKeys.has(member.name) || isBehindMixin);
    if (member.isNarrowed && !earlier && !mayInheritUnseen) return [];
    const merged = redeclared(earlier, member);
    if (!isOpen(merged) && !mayInheritUnseen) return [{ member, merged, ...NOT_READ }];
    const reading = readMember(member, merged, translators);
    const mayNotMatter = !isOpen(merged) || (member.isNarrowed && isBehindMixin && !earlier);
    return [{ member, merged, ...reading, ...(mayNotMatter && { obstacle: undefined }) }];
  });
}

/** What the type arguments in `extends Page<User>` make of the inherited fields. */
function readArguments(
  { owner, parent }: Target,
  entries: readonly JsonEntry[],
  translator: Translator,
): Pick<JsonModel, "arguments" | "unreadArgument"> {
  const { ancestry, types } = translator.lookups;
  const { ancestors } = ancestry.of(owner);
  const nearest = ancestors.find(({ hasBuilder }) => hasBuilder)?.node;
  const given = nearest?.typeParameters
    ? fieldArguments(nearest, () => types.of(parent!), translator, "alone")
    : [];
  const kept = given.filter(({ name }) => !entries.some(({ member }) => member.name === name));
  const [unreadArgument] = kept.flatMap(({ name, type, isConverted }) => {
    const obstacle = isConverted ? undefined : obstacleIn(type);
    return obstacle ? [{ name, obstacle }] : [];
  });
  return { arguments: kept, unreadArgument };
}

/** Any other function than `() => [Cat, Dog]` is checked on first use. */
function readSubtypes(
  list: ts.Expression | undefined,
  { types }: ReadContext,
): JsonModel["subtypes"] {
  const given = list && unwrap(list);
  const body =
    given && ts.isArrowFunction(given) && !ts.isBlock(given.body) ? unwrap(given.body) : undefined;
  return (body && ts.isArrayLiteralExpression(body) ? body.elements : []).flatMap((element) => {
    const node = types.declarationsOf(element).find(ts.isClassDeclaration);
    return node ? [{ node, span: spanOf(element) }] : [];
  });
}

/** Reads the classes of one file. Those of one scope share their types, so each is described once. */
export function jsonReader(context: ReadContext): (target: Target) => JsonModel | undefined {
  const byScope = new Map<ts.Node, Map<string, Translator>>();
  return (target) => {
    const { options, method, owner } = target;
    if (!options.json || method) return undefined;
    const scope = owner.parent;
    const keepsDocs = options.json.describe === true;
    const translators: Translators = (isJudged) => {
      const known = byScope.get(scope) ?? new Map<string, Translator>();
      const key = `${keepsDocs} ${isJudged}`;
      if (!known.has(key)) known.set(key, new Translator(context, { scope, keepsDocs, isJudged }));
      byScope.set(scope, known);
      return known.get(key)!;
    };
    const entries = readEntries(target, translators, context);
    return {
      entries,
      subtypes: readSubtypes(options.json.subtypes, context),
      doc: keepsDocs ? descriptionIn(docOf(owner)) : undefined,
      mayExtendLegacy:
        helperOf(owner, context) === "mixin" || lineOf(owner, context).some(isLegacy),
      unseenKeys: unseenKeysOf(target, context),
      ...readArguments(target, entries, translators(false)),
      written: readWritten(target, translators(false)),
    };
  };
}
