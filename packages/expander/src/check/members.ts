import type { Report } from "../catalogue/index.js";
import {
  type AddedMember,
  addedMembers,
  declarationsOf,
  isStandIn,
} from "../model/added-members.js";
import type { Target } from "../model/target.js";
import { spanOf } from "../syntax/nodes.js";

/** Gives the names that cannot be added. `taken` holds what earlier builders of the class added. */
export function checkMembers(target: Target, taken: AddedMember[], report: Report): Set<string> {
  const refused = new Set<string>();
  for (const added of addedMembers(target)) {
    const { name } = added;
    const declared = declarationsOf(target, added).find((member) => !isStandIn(member));
    const isTaken = taken.some((other) => other.name === name && other.isStatic === added.isStatic);
    taken.push(added);
    if (!declared && !isTaken) continue;
    const option = target.options.spans["builderMethodName"] ?? target.span;
    const where = declared ? spanOf(declared.name!) : option;
    report("memberTaken", where, { name, owner: target.className });
    refused.add(name);
  }
  return refused;
}
