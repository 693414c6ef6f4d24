import type { Entry } from "./entry.js";

/** The mistakes that concern the `json` option. */
export const JSON_ERRORS = {
  jsonType: {
    code: "BW050",
    title: "Type that fromJSON cannot check",
    cause: 'fromJSON cannot check "{field}", because {reason}.',
    fix: "Declare its type in this file from parts that JSON can hold, or give the field a @Builder.Check or a @Builder.Convert.",
  },
  jsonClass: {
    code: "BW051",
    title: "Class in JSON without @Builder.Nested",
    cause: 'fromJSON cannot make the instance of {name} that "{field}" holds.',
    fix: "Give {name} json: true and the field @Builder.Nested, with @Singular if it is a collection. Or give the field a @Builder.Convert.",
  },
  jsonHidden: {
    code: "BW052",
    title: "Required field that fromJSON does not read",
    cause:
      '"{field}" is required but not public, so fromJSON does not read it and could never build.',
    fix: 'Open it with @Builder.Key("{key}"), or give it a default.',
  },
  jsonKeyUnused: {
    code: "BW053",
    title: "@Builder.Key without json",
    cause: "@Builder.Key has no effect, because {name} is not read from JSON.",
    fix: "Put it on a field of a class with json: true, or remove it.",
  },
  jsonKeyTaken: {
    code: "BW054",
    title: "Two fields with one key",
    cause: 'The fields "{first}" and "{second}" are both read from the key "{key}".',
    fix: "Give one of them another @Builder.Key.",
  },
  jsonParent: {
    code: "BW055",
    title: "Parent without json",
    cause: "{name} inherits fields from a class without json, so fromJSON cannot check them.",
    fix: "Give its nearest ancestor with @Builder json: true, or declare each of those fields again in {name}.",
  },
  jsonNested: {
    code: "BW056",
    title: "Nested class without json",
    cause:
      '"{field}" is read with the fromJSON of {name}, which has none of its own for that type.',
    fix: "Give {name} json: true. If it is generic, use a subclass that declares the types, or a @Builder.Convert.",
  },
  jsonUnseen: {
    code: "BW057",
    title: "Field that only another file describes",
    cause: 'fromJSON cannot check "{field}", because {reason}, and only this file is read.',
    fix: "Declare the field, or the options type that has it, in this file.",
  },
  jsonConverter: {
    code: "BW058",
    title: "Converter that needs several values",
    cause: 'The converter of "{field}" needs several arguments, and JSON gives it one value.',
    fix: "Let the converter take one object or tuple, or give the field a @Builder.Check.",
  },
} as const satisfies Record<string, Entry>;
