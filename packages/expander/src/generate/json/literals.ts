import type { Literal } from "../../model/json.js";
import { quote } from "../../text/code.js";

export function literalCode(value: Literal): string {
  return typeof value === "string" ? quote(value) : `${value}`;
}
