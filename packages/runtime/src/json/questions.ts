// What generated code asks the checker about JSON; see types/questions.ts.
import type { Model, ModelOf } from "../types/model.js";

/**
 * Whether the parent reads each of its fields from JSON, but for those that the subclass takes
 * over.
 */
export type InheritsJson<Parent extends Model, TakenOver> = Parent extends { json: true }
  ? true
  : [keyof Parent["values"]] extends [TakenOver]
    ? true
    : false;

/** Whether a class has a `fromJSON` for `Self`, and not one that it merely inherits. */
export type HasFromJson<Class, Self> = Class extends { fromJSON(value: never): Self }
  ? Class extends { $json(): unknown }
    ? ModelOf<Class, Self> extends { json: true }
      ? true
      : false
    : true
  : false;

export type IsOutside<Name, Names> = [Name] extends [Names] ? false : true;
