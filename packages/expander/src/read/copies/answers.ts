// What the user has said about copies: `@Builder.Keep`, `@Builder.Ignore`, and both in `fields`.
import * as ts from "typescript";
import type { Annotations } from "../../model/annotations.js";
import type { Answer } from "../../model/copies.js";
import { type Declared, type Field, isPassed } from "../../model/field.js";
import { transforms } from "../../model/flow.js";
import { type Lookups, sourceAncestors } from "../../model/lookups.js";
import type { Options } from "../../model/options.js";
import { inputOf, type Signature } from "../../model/target.js";
import { publicName } from "../../names.js";
import { propertiesOf } from "../../syntax/classes.js";
import { nameOf } from "../../syntax/nodes.js";
import type { ReadContext } from "../context.js";
import { inheritedMember, whyUnseen } from "../members/inherited.js";

/** Both the class's builder and a factory's may read these, so only the first reports mistakes. */
function decoratedAnswers(owner: ts.ClassDeclaration, context: ReadContext): Answer[] {
  const { take, report, usesOn } = context;
  const hasOwnBuilder = usesOn(owner).some(({ kind }) => kind === "Builder");
  return propertiesOf(owner).flatMap((node): Answer[] => {
    const [use, ...again] = take(node, ({ kind }) => kind === "Keep");
    for (const { span } of again) report("repeated", span, { what: 'The annotation "keep"' });
    if (use?.args?.length) {
      report("badArguments", use.span, { decorator: use.label, usage: use.label });
    }
    if (!hasOwnBuilder) take(node, ({ kind }) => kind === "Ignore");
    return usesOn(node)
      .filter(({ kind }) => kind === "Keep" || kind === "Ignore")
      .map(({ kind, span }) => ({
        property: nameOf(node.name)!,
        kind: kind === "Keep" ? "keep" : "ignore",
        span,
      }));
  });
}

function saysMore({ keep: _keep, ignore: _ignore, after, checks, ...rest }: Annotations): boolean {
  return Object.keys(rest).length + after.length + checks.length > 0;
}

/** The property that a key of `fields` stands for. The key may leave out a leading `_` or `#`. */
function propertyNamed(
  key: string,
  owner: ts.ClassDeclaration,
  lookups: Lookups,
): string | undefined {
  const namesIn = (classes: ts.ClassDeclaration[]): string | undefined => {
    const names = classes.flatMap(propertiesOf).map(({ name }) => nameOf(name)!);
    return names.find((name) => name === key) ?? names.find((name) => publicName(name) === key);
  };
  return (
    namesIn([owner]) ??
    namesIn(sourceAncestors(owner, lookups)) ??
    [key, `_${key}`].find((name) => inheritedMember(name, owner, lookups)) ??
    (whyUnseen(owner, lookups) === undefined ? undefined : key)
  );
}

/** Gives the answers, and the options without the entries of `fields` that name no field. */
export function readAnswers(
  owner: ts.ClassDeclaration,
  options: Options,
  declared: readonly Declared[],
  context: ReadContext,
): { answers: Answer[]; options: Options } {
  const answers = decoratedAnswers(owner, context);
  const fields = options.fields.filter(({ name: { value, span }, annotations }) => {
    const { keep, ignore } = annotations;
    const isField = declared.some(({ name }) => publicName(name) === publicName(value));
    // `keep` alone on a field is the field's own annotation.
    const isAnswer = (ignore || (keep && !isField)) && !saysMore(annotations);
    const property = isAnswer ? propertyNamed(value, owner, context) : undefined;
    if (property === undefined) return true;
    answers.push({ property, kind: keep ? "keep" : "ignore", span });
    return isField;
  });
  return { answers, options: { ...options, fields } };
}

/** A parameter that only goes into a kept property, as a password into its hash, is read there. */
export function withKeptStorage(
  field: Field,
  answers: readonly Answer[],
  signature: Signature | undefined,
): Field {
  if (!signature || !isPassed(field) || field.property !== undefined || field.retired) return field;
  if (field.option !== undefined && signature.options?.holder) return field;
  const { flow } = signature;
  const input = inputOf(field, signature);
  const kept = field.annotations.keep ? flow.writes : answers.filter(({ kind }) => kind === "keep");
  const holder = kept.find(({ property }) => transforms(flow, input, property));
  return holder ? { ...field, property: holder.property } : field;
}
