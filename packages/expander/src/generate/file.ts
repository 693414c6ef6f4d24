import * as ts from "typescript";
import type { ExpandOptions, Expansion, Waiver } from "../api.js";
import type { FileModel } from "../model/file.js";
import type { Target } from "../model/target.js";
import { hasSyntaxError, modifiersOf, type SourceFile, spanOf } from "../syntax/nodes.js";
import { Edits } from "../text/edits.js";
import { editClass } from "./class.js";
import { FieldLinks } from "./field-links.js";
import { addClassImports, addRuntimeImports, removeDecoratorImports } from "./imports.js";

function removeDecorators({ uses, file: { text } }: FileModel, edits: Edits): void {
  for (const { node } of uses) {
    edits.blank(spanOf(node));
    // Without its decorator, a member that starts with `[` or `*` would continue an unterminated
    // property before it.
    const owner = node.parent.parent;
    const previous =
      ts.isClassLike(owner) &&
      modifiersOf(node.parent)[0] === node &&
      owner.members[owner.members.indexOf(node.parent as never) - 1];
    if (previous && ts.isPropertyDeclaration(previous) && text[previous.end - 1] !== ";") {
      edits.insert(previous.end, spanOf(node), ";");
    }
  }
}

/** A class whose heading is half-typed has no sure place for members. */
function hasBody(
  { name, typeParameters, heritageClauses, members }: ts.ClassDeclaration,
  file: SourceFile,
): boolean {
  const brace = members.pos - 1;
  const isWhole =
    ((heritageClauses ?? typeParameters)?.end ?? 0) <= brace &&
    !heritageClauses?.some(({ types }) => types.length === 0);
  return file.text[brace] === "{" && isWhole && !hasSyntaxError(file, name!.end, brace);
}

export function generateFile(
  model: FileModel,
  targets: readonly Target[],
  options: ExpandOptions,
): Expansion {
  const { text: source } = model.file;
  const edits = new Edits(source);
  if (targets.length > 0) {
    addRuntimeImports(
      model,
      targets.some((target) => target.options.metadata),
      edits,
    );
  }
  const byClass = new Map<ts.Node, Target[]>();
  for (const target of targets.filter(({ owner }) => hasBody(owner, model.file))) {
    byClass.set(target.owner, [...(byClass.get(target.owner) ?? []), target]);
  }
  const waivers: Waiver[] = [...byClass.values()].flatMap((ofClass) =>
    editClass(ofClass, model, options, edits),
  );
  addClassImports(model, edits);

  // A decorator that stays is checked twice over: its options here, and its functions where they are moved to.
  if (options.keepDecorators) waivers.push(...model.uses.map(({ node }) => spanOf(node)));
  else {
    removeDecorators(model, edits);
    removeDecoratorImports(model, edits);
  }
  const edited = [...byClass.values()].flat();
  const links = options.keepDecorators ? new FieldLinks(edited, model, edits) : undefined;
  const { text, segments } = edits.apply();
  const diagnostics = model.diagnostics.toSorted((a, b) => a.start - b.start);
  const expansion = {
    text,
    segments,
    diagnostics,
    warnings: model.warnings.toSorted((a, b) => a.start - b.start),
    waivers,
  };
  return links?.addTo(expansion) ?? expansion;
}
