// Which fields a class's own code can see while an instance is constructed.
import * as ts from "typescript";
import { hasOtherDecorators } from "../../model/file.js";
import { instanceMembers } from "../../syntax/classes.js";
import { propertyOfThis } from "../../syntax/expressions.js";
import { hasModifier, nameOf, walk } from "../../syntax/nodes.js";
import type { GenerateContext } from "../context.js";

/** `this.format()` hands the whole instance to `format`, and so does `(this.format!)()`. */
function isCalled(access: ts.Node): boolean {
  const { parent } = access;
  if (ts.isCallExpression(parent)) return parent.expression === access;
  if (ts.isTaggedTemplateExpression(parent)) return parent.tag === access;
  const isWrapper =
    ts.isParenthesizedExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isAssertionExpression(parent) ||
    ts.isSatisfiesExpression(parent) ||
    ts.isExpressionWithTypeArguments(parent);
  return isWrapper && isCalled(parent);
}

/** Whether only its initializers run when the class is constructed or its fields are assigned. */
function runsOnlyInitializers({ target, model }: GenerateContext): boolean {
  const { owner, parent, fields } = target;
  if (parent || hasOtherDecorators(owner, model)) return false;
  if (fields.some(({ assigned, accessor }) => !assigned || accessor)) return false;
  return !owner.members.some(
    (member) =>
      ts.isConstructorDeclaration(member) ||
      hasModifier(member, ts.SyntaxKind.AccessorKeyword) ||
      hasOtherDecorators(member, model),
  );
}

/**
 * The properties that the initializers name, as in `slug = slugify(this.title)`. Nothing if code
 * could see others too, as in `slug = this.describe()`.
 */
export function visibleProperties(context: GenerateContext): ReadonlySet<string> | undefined {
  if (!runsOnlyInitializers(context)) return undefined;
  const properties = instanceMembers(context.target.owner).filter(ts.isPropertyDeclaration);
  const declared = new Set(properties.map(({ name }) => nameOf(name)));
  const visible = new Set<string>();
  let escapes = false;
  for (const { initializer } of properties) {
    if (!initializer) continue;
    walk(initializer, (node) => {
      if (node.kind === ts.SyntaxKind.SuperKeyword) escapes = true;
      if (node.kind !== ts.SyntaxKind.ThisKeyword) return;
      const access = node.parent;
      const name = ts.isPropertyAccessExpression(access) ? propertyOfThis(access) : undefined;
      if (name !== undefined && declared.has(name) && !isCalled(access)) visible.add(name);
      else escapes = true;
    });
  }
  return escapes ? undefined : visible;
}
