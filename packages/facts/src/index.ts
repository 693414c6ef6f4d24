// Answers the expander's questions about other files, and says what the answers rest on.
import type { DeclarationFact, Facts, Place, Route, TypeFact } from "@buildwright/expander";
import { declarationFact, modifiersOf, nodeAt } from "@buildwright/expander/syntax";
import * as ts from "typescript";
import { Describer } from "./checker/describe.js";
import { createProgram } from "./checker/program.js";
import { Modules } from "./modules.js";
import { Names } from "./names.js";
import { Reach } from "./reach.js";
import { routeTo } from "./routes.js";
import type { Basis, Workspace } from "./workspace.js";

export type * from "./workspace.js";

/** The parts of a file's decorated classes that a builder may ask about. */
function likelyQuestions({ statements }: ts.SourceFile): ts.Node[] {
  return statements
    .filter(ts.isClassDeclaration)
    .filter((node) => modifiersOf(node).some(ts.isDecorator))
    .flatMap(({ heritageClauses = [], members }) => [
      ...heritageClauses.filter(({ token }) => token === ts.SyntaxKind.ExtendsKeyword),
      ...members.filter((member) => !ts.isMethodDeclaration(member)),
    ]);
}

/** The facts for one expansion of one file. */
export class FileFacts implements Facts {
  readonly #modules: Modules;
  readonly #names: Names;
  readonly #reach: Reach;
  #checked: { program: ts.Program; describer: Describer; size: number } | undefined;

  constructor(fileName: string, text: string, workspace: Workspace) {
    this.#modules = new Modules(workspace, { fileName, text });
    this.#names = new Names(this.#modules);
    this.#reach = new Reach(this.#modules, this.#names);
  }

  get basis(): Basis {
    const paths = new Set(this.#reach.trail.paths);
    paths.delete(this.#modules.own.fileName);
    return { paths, usesAmbientFiles: this.#modules.usesAmbientFiles };
  }

  declarationsOf(name: Place): DeclarationFact[] {
    const node = this.#parsedNodeAt(name);
    return node ? this.#names.follow(node, this.#reach.trail).map(declarationFact) : [];
  }

  routeTo(declaration: Place): Route | undefined {
    const node = this.#parsedNodeAt(declaration);
    return node && routeTo(node, this.#modules, this.#reach.trail);
  }

  typeAt(place: Place): TypeFact {
    const modules = this.#modules;
    const reach = this.#reach;
    const asked = this.#parsedNodeAt(place);
    // A question that needs one more import needs a new program, so the first provides for more.
    if (!this.#checked) reach.add(likelyQuestions(modules.fileAt(modules.own.fileName)!));
    if (asked) reach.add([asked]);

    const { size } = reach;
    if (this.#checked?.size !== size) {
      const program = createProgram(modules, reach);
      const describer = new Describer(program.getTypeChecker(), modules.own.fileName);
      this.#checked = { program, describer, size };
    }
    const file = this.#checked.program.getSourceFile(this.#pathOf(place));
    const node = file && nodeAt(file, place);
    if (node) return this.#checked.describer.typeAt(node);
    return {
      kind: "unresolved",
      reason: "the compiler reads its file in another way",
      text: "any",
    };
  }

  /** The expander has its own file under the host's name for it, which may be spelled otherwise. */
  #pathOf({ fileName }: Place): string {
    return this.#modules.hasRead(fileName) ? fileName : this.#modules.own.fileName;
  }

  #parsedNodeAt(place: Place): ts.Node | undefined {
    return nodeAt(this.#modules.fileAt(this.#pathOf(place))!, place);
  }
}
