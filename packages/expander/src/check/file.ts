import * as ts from "typescript";
import type { Target } from "../model.js";
import type { FileModel } from "../read/file.js";
import { parentOf } from "../read/targets.js";
import { nameOf } from "../syntax.js";
import { checkAnnotations } from "./annotations.js";
import { type AddedMember, checkMembers } from "./members.js";
import { checkRules } from "./rules.js";
import { checkSetters } from "./setters.js";

export const LIMITS = { fields: 500, levels: 30 };

/** The ancestors that this file declares, nearest first. */
export function localAncestors(
  owner: ts.ClassDeclaration,
  { scopes }: FileModel,
): ts.ClassDeclaration[] {
  const ancestors: ts.ClassDeclaration[] = [];
  for (let current = owner; ancestors.length <= LIMITS.levels;) {
    const parent = scopes
      .lookUp(nameOf(parentOf(current)?.expression) ?? "", current.parent)
      .find(ts.isClassDeclaration);
    if (!parent || parent === owner || ancestors.includes(parent)) break;
    ancestors.push((current = parent));
  }
  return ancestors;
}

/** Reports what cannot be honoured, and gives the targets without it, so that the rest of a builder still works in an editor. */
export function checkFile(model: FileModel): Target[] {
  const { report } = model;
  const taken = new Map<ts.Node, AddedMember[]>();
  return model.targets.flatMap((target): Target[] => {
    const { name, span, owner, fields } = target;
    const levels = target.method ? 1 : localAncestors(owner, model).length + 1;
    if (fields.length > LIMITS.fields)
      report("tooLarge", span, {
        name,
        count: `${fields.length}`,
        things: "fields",
        limit: `${LIMITS.fields}`,
      });
    else if (levels > LIMITS.levels)
      report("tooLarge", span, {
        name,
        count: `over ${LIMITS.levels}`,
        things: "levels of inheritance",
        limit: `${LIMITS.levels}`,
      });
    if (fields.length > LIMITS.fields || levels > LIMITS.levels) return [];

    if (!taken.has(owner)) taken.set(owner, []);
    const refused = checkMembers(target, taken.get(owner)!, report);
    const options = { ...target.options };
    if (refused.has(options.builderMethodName)) options.builderMethodName = "";
    if (refused.has("toBuilder")) options.toBuilder = false;
    const checked = { ...target, options, fields: checkSetters(target, report) };
    checkAnnotations(checked, report);
    checkRules(checked, target, report);
    return refused.has("$builder") ? [] : [checked];
  });
}
