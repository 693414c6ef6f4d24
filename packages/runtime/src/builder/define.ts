import { makeDefinition } from "./base.js";
import { collections } from "./collections.js";
import type { BuilderClass, Description, Untyped } from "./definition.js";

/**
 * Makes a definition from a whole description. The type argument carries questions for the checker.
 */
export function define<_Assertions = unknown>(
  Plain: BuilderClass,
  description: Description,
): Untyped {
  return makeDefinition(Plain, { ...description, collections });
}
