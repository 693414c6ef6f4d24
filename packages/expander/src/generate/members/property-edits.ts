import type * as ts from "typescript";
import { primitiveType } from "../../syntax/expressions.js";
import { spanOf, startOf } from "../../syntax/nodes.js";
import type { Edits } from "../../text/edits.js";
import type { GenerateContext } from "../context.js";
import type { AssignmentSchedule, Step } from "./schedule.js";
import { backingFields } from "./values.js";

/** Whether `strictPropertyInitialization` would want the constructor to assign the property. */
function needsInitializer(node: ts.PropertyDeclaration): boolean {
  if (!node.type || node.initializer) return false;
  return !node.questionToken && !node.exclamationToken;
}

function insertStep({ name, place }: Step, context: GenerateContext, edits: Edits): void {
  const variable = context.variable("steps");
  const call = `${variable}?.${name}(this)`;
  if ("offset" in place) {
    const needsSemicolon = !/[;{]/.test(context.model.file.text[place.offset - 1]!);
    return edits.insert(place.offset, context.target.span, `${needsSemicolon ? ";" : ""} ${call};`);
  }
  const { initializer } = place;
  if (!initializer) {
    if (place.exclamationToken) edits.blank(spanOf(place.exclamationToken));
    const { end } = place.type ?? place.questionToken ?? place.exclamationToken ?? place.name;
    return edits.insert(end, spanOf(place.name), ` = ${call} ? ${variable}.$value : undefined`);
  }
  // `isolatedDeclarations` reads the type off a literal. An annotation would serve it too, but
  // would change the `design:type` metadata.
  const evident = !place.type && primitiveType(initializer);
  const choice = `${call} ? ${variable}.$value as never : `;
  edits.insert(startOf(initializer), spanOf(initializer), evident ? `(${choice}` : choice);
  if (evident) edits.insert(initializer.end, spanOf(initializer), `) as ${evident}`);
}

/** Marks the properties that the builder assigns, and calls it where the schedule has a step. */
export function editProperties(
  context: GenerateContext,
  { steps }: AssignmentSchedule,
  edits: Edits,
): void {
  const { fields } = context.target;
  for (const { assigned, span } of [...fields, ...backingFields(fields)]) {
    if (!assigned || !needsInitializer(assigned)) continue;
    if (!steps.some(({ place }) => place === assigned)) edits.insert(assigned.name.end, span, "!");
  }
  for (const step of steps) insertStep(step, context, edits);
}
