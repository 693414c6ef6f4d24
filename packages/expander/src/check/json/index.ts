import type { Span } from "../../api.js";
import type { Report } from "../../catalogue/index.js";
import type { FileModel } from "../../model/file.js";
import {
  isOpen,
  type JsonEntry,
  type JsonMember,
  type Obstacle,
  pathsOf,
} from "../../model/json.js";
import type { Target } from "../../model/target.js";
import { hasJson } from "../../read/json/lineage.js";
import { inheritedMembers, isTakenAway } from "../../read/json/members.js";
import { inheritedFieldKeys } from "../../read/members/inherited.js";
import { isBroken, spanOf } from "../../syntax/nodes.js";
import { checkSubtypes } from "./unions.js";
import { warnOfJson } from "./warnings.js";
import { checkWriting } from "./writing.js";

function reportObstacle(obstacle: Obstacle, field: string, span: Span, report: Report): void {
  const { reason } = obstacle;
  if (!("name" in obstacle)) report(obstacle.mistake, span, { field, reason });
  else if (obstacle.mistake === "jsonNested") {
    report("jsonNested", span, { field, name: obstacle.name });
  } else report("jsonClass", span, { field, name: obstacle.name, reason });
}

function checkEntry({ member, merged, type, obstacle }: JsonEntry, report: Report): void {
  const { field, span, name: key } = member;
  if (!field) return;
  // An entry that is closed and has a type may be opened by a parent whose source is not seen.
  if (!isOpen(merged) && !type && field.required && !member.isNarrowed) {
    report("jsonHidden", span, { field: field.name, key });
  }
  if (!obstacle) return;
  const isConverterUseless = member.convert && obstacle.mistake !== "jsonUnseen";
  if (isConverterUseless) report("jsonConverter", span, { field: field.name });
  else reportObstacle(obstacle, field.name, span, report);
}

/** Two members clash if one's path is the other's, or leads through it. */
function checkKeys(members: readonly JsonMember[], report: Report): void {
  const owners = new Map<string, JsonMember>();
  const groups = new Map<string, JsonMember>();
  for (const member of members.filter(isOpen)) {
    const paths = member.keys ?? pathsOf(member).slice(0, 1);
    for (const path of paths) {
      const stages = path.map((_, index) => JSON.stringify(path.slice(0, index + 1)));
      const whole = stages.at(-1)!;
      const first = stages.map((stage) => owners.get(stage)).find(Boolean) ?? groups.get(whole);
      if (first && first !== member) {
        const span = member.field?.annotations.key?.span ?? member.span;
        const [one, other] = [first, member].map(({ field, name }) => field?.name ?? name);
        report("jsonKeyTaken", span, { first: one!, second: other!, key: path.join(".") });
      }
      owners.set(whole, member);
      for (const stage of stages.slice(0, -1)) groups.set(stage, member);
    }
  }
}

/** Whether the class has fields from a builder without `json`, and does not declare them again. */
function inheritsUnread(target: Target, model: FileModel): boolean {
  const { owner, json, signature, settled } = target;
  const nearest = model.ancestry.of(owner).ancestors.find(({ hasBuilder }) => hasBuilder);
  if (!nearest || hasJson(nearest.node, model)) return false;
  const isOwn = (key: string): boolean => json!.entries.some(({ member }) => member.name === key);
  if (!nearest.isCompiled) {
    const fields = inheritedMembers(target, model).filter(({ field }) => field);
    return fields.some((member) => !isOwn(member.name) && !isTakenAway(member, target));
  }
  // A declaration file does not show which fields a constructor of the class's own takes away.
  const keys = signature ? [] : [...inheritedFieldKeys(owner, model)];
  return keys.some((key) => !isOwn(key) && !settled.includes(key));
}

function checkUnused({ fields, narrowed, name }: Target, report: Report): void {
  for (const { annotations } of [...fields, ...narrowed]) {
    const { key, write } = annotations;
    if (key) report("jsonKeyUnused", key.span, { annotation: "@Builder.Key", name });
    if (write) report("jsonKeyUnused", spanOf(write), { annotation: "@Builder.Write", name });
  }
}

export function checkJson(target: Target, model: FileModel): void {
  const { json, name, span, parent } = target;
  const { report } = model;
  if (!json) return checkUnused(target, report);
  for (const entry of json.entries) checkEntry(entry, report);
  checkKeys(
    json.entries.map(({ merged }) => merged),
    report,
  );
  if (json.unreadArgument) {
    reportObstacle(json.unreadArgument.obstacle, json.unreadArgument.name, spanOf(parent!), report);
  }
  if (inheritsUnread(target, model)) report("jsonParent", span, { name });
  checkSubtypes(target, model);
  checkWriting(target, model);
  if (!isBroken(target.owner)) warnOfJson(target, model);
}
