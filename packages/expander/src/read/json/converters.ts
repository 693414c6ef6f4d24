// How a field with `@Builder.Convert` is read: by its converter's parameter, and else by its own
// type.
import * as ts from "typescript";
import type { JsonType } from "../../model/json.js";
import { isFunction, unwrap } from "../../syntax/expressions.js";
import { nameOf } from "../../syntax/nodes.js";
import type { Scopes } from "../../syntax/scopes.js";
import { defaultType } from "./defaults.js";
import {
  findUnreadable,
  isNullish,
  isSimple,
  membersOf,
  simple,
  typesWithin,
  unionOf,
} from "./shapes.js";
import type { TypeReader } from "./types.js";

/** The converter's parameters, if the file shows them. */
export function converterParameters(
  converter: ts.Expression,
  scopes: Scopes,
): ts.ParameterDeclaration[] | undefined {
  let found: ts.Node | undefined = unwrap(converter);
  if (ts.isIdentifier(found)) {
    const [declaration, ...overloads] = scopes.lookUp(ts.idText(found), found);
    found = overloads.length === 0 ? declaration : undefined;
  }
  if (found && ts.isVariableDeclaration(found)) {
    found = found.initializer && unwrap(found.initializer);
  }
  if (!found || !(isFunction(found) || ts.isFunctionDeclaration(found))) return undefined;
  return found.parameters.filter(({ name }) => nameOf(name) !== "this");
}

/** One value from JSON cannot fill two parameters. */
export function needsSeveral(parameters: readonly ts.ParameterDeclaration[] = []): boolean {
  const second = parameters[1];
  return (
    second !== undefined && !second.questionToken && !second.initializer && !second.dotDotDotToken
  );
}

function parameterType(
  parameter: ts.ParameterDeclaration,
  types: TypeReader,
): JsonType | undefined {
  const { type, initializer, dotDotDotToken } = parameter;
  if (!type) return initializer && defaultType(initializer, types);
  const written = types.read(type);
  if (!dotDotDotToken) return written;
  return written.kind === "array" ? written.item : undefined;
}

/** What of the parameter's type JSON can hold. For `string | URL` that is `string`. */
function inputType(
  parameter: ts.ParameterDeclaration | undefined,
  types: TypeReader,
): JsonType | undefined {
  const type = parameter && parameterType(parameter, types);
  if (!type) return undefined;
  const members = membersOf(type, types.definitions);
  const known = members.filter(({ kind }) => kind !== "unreadable");
  if (known.every(isNullish) || known.some((member) => isSimple(member, "unknown"))) {
    return undefined;
  }
  return known.length === members.length ? type : unionOf(known);
}

/** Whether values of the type look the same in JSON and in an instance, and have no identity. */
function isPlainData(type: JsonType, types: TypeReader): boolean {
  const kinds = ["simple", "literal", "member", "union", "array", "tuple", "named"];
  return typesWithin(type, types.definitions).every(
    (part) => kinds.includes(part.kind) && !isSimple(part, "date", "unknown"),
  );
}

/** `result` is the type of the field, or with `@Singular` of its items. */
export function convertedType(
  parameter: ts.ParameterDeclaration | undefined,
  result: JsonType,
  mayGiveUndefined: boolean,
  types: TypeReader,
): JsonType {
  const takes = inputType(parameter, types);
  const nullish = membersOf(result, types.definitions).filter(isNullish);
  const isDirect = takes !== undefined && !findUnreadable(result, types.definitions);
  const fallback = nullish.length > 0 ? unionOf(nullish) : undefined;
  const isResultChecked = takes === undefined && isPlainData(result, types);
  const gives = mayGiveUndefined ? unionOf([result, simple("undefined")]) : result;
  return {
    kind: "converted",
    takes: takes ?? simple("unknown"),
    or: isDirect ? result : fallback,
    gives: isResultChecked ? gives : undefined,
  };
}
