// An instance method's builder that hides the one of another method in an ancestor.
import * as ts from "typescript";
import type { FileModel } from "../../model/file.js";
import type { Ancestor } from "../../model/lookups.js";
import type { Target } from "../../model/target.js";
import { capitalize, publicName } from "../../names.js";
import { instanceMembers, isStatic, membersNamed } from "../../syntax/classes.js";
import { nameOf, textOf } from "../../syntax/nodes.js";
import { quote } from "../../text/code.js";
import { setOption } from "./fixes.js";
import { warnerFor } from "./warn.js";

/** The ancestor's instance method whose builder starts with `entry()`. */
function methodStartedBy(
  entry: string,
  { node, isCompiled }: Ancestor,
  model: FileModel,
): string | undefined {
  const methods = instanceMembers(node).filter(ts.isMethodDeclaration);
  if (!isCompiled) {
    const found = methods.find((one) => model.targetOf(one)?.options.builderMethodName === entry);
    return nameOf(found?.name);
  }
  // There `builder(): Repository.SaveBuilder` is all that is left of `@Builder save()`.
  const results = membersNamed(node, entry)
    .filter(ts.isMethodDeclaration)
    .map(({ type }) => /[.$](\w+)Builder\b/.exec(type ? textOf(type) : "")?.[1]);
  return methods
    .flatMap(({ name }) => nameOf(name) ?? [])
    .find((name) => results.includes(capitalize(publicName(name))));
}

export function warnOfTakeover(target: Target, model: FileModel): void {
  const { method, options, name, owner } = target;
  const entry = options.builderMethodName;
  if (!method || isStatic(method) || entry === "") return;
  const methodName = nameOf(method.name)!;
  for (const ancestor of model.ancestry.of(owner).ancestors) {
    const inherited = methodStartedBy(entry, ancestor, model);
    if (inherited === methodName) return;
    if (inherited === undefined) continue;
    const replaced = `${nameOf(ancestor.node.name)}.${inherited}`;
    const suggestion = `${publicName(methodName)}Builder`;
    const isNew = ancestor.isInstalled || (model.isElsewhere(ancestor.node) && entry !== "builder");
    return warnerFor(target, model, isNew)(
      "takenOver",
      target.span,
      { entry, name, replaced, suggestion },
      setOption(target, "builderMethodName", quote(suggestion)),
    );
  }
}
