import { makeDefinition } from "./base.js";
import { collections } from "./collections.js";
import type { BuilderClass, Description, Untyped } from "./definition.js";

/**
 * Makes a definition from a whole description. Generated code puts its compile-time assertions in
 * the type argument: see types/assertions.ts.
 */
export function define<_Assertions = unknown>(
  Plain: BuilderClass,
  description: Description,
): Untyped {
  return makeDefinition(Plain, { ...description, collections });
}
