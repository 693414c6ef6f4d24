import * as ts from "typescript";
import type { Diagnostic, ExpandOptions } from "../api.js";
import { diagnostic, type Report } from "../catalogue/index.js";
import type { Facts } from "../facts/index.js";
import type { Binding, FileModel, Use } from "../model/file.js";
import type { Lookups } from "../model/lookups.js";
import type { Options } from "../model/options.js";
import type { Target } from "../model/target.js";
import { fileOf, hasModifier, nameOf, parse, type SourceFile } from "../syntax/nodes.js";
import { Scopes } from "../syntax/scopes.js";
import { AncestryReader } from "./ancestry.js";
import type { ReadContext } from "./context.js";
import { readCopies } from "./copies/index.js";
import { readBindings } from "./decorators/imports.js";
import { reportLeftover } from "./decorators/leftovers.js";
import { readProject } from "./decorators/project.js";
import { readUses } from "./decorators/uses.js";
import { jsonReader } from "./json/index.js";
import { readClass, readMethod } from "./targets.js";
import { TypeLookup } from "./types/lookup.js";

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

/** Buildwright's decorators in one file, and what has been read from them. */
interface DecoratedFile {
  readonly bindings: ReadonlyMap<string, Binding>;
  readonly uses: ReadonlyMap<ts.Node, readonly Use[]>;
  /** The uses that no reader has taken yet. */
  readonly waiting: Set<Use>;
  readonly diagnostics: Diagnostic[];
  readonly context: ReadContext;
}

/** Reads the builders of the file that is being expanded and, on demand, of its classes' parents. */
class Reader {
  readonly lookups: Lookups;
  readonly #files = new Map<SourceFile, DecoratedFile>();
  readonly #targets = new Map<ts.Node, Target | undefined>();

  constructor(
    own: SourceFile,
    facts: Facts,
    private readonly options: ExpandOptions,
    private readonly defaults: Partial<Options>,
  ) {
    const scopes = new Scopes();
    const types = new TypeLookup(own, scopes, facts);
    const ancestry = new AncestryReader(types, (node) => this.hasBuilder(node));
    this.lookups = {
      scopes,
      types,
      ancestry,
      targetOf: (node) => this.#targetOf(node),
      usesOn: (node) => this.open(fileOf(node)).uses.get(node) ?? [],
      isElsewhere: (node) => fileOf(node) !== own,
    };
  }

  hasBuilder(node: ts.Node): boolean {
    return (
      this.open(fileOf(node))
        .uses.get(node)
        ?.some(({ kind }) => kind === "Builder") ?? false
    );
  }

  open(file: SourceFile): DecoratedFile {
    const known = this.#files.get(file);
    if (known) return known;
    const bindings = readBindings(file, this.options);
    const uses =
      bindings.size > 0 ? readUses(file, bindings, this.lookups.scopes) : new Map<ts.Node, Use[]>();
    const waiting = new Set([...uses.values()].flat());
    const diagnostics: Diagnostic[] = [];
    const report: Report = (name, where, details, ...fixes) =>
      void diagnostics.push(diagnostic(name, where, details, fixes));
    const take: ReadContext["take"] = (node, wanted) =>
      (uses.get(node) ?? []).filter((use) => wanted(use) && waiting.delete(use));
    const context = { ...this.lookups, report, take, defaults: this.defaults };
    const opened = { bindings, uses, waiting, diagnostics, context };
    this.#files.set(file, opened);
    return opened;
  }

  #targetOf(node: ts.Node): Target | undefined {
    if (this.#targets.has(node)) return this.#targets.get(node);
    // A class that extends itself, by whatever way, finds this.
    this.#targets.set(node, undefined);
    if (!isOwner(node) && !isBuildableMethod(node)) return undefined;
    const { context } = this.open(fileOf(node));
    const [use, ...again] = context.take(node, ({ kind }) => kind === "Builder");
    for (const { span } of again) context.report("repeated", span, { what: "@Builder" });
    if (!use) return undefined;
    const target = ts.isClassDeclaration(node)
      ? readClass(node, use, context)
      : readMethod(node, use, context);
    this.#targets.set(node, target);
    return target;
  }
}

/** Gives nothing for a file without Buildwright's decorators. */
export function readFile(
  fileName: string,
  text: string,
  options: ExpandOptions,
  facts: Facts,
): FileModel | undefined {
  const file = parse(fileName, text);
  const { defaults, problems } = readProject(options.project);
  const reader = new Reader(file, facts, options, defaults);
  const { bindings, uses: byNode, waiting, diagnostics, context } = reader.open(file);
  const { report } = context;
  const uses = [...waiting];
  if (uses.length === 0) return undefined;

  for (const problem of problems) report("projectOption", uses[0]!.span, { problem });
  const readJson = jsonReader(context);
  const targets = [...byNode.keys()]
    .flatMap((node) => context.targetOf(node) ?? [])
    .map((target) => ({ ...target, copies: readCopies(target, context), json: readJson(target) }));
  for (const use of waiting) reportLeftover(use, (node) => reader.hasBuilder(node), report);
  return {
    ...reader.lookups,
    file,
    bindings,
    uses,
    heads: new Set(uses.map(({ head }) => head)),
    decorators: new Set(uses.map(({ node }) => node)),
    targets,
    diagnostics,
    warnings: [],
    report,
  };
}
