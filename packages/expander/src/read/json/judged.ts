// Version 0.2.0 left a type from another file to the field's check. Where that check takes any
// value, the program was right, so its problems keep their wording and their paths.
import * as ts from "typescript";
import type { Check } from "../../model/annotations.js";
import type { Field } from "../../model/field.js";
import { type JsonType, typesWithin } from "../../model/json.js";
import type { Lookups } from "../../model/lookups.js";
import { isFunction, isReference, unwrap } from "../../syntax/expressions.js";
import { specifierOf } from "../../syntax/imports.js";
import { contains } from "../../syntax/nodes.js";
import { judgesAnything } from "./functions.js";

/** Whether the type names an import, itself or through the file's own types. */
function namesImport(node: ts.Node, lookups: Lookups, seen = new Set<ts.Node>()): boolean {
  if (seen.has(node)) return false;
  seen.add(node);
  const leadsToImport = (declaration: ts.Node): boolean => {
    if (ts.isTypeAliasDeclaration(declaration) || ts.isInterfaceDeclaration(declaration)) {
      return namesImport(declaration, lookups, seen);
    }
    const statement = ts.findAncestor(declaration, ({ parent }) => ts.isSourceFile(parent));
    return specifierOf(statement as ts.Statement) !== undefined;
  };
  return contains(
    node,
    (inner) =>
      isReference(inner) && lookups.scopes.lookUp(ts.idText(inner), inner).some(leadsToImport),
  );
}

function hasUntypedParameter({ test }: Check): boolean {
  const inline = unwrap(test);
  return isFunction(inline) && !inline.parameters[0]?.type;
}

/** A check that comes first gets JSON, so the type's values must look the same there. */
const isChangedByReading = ({ kind }: JsonType): boolean =>
  /^(date|set|map|class|handWritten|opaque|undefined)$/.test(kind);

export function isCheckedFirst(field: Field, type: JsonType, lookups: Lookups): boolean {
  const { annotations, collection, inherited, types } = field;
  const { checks } = annotations;
  if (checks.length === 0 || collection || typesWithin(type).some(isChangedByReading)) return false;
  if (inherited) {
    return checks.every((one) => hasUntypedParameter(one) || judgesAnything(one, lookups));
  }
  const [source] = types;
  const isImported = source?.kind === "written" && namesImport(source.node, lookups);
  return isImported && checks.every((check) => judgesAnything(check, lookups));
}
