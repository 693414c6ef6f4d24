import type * as ts from "typescript";
import { accesses, membersOf } from "./accesses.js";
import { type Context, isWritten, toSource } from "./context.js";
import { type Field, nameOf } from "./fields.js";
import { sigilOf } from "./spelling.js";

/** The field's key in `builder.$set({ ... })`. `$set` ignores keys that it does not know, so a rename that missed one would go unnoticed. */
function keysIn(
  { ts }: Context,
  checker: ts.TypeChecker,
  file: ts.SourceFile,
  field: Field,
): ts.RenameLocation[] {
  const key = nameOf(field).slice(sigilOf(nameOf(field)).length);
  return accesses(ts, file, ["$set"]).flatMap(({ expression, parent }) => {
    const values = ts.isCallExpression(parent) ? parent.arguments[0] : undefined;
    const property =
      values &&
      ts.isObjectLiteralExpression(values) &&
      values.properties.find(({ name }) => name && "text" in name && name.text === key);
    if (
      !property ||
      !membersOf(ts, checker.getTypeAtLocation(expression)).some(
        ({ script, segment }) =>
          script === field.script && segment.source.start === field.name.start,
      )
    )
      return [];
    const start = property.name!.getStart() + (ts.isStringLiteral(property.name!) ? 1 : 0);
    return [
      {
        fileName: file.fileName,
        textSpan: { start, length: key.length },
        ...(ts.isShorthandPropertyAssignment(property) && { suffixText: `: ${key}` }),
      },
    ];
  });
}

/** Where the user's text names the fields and the compiler sees no reference: in options, and as keys for `$set`. */
export function mentionsOf(
  context: Context,
  fields: readonly Field[],
  fileNames?: readonly string[],
): ts.RenameLocation[] {
  const program = context.inner.getProgram();
  if (!program || fields.length === 0) return [];
  const files = program
    .getSourceFiles()
    .filter(({ fileName }) => fileNames?.includes(fileName) ?? true);
  return fields.flatMap((field) => {
    const keys = files.flatMap((file) => keysIn(context, program.getTypeChecker(), file, field));
    const strings = field.strings.map((textSpan) => ({
      fileName: field.script.fileName,
      textSpan,
    }));
    return [
      ...strings,
      ...keys.filter((place) => isWritten(context, place)).map((place) => toSource(context, place)),
    ];
  });
}
