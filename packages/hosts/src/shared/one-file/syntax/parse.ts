import * as ts from "typescript";

/** Members that are internal to the bundled version. */
interface Internals {
  readonly objectAllocator: Record<
    "getNodeConstructor" | "getTokenConstructor" | "getIdentifierConstructor",
    () => { prototype: object }
  >;
  getTokenPosOfNode(node: ts.Node, file: ts.SourceFile): number;
}

export interface ParsedFile extends ts.SourceFile {
  readonly parseDiagnostics: readonly ts.Diagnostic[];
}

/** The methods of the language service's nodes that ts-blank-space calls. */
const METHODS = {
  forEachChild(
    this: ts.Node,
    visit: (node: ts.Node) => unknown,
    visitList?: (nodes: ts.NodeArray<ts.Node>) => unknown,
  ): unknown {
    return ts.forEachChild(this, visit, visitList);
  },
  getStart(this: ts.Node, file: ts.SourceFile): number {
    return (ts as unknown as Internals).getTokenPosOfNode(this, file);
  },
  getFullStart(this: ts.Node): number {
    return this.pos;
  },
  getEnd(this: ts.Node): number {
    return this.end;
  },
  getText(this: ts.Node, file: ts.SourceFile): string {
    return file.text.slice(this.getStart(file), this.end);
  },
  getFullText(this: ts.Node, file: ts.SourceFile): string {
    return file.text.slice(this.pos, this.end);
  },
};

const allocator = (ts as unknown as Internals).objectAllocator;
Object.assign(allocator.getNodeConstructor().prototype, METHODS);
Object.assign(allocator.getTokenConstructor().prototype, METHODS);
Object.assign(allocator.getIdentifierConstructor().prototype, METHODS);

/** Parses the text as a module. In a script, `await (x)` would be a call. */
export function parse(fileName: string, text: string): ParsedFile {
  return ts.createSourceFile(fileName, text, {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
    setExternalModuleIndicator: (file) => Object.assign(file, { externalModuleIndicator: true }),
  }) as ParsedFile;
}
