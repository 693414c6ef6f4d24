// Asks about the properties whose fate in a copy the code does not show.
import * as ts from "typescript";
import type { Fix, Span } from "../../api.js";
import type { Answer, Question, Topic } from "../../model/copies.js";
import type { FileModel } from "../../model/file.js";
import type { Target } from "../../model/target.js";
import { publicName } from "../../names.js";
import { nameOf, spanOf } from "../../syntax/nodes.js";
import { key } from "../../text/code.js";
import { annotate, setFieldOption } from "./fixes.js";
import { warnerFor } from "./warn.js";

type Kind = Answer["kind"];

interface Wording {
  /** Completes "because ...". */
  readonly reason: string;
  /** The likely answer first. */
  readonly answers: readonly Kind[];
}

const UNCLEAR: Record<Exclude<Topic, "transformed" | "checked">, Wording> = {
  cache: {
    reason: "it remembers what was computed from other properties, which a copy may change",
    answers: ["ignore", "keep"],
  },
  holdsThis: {
    reason: "its value holds this, so through that value a copy would act on its original",
    answers: ["ignore", "keep"],
  },
  state: {
    reason: "construction gives it a value, and a method changes that",
    answers: ["keep", "ignore"],
  },
  helper: {
    reason:
      "a method may change the object that construction makes for it, which a copy can only share, make anew, or get from @Builder.ObtainVia",
    answers: ["ignore", "keep"],
  },
  volatile: {
    reason: "construction may give it another value each time",
    answers: ["keep", "ignore"],
  },
  private: {
    reason: "only its own class can read it, and that class would need @Builder with toBuilder",
    answers: ["ignore"],
  },
};

const EFFECTS = { keep: "to carry it over", ignore: "to have it made anew" };

function ownDeclaration(
  { declaration }: Question,
  { owner }: Target,
): ts.PropertyDeclaration | undefined {
  const isOwn = declaration?.parent === owner && ts.isPropertyDeclaration(declaration);
  return isOwn ? declaration : undefined;
}

function placeOf(question: Question, target: Target): Span {
  const own = ownDeclaration(question, target);
  if (own) return spanOf(own.name);
  const field = target.fields.find(({ key }) => key === question.field?.key);
  return field?.span ?? (target.parent ? spanOf(target.parent) : target.span);
}

/** One answer as a quick fix, and as the start of a sentence. */
function answerOf(kind: Kind, question: Question, target: Target): { fix: Fix; advice: string } {
  const own = ownDeclaration(question, target);
  const annotation = kind === "keep" ? "Keep" : "Ignore";
  if (own) {
    return {
      fix: annotate(target, own, annotation),
      advice: `@Builder.${annotation} on the property`,
    };
  }
  const name = question.field?.key ?? publicName(question.property);
  const advice = `${key(name)}: { ${kind}: true } in the fields option`;
  return { fix: setFieldOption(target, name, `${kind}: true`), advice };
}

export function askAboutCopies(target: Target, model: FileModel): void {
  for (const question of target.copies.questions) {
    const { topic, property, field, declaration, isEstablished } = question;
    const warn = warnerFor(target, model, !isEstablished);
    const place = placeOf(question, target);
    if (topic === "checked") {
      warn("inputChecked", place, { property, field: key(field!.key) });
    } else if (topic === "transformed") {
      const { fix, advice } = answerOf("keep", question, target);
      warn("fedBack", place, { property, fix: `Put ${advice}` }, fix);
    } else {
      const { reason, answers } = UNCLEAR[topic];
      const offers = answers.map((kind) => ({ ...answerOf(kind, question, target), kind }));
      const fix = `Put ${offers.map(({ advice, kind }) => `${advice} ${EFFECTS[kind]}`).join(", or ")}`;
      const declaring = declaration && ts.findAncestor(declaration, ts.isClassLike);
      const owner = nameOf(declaring?.name) ?? target.className;
      warn(
        "unclearFate",
        place,
        { property, owner, reason, fix },
        ...offers.map((offer) => offer.fix),
      );
    }
  }
}
