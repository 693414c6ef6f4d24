import * as ts from "typescript";
import type { DeclarationOptions, Declarations, Diagnostic } from "../api.js";
import { diagnostic } from "../catalogue/index.js";
import {
  type AddedMethod,
  compatibleOverload,
  declaration,
  fitsInherited,
  signaturesOf,
} from "../generate/members/signatures.js";
import {
  angled,
  type Destination,
  freshName,
  HIDDEN,
  GenerateContext,
} from "../generate/context.js";
import { namespaceOf, typeDeclarations } from "../generate/types/namespace.js";
import { addedMembers, declarationsOf, standInsOf } from "../model/added-members.js";
import type { FileModel } from "../model/file.js";
import type { Target } from "../model/target.js";
import { isVariableName } from "../names.js";
import { localAncestors, parentOf } from "../syntax/classes.js";
import { isEntityName } from "../syntax/expressions.js";
import { PACKAGE } from "../syntax/imports.js";
import { nameOf, spanOf } from "../syntax/nodes.js";
import { block, type Code, code, doc, isEmpty, lines, quote } from "../text/code.js";
import { Output } from "../text/edits.js";
import { isExportedByName, Reach } from "./reach.js";

type Refuse = (
  target: Target,
  node: ts.Node | undefined,
  details: { what: string; reason: string; fix: string },
) => void;

const exportIt = (name: string): { reason: string; fix: string } => ({
  reason: `it uses "${name}", which the file does not export`,
  fix: `Export "${name}"`,
});

function declarationFile(reach: Reach, refuse: Refuse): Destination {
  return {
    canCopy: (node) => reach.obstacle(node) === undefined,
    typeOf: () => undefined,
    hasAliases: false,
    giveUp(what, node, target, why) {
      if (why) return refuse(target, node, { what, ...why });
      const isComputed =
        !node || (ts.isExpressionWithTypeArguments(node) && !isEntityName(node.expression));
      const obstacle = isComputed ? undefined : reach.obstacle(node);
      const computed = {
        reason: "it comes from an expression",
        fix: node
          ? "Assign the expression to an exported constant, and extend that"
          : "Write the type out",
      };
      refuse(target, node, { what, ...(obstacle === undefined ? computed : exportIt(obstacle)) });
    },
  };
}

/** Why an augmentation cannot describe the builder at all. */
function whyUnreachable(target: Target, reach: Reach): { reason: string; fix: string } | undefined {
  const { owner, className, method, options } = target;
  if (!isExportedByName(owner)) {
    const entry = addedMembers(target).find(({ name }) => name !== "$builder");
    const standIn =
      entry &&
      `, or put the line "declare ${entry.isStatic ? "static " : ""}${entry.name}: () => any;" in it to do without the builder's types there`;
    const fix = `Declare it as "export class ${className}"${standIn ?? ""}`;
    return {
      reason: "only a class that is exported by name at its declaration can be augmented",
      fix,
    };
  }
  if (options.builderMethodName !== "" && !isVariableName(options.builderMethodName)) {
    return { reason: "its builderMethodName is a keyword", fix: "Choose another name" };
  }
  const obstacle = [...(owner.typeParameters ?? []), ...(method?.typeParameters ?? [])]
    .map((parameter) => reach.obstacle(parameter))
    .find(Boolean);
  return obstacle === undefined ? undefined : exportIt(obstacle);
}

/** A local parent that cannot have a builder need not be reached. */
function withoutPlainParent(target: Target, model: FileModel): Target {
  const ancestors = target.parent ? localAncestors(target.owner, model.scopes) : [];
  const isPlain =
    ancestors.length > 0 &&
    !parentOf(ancestors.at(-1)!) &&
    !model.targets.some(({ owner, method }) => !method && ancestors.includes(owner));
  return isPlain && !isExportedByName(ancestors[0]!)
    ? { ...target, parent: undefined, narrowed: [] }
    : target;
}

function augmentation(target: Target, model: FileModel, destination: Destination): Code {
  const { owner, className } = target;
  const context = new GenerateContext(withoutPlainParent(target, model), model, destination);
  const { beside, inside } = typeDeclarations(context, false);
  const declared = (keyword: string, signature: AddedMethod): Code =>
    lines(
      parentOf(owner) &&
        !fitsInherited(signature, context) &&
        lines(doc(HIDDEN), code`${keyword}${compatibleOverload(signature)};`),
      doc(signature.summary),
      code`${keyword}${declaration(signature)};`,
    );
  const signatures = signaturesOf(context).filter(
    (signature) => declarationsOf(target, signature).length === 0,
  );
  const statics = signatures
    .filter(({ isStatic }) => isStatic)
    .map((signature) => declared("function ", signature));
  const methods = signatures
    .filter(({ isStatic }) => !isStatic)
    .map((signature) => declared("", signature));
  const typeParameters = angled((owner.typeParameters ?? []).map(({ name }) => nameOf(name)));
  let all = lines(
    beside,
    namespaceOf("", className, [inside, ...statics]),
    methods.length > 0 && block(code`interface ${className}${typeParameters}`, ...methods),
  );
  for (let outer = owner.parent; ts.isModuleBlock(outer); outer = outer.parent.parent) {
    all = namespaceOf("", nameOf(outer.parent.name)!, [all]);
  }
  return all;
}

/**
 * The builders' types as an augmentation of the source file, from the generators that expansion
 * uses.
 */
export function declareFile(
  model: FileModel,
  targets: readonly Target[],
  options: DeclarationOptions,
): Declarations {
  const unreachable = new Map<string, Diagnostic>();
  const refuse: Refuse = (target, node, details) => {
    const found = diagnostic("unreachable", node ? spanOf(node) : target.span, details);
    unreachable.set(`${found.start} ${found.message}`, found);
  };
  const reach = new Reach(model, options);
  const augmentations = targets.map((target) => {
    const why = whyUnreachable(target, reach);
    if (!why) return augmentation(target, model, declarationFile(reach, refuse));
    const what = `the builder of ${target.name}`;
    if (standInsOf(target).length === 0) refuse(target, undefined, { what, ...why });
    return undefined;
  });

  const output = new Output("\n");
  const runtime = `import type * as ${freshName(model, "$bw")} from "${PACKAGE}/runtime";`;
  const file = lines(
    runtime,
    ...reach.preamble,
    block(`\ndeclare module ${quote(options.moduleSpecifier)}`, ...augmentations),
    "export {};\n",
  );
  output.write(file, { anchor: { start: 0, length: 0 }, report: undefined, margin: "" });
  return {
    text: isEmpty(augmentations) ? undefined : output.text,
    diagnostics: model.diagnostics,
    warnings: model.warnings,
    unreachable: [...unreachable.values()],
  };
}
