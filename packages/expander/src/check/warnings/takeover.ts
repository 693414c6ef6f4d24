// An instance method's builder that hides the one of another method in an ancestor.
import * as ts from "typescript";
import type { FileModel } from "../../model/file.js";
import type { Target } from "../../model/target.js";
import { publicName } from "../../names.js";
import { isStatic } from "../../syntax/classes.js";
import { hasModifier, nameOf } from "../../syntax/nodes.js";
import { quote } from "../../text/code.js";
import { ancestryOf } from "./ancestry.js";
import { setOption } from "./fixes.js";
import type { Warn } from "./warn.js";

export function warnOfTakeover(target: Target, model: FileModel, warn: Warn): void {
  const { method, options, name } = target;
  const entry = options.builderMethodName;
  if (!method || isStatic(method) || entry === "") return;
  const methodName = nameOf(method.name)!;
  const { local, unseen, isFromPackage } = ancestryOf(target, model);
  const hasThisEntry = (other: Target): boolean =>
    other.method !== undefined &&
    !isStatic(other.method) &&
    other.options.builderMethodName === entry;
  const inherited = local.flatMap((ancestor) =>
    model.targets.filter((other) => other.owner === ancestor && hasThisEntry(other)),
  )[0];

  let replaces: string;
  if (inherited) {
    if (nameOf(inherited.method!.name) === methodName) return;
    replaces = `replaces that of ${inherited.name}`;
  } else {
    // Of a parent in another of the project's files, only the default name can be suspected.
    const isOverride = hasModifier(method, ts.SyntaxKind.OverrideKeyword);
    if (!unseen || isFromPackage || isOverride || options.spans["builderMethodName"]) return;
    replaces = "replaces any that a method of its parent has";
  }
  const suggestion = `${publicName(methodName)}Builder`;
  warn(
    "takenOver",
    target.span,
    { entry, name, replaces, suggestion },
    setOption(target, "builderMethodName", quote(suggestion)),
  );
}
