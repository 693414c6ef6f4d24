import type * as ts from "typescript";
import { LIMITS } from "../limits.js";
import { type AddedMember, addedMembers } from "../model/added-members.js";
import type { FileModel } from "../model/file.js";
import type { Target } from "../model/target.js";
import { checkAnnotations } from "./annotations.js";
import { checkJson } from "./json/index.js";
import { checkMembers } from "./members.js";
import { checkRules } from "./rules.js";
import { checkOwnMethods, checkSetters } from "./setters.js";
import { warnAbout } from "./warnings/index.js";

function isWithinLimits(target: Target, { ancestry, report }: FileModel): boolean {
  const { name, span, owner, fields, method } = target;
  const refuse = (count: string, things: string, limit: number): false => {
    report("tooLarge", span, { name, count, things, limit: `${limit}` });
    return false;
  };
  if (fields.length > LIMITS.fields) return refuse(`${fields.length}`, "fields", LIMITS.fields);
  if (method || ancestry.of(owner).ancestors.length < LIMITS.levels) return true;
  return refuse(`over ${LIMITS.levels}`, "levels of inheritance", LIMITS.levels);
}

/**
 * Reports what cannot be honoured, and gives the targets without it, so that the rest of a builder
 * still works in an editor.
 */
export function checkFile(model: FileModel): Target[] {
  const { report } = model;
  const taken = new Map<ts.Node, AddedMember[]>();
  return model.targets.flatMap((target): Target[] => {
    if (!isWithinLimits(target, model)) return [];
    if (!taken.has(target.owner)) taken.set(target.owner, []);
    const refused = checkMembers(target, taken.get(target.owner)!, report);
    const options = { ...target.options };
    if (refused.has(options.builderMethodName)) options.builderMethodName = "";
    if (refused.has("toBuilder")) options.toBuilder = false;
    const checked = {
      ...target,
      options,
      fields: checkSetters(target, report),
      ownMethods: checkOwnMethods(target, report),
      refused: addedMembers(target).filter(({ name }) => refused.has(name)),
    };
    checkAnnotations(checked, model);
    checkRules(checked, target, report);
    checkJson(checked, model);
    warnAbout(checked, model);
    return refused.has("$builder") ? [] : [checked];
  });
}
