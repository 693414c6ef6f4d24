// What the generated code of a class with `json` calls.
export { jsonConverter } from "./classes/converters.js";
export { describeJson, jsonClass, type JsonClass } from "./classes/describe.js";
export { jsonHandWritten, jsonOpaque } from "./classes/functions.js";
export { jsonKeys } from "./classes/keys.js";
export { jsonCheckFirst, jsonRules } from "./classes/rules.js";
export { describeJsonSubclass, jsonGenericClass } from "./classes/subclasses.js";
export { jsonSubtypes } from "./classes/subtypes.js";
export type { JsonType } from "./model.js";
export { jsonArray, jsonSet, jsonTuple } from "./types/arrays.js";
export { jsonDate } from "./types/dates.js";
export { jsonObject } from "./types/objects.js";
export { jsonChecked, jsonMap, jsonRecord, jsonUnknown } from "./types/records.js";
export { jsonShared } from "./types/references.js";
export {
  jsonBoolean,
  jsonLiterals,
  jsonNullable,
  jsonNumber,
  jsonString,
  jsonUndefined,
} from "./types/simple.js";
export { jsonCased, jsonTemplate } from "./types/templates.js";
export { jsonUnion } from "./types/unions.js";
export { jsonWriter, jsonWriters, type Wire } from "./writing.js";

export * from "../legacy/json/index.js";
