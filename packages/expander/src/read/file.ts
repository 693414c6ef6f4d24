import * as ts from "typescript";
import type { Diagnostic, ExpandOptions } from "../api.js";
import { diagnostic, type Report } from "../catalogue/index.js";
import type { FileModel, Use } from "../model/file.js";
import { hasModifier, nameOf, parse } from "../syntax/nodes.js";
import { Scopes } from "../syntax/scopes.js";
import type { ReadContext } from "./context.js";
import { readBindings } from "./decorators/imports.js";
import { reportLeftover } from "./decorators/leftovers.js";
import { readProject } from "./decorators/project.js";
import { readUses } from "./decorators/uses.js";
import { readClass, readMethod } from "./targets.js";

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
    if (all.length > 0) {
      waiting.set(
        node,
        all.filter((use) => !wanted(use)),
      );
    }
    return all.filter(wanted);
  };
  const context: ReadContext = { report, scopes, defaults, take, kept: new Map() };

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
  for (const use of [...waiting.values()].flat()) {
    reportLeftover(use, (node) => decorated.has(node), report);
  }
  const heads = new Set(uses.map(({ head }) => head));
  const decorators = new Set(uses.map(({ node }) => node));
  return {
    file,
    scopes,
    bindings,
    uses,
    heads,
    decorators,
    targets,
    diagnostics,
    warnings: [],
    report,
  };
}
