import * as ts from "typescript";
import type { Diagnostic, ExpandOptions } from "../api.js";
import { diagnostic, type Report } from "../catalogue.js";
import type { Target } from "../model.js";
import { hasModifier, nameOf, parse, type SourceFile } from "../syntax.js";
import { ANNOTATIONS } from "./annotations.js";
import type { ReadContext } from "./context.js";
import { readUses, type Use } from "./decorators.js";
import { type Binding, readBindings } from "./imports.js";
import { readProject } from "./project.js";
import { Scopes } from "./scope.js";
import { readClass, readMethod } from "./targets.js";

export interface FileModel {
  readonly file: SourceFile;
  readonly scopes: Scopes;
  readonly bindings: ReadonlyMap<string, Binding>;
  readonly uses: readonly Use[];
  /** The identifiers with which the uses refer to their imports. */
  readonly heads: ReadonlySet<ts.Node>;
  readonly decorators: ReadonlySet<ts.Node>;
  readonly targets: readonly Target[];
  /** What has been reported so far. */
  readonly diagnostics: Diagnostic[];
  readonly report: Report;
}

function isOwner(node: ts.Node): node is ts.ClassDeclaration {
  const isAmbient = ts.findAncestor(node, (up) => hasModifier(up, ts.SyntaxKind.DeclareKeyword));
  return (
    ts.isClassDeclaration(node) &&
    nameOf(node.name) !== undefined &&
    !isAmbient &&
    "statements" in node.parent
  );
}

function isBuildableMethod(node: ts.Node): node is ts.MethodDeclaration {
  return (
    ts.isMethodDeclaration(node) &&
    nameOf(node.name) !== undefined &&
    node.body !== undefined &&
    isOwner(node.parent)
  );
}

function reportLeftover(
  { kind, label, span, node: { parent: node } }: Use,
  hasBuilder: (node: ts.Node) => boolean,
  report: Report,
): void {
  if (kind === "Builder")
    return report("misplaced", span, {
      decorator: label,
      place: "a named class declaration, or on a method of one that has a body",
    });
  if (kind !== "Validate" && !ANNOTATIONS.has(kind)) {
    const known = `one of ${[...ANNOTATIONS.keys(), "Validate"]
      .filter((name) => name !== "Singular")
      .map((name) => `@Builder.${name}`)
      .join(", ")}`;
    return report("unknownOption", span, { name: label, place: "@Builder", known });
  }
  const member = ts.isParameter(node) ? node.parent : node;
  const owner = ts.isMethodDeclaration(member) && member !== node ? member : member.parent;
  if (ts.isClassElement(member) && !hasBuilder(owner)) {
    return report("orphanAnnotation", span, {
      annotation: label,
      owner: ts.isClassLike(owner) ? "its class" : "its method",
    });
  }
  report("misplaced", span, {
    decorator: label,
    place:
      kind === "Validate"
        ? "an instance method without parameters"
        : "a property or a named parameter",
  });
}

/** Gives nothing for a file without Buildwright's decorators. */
export function readFile(
  fileName: string,
  text: string,
  options: ExpandOptions,
): FileModel | undefined {
  const file = parse(fileName, text);
  const scopes = new Scopes();
  const bindings = readBindings(file, options);
  const waiting = bindings.size > 0 ? readUses(file, bindings, scopes) : new Map<ts.Node, Use[]>();
  const uses = [...waiting.values()].flat();
  if (uses.length === 0) return undefined;

  const diagnostics: Diagnostic[] = [];
  const report: Report = (name, where, details) =>
    void diagnostics.push(diagnostic(name, where, details));
  const { defaults, problems } = readProject(options.project);
  for (const problem of problems) report("projectOption", uses[0]!.span, { problem });
  const take: ReadContext["take"] = (node, wanted) => {
    const all = waiting.get(node) ?? [];
    if (all.length > 0)
      waiting.set(
        node,
        all.filter((use) => !wanted(use)),
      );
    return all.filter(wanted);
  };
  const context: ReadContext = { report, scopes, defaults, take };

  const targets = [...waiting.keys()].flatMap((node) => {
    if (!isOwner(node) && !isBuildableMethod(node)) return [];
    const [use, ...again] = take(node, ({ kind }) => kind === "Builder");
    for (const { span } of again) report("repeated", span, { what: "@Builder" });
    if (!use) return [];
    return [
      ts.isClassDeclaration(node) ? readClass(node, use, context) : readMethod(node, use, context),
    ];
  });
  const decorated = new Set(
    uses.filter(({ kind }) => kind === "Builder").map(({ node }) => node.parent as ts.Node),
  );
  for (const use of [...waiting.values()].flat())
    reportLeftover(use, (node) => decorated.has(node), report);
  const [heads, decorators] = [
    new Set(uses.map(({ head }) => head)),
    new Set(uses.map(({ node }) => node)),
  ];
  return { file, scopes, bindings, uses, heads, decorators, targets, diagnostics, report };
}
