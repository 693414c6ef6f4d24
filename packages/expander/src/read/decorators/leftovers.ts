import * as ts from "typescript";
import type { Report } from "../../catalogue/index.js";
import type { Use } from "../../model/file.js";
import { ANNOTATIONS } from "./annotations.js";

/** The annotations that go on a method, each with the kind of method. */
const ON_METHODS = new Map([
  ["Validate", "an instance method without parameters"],
  ["Method", "a static method with a plain name and a body"],
]);

function knownAnnotations(): string {
  const names = [...ANNOTATIONS.keys(), ...ON_METHODS.keys()].filter((name) => name !== "Singular");
  return `one of ${names.map((name) => `@Builder.${name}`).join(", ")}`;
}

/** Says why no reader took a decorator. */
export function reportLeftover(
  { kind, label, span, node: { parent: decorated } }: Use,
  hasBuilder: (node: ts.Node) => boolean,
  report: Report,
): void {
  if (kind === "Builder") {
    const place = "a named class declaration, or on a method of one that has a body";
    return report("misplaced", span, { decorator: label, place });
  }
  if (kind === "Default") return report("needlessDefault", span, {});
  if (!ON_METHODS.has(kind) && !ANNOTATIONS.has(kind)) {
    return report("unknownOption", span, {
      name: label,
      place: "@Builder",
      known: knownAnnotations(),
    });
  }
  const member = ts.isParameter(decorated) ? decorated.parent : decorated;
  const isMethodParameter = ts.isMethodDeclaration(member) && member !== decorated;
  const target = isMethodParameter ? member : member.parent;
  if (ts.isClassElement(member) && !hasBuilder(target)) {
    const owner = ts.isClassLike(target) ? "its class" : "its method";
    return report("orphanAnnotation", span, { annotation: label, owner });
  }
  const place = ON_METHODS.get(kind) ?? "a property or a named parameter";
  report("misplaced", span, { decorator: label, place });
}
