import type { Segment } from "@buildwright/expander";
import type * as ts from "typescript";
import type { TypeScript } from "../../shared/whole-program/typescript.js";
import { ExpandedScript } from "./expanded-script.js";

/** Each `object.name` in the file that has one of the names. */
export function accesses(
  ts: TypeScript,
  file: ts.SourceFile,
  names: readonly string[],
): ts.PropertyAccessExpression[] {
  const found: ts.PropertyAccessExpression[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isPropertyAccessExpression(node) && names.includes(node.name.text)) found.push(node);
    ts.forEachChild(node, visit);
  };
  if (!file.isDeclarationFile && names.some((name) => file.text.includes(name))) visit(file);
  return found;
}

/** The properties of a type that are generated members, each with the segment that declares it. */
export function membersOf(
  ts: TypeScript,
  type: ts.Type,
): { name: string; script: ExpandedScript; segment: Segment }[] {
  return type
    .getNonNullableType()
    .getApparentProperties()
    .flatMap(({ name, declarations }) => {
      const declared = ts.getNameOfDeclaration(declarations?.[0]);
      const script = ExpandedScript.of(declared?.getSourceFile());
      const segment = declared && script?.positions.segmentAt(declared.getStart());
      return script && segment?.member ? [{ name, script, segment }] : [];
    });
}
