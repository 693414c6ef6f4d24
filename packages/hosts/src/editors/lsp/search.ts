// What the shared searches ask of a host, answered by the compiler's language server and its API.
import { normalize } from "node:path";
import type { HostChecker } from "@buildwright/expander";
import type * as ts from "typescript";
import type {
  Location,
  LocationLink,
  TextDocumentPositionParams,
} from "vscode-languageserver-protocol";
import { bundledCompiler } from "../../shared/project/bundled-compiler.js";
import type { TypeScript } from "../../shared/whole-program/typescript.js";
import { type Keys, keysIn, mayHaveKeys } from "../shared/keys.js";
import type { ExpandedFiles, Place } from "../shared/places.js";
import type { Searcher } from "../shared/search.js";
import { twinAt } from "../shared/twins.js";
import type { DeclaredName } from "./checker.js";
import type { RequestContext } from "./context.js";
import type { Document } from "./document.js";

export function locationOfTarget(target: Location | LocationLink): Location {
  if ("uri" in target) return target;
  return { uri: target.targetUri, range: target.targetSelectionRange };
}

/** Chooses the types whose properties are wanted, from the type of a node. */
type Choose = (type: unknown, types: HostChecker) => Promise<readonly unknown[]>;

const parsedKeys = new WeakMap<Document, Keys>();

export class Search implements Searcher {
  readonly scripts: ExpandedFiles["scripts"];

  constructor(protected readonly context: RequestContext) {
    this.scripts = context.scripts;
  }

  /** Loaded on first use, which most requests never come to. */
  get ts(): TypeScript {
    return bundledCompiler() as TypeScript;
  }

  /** The parameters of a request at the start of a place. */
  at({ fileName, textSpan }: Place): TextDocumentPositionParams {
    return this.context.documentNamed(fileName)!.at(textSpan.start);
  }

  textOf(fileName: string): string {
    return this.context.documentNamed(fileName)?.expanded.content ?? "";
  }

  async definitions(origin: Place): Promise<Place[]> {
    const { context } = this;
    const found = await context.ask<(Location | LocationLink)[]>(
      "textDocument/definition",
      this.at(origin),
    );
    return [found ?? []]
      .flat()
      .flatMap((target) => context.placeOf(locationOfTarget(target)) ?? []);
  }

  fileNames(): string[] {
    return [...this.context.projects.sources.values()].map(({ fileName }) => fileName);
  }

  keysIn(fileName: string): Keys {
    const document = this.context.documentNamed(fileName);
    if (!document || !this.#mayHaveKeys(document)) return { keys: [], objects: [] };
    if (!parsedKeys.has(document)) parsedKeys.set(document, keysIn(this.ts, document.parsed));
    return parsedKeys.get(document)!;
  }

  propertyOf(fileName: string, node: ts.Node, name: string): Promise<Place[]> {
    return this.#declarations(fileName, node, name, async (type, types) =>
      types.alternatives(type),
    );
  }

  settersOf(fileName: string, builder: ts.Node): Promise<Place[]> {
    return this.#declarations(fileName, builder, undefined, async (type, types) => {
      const uncheckedOf = async (each: unknown): Promise<unknown> => {
        const method = await types.propertyType(each, "$unchecked");
        return (method && (await types.returnType(method))) ?? each;
      };
      return Promise.all((await types.alternatives(type)).map(uncheckedOf));
    });
  }

  /** Generated code has a key only where the user's text has one, or names an inherited field. */
  #mayHaveKeys({ source, script }: Document): boolean {
    return mayHaveKeys(source.content) || script?.expansion.text.includes("null! as [") === true;
  }

  async #declarations(
    fileName: string,
    { pos, end }: ts.Node,
    name: string | undefined,
    choose: Choose,
  ): Promise<Place[]> {
    const document = this.context.documentNamed(fileName)!;
    // The API has a connection of its own, and knows of an edit only once a request has followed it.
    await this.context.ask("custom/projectInfo", { textDocument: { uri: document.uri } });
    const names = await this.context.withTypes(document, async ({ types, declarationsIn }) => {
      const type = await types.typeAt({ pos, end });
      const chosen = type ? await choose(type, types) : [];
      return (await Promise.all(chosen.map((each) => declarationsIn(each, name)))).flat();
    });
    return (names ?? []).flatMap((each) => this.#placeOf(each) ?? []);
  }

  /** The API follows no declaration map, so a name in a compiled library is led to its source here. */
  #placeOf({ fileName, end, text }: DeclaredName): Place | undefined {
    const document = this.context.documentNamed(normalize(fileName));
    if (!document) return undefined;
    const quote = /["']/.test(document.expanded.content[end - 1]!) ? 1 : 0;
    const textSpan = { start: end - quote - text.length, length: text.length };
    const source = this.context.sourceBehind(document);
    const twin = source && twinAt(this.ts, document.parsed, textSpan.start, source.parsed).twin;
    if (twin) return { fileName: source.fileName, textSpan: twin.span };
    return { fileName: document.fileName, textSpan };
  }
}
