import type { Entry } from "./entry.js";

/** The mistakes that concern the `json` option. */
export const JSON_ERRORS = {
  jsonType: {
    code: "BW050",
    title: "Type that fromJSON cannot check",
    cause: 'fromJSON cannot check "{field}", because {reason}.',
    fix: "Give the field a type that JSON can hold, or a @Builder.Convert that makes its value from one.",
  },
  jsonClass: {
    code: "BW051",
    title: "Class that fromJSON cannot make",
    cause: 'fromJSON cannot make the instance of {name} that "{field}" holds, because {reason}.',
    fix: "Name an exported class that has @Builder({ json: true }) or a static fromJSON, or give the field a @Builder.Convert.",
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
    title: "@Builder.Key or @Builder.Write without json",
    cause: "{annotation} has no effect, because {name} is not read from JSON.",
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
    cause: '"{field}" is read with the fromJSON of {name}, which has none of its own.',
    fix: "Give {name} json: true, or give the field a @Builder.Convert.",
  },
  jsonUnseen: {
    code: "BW057",
    title: "Field whose type cannot be read",
    cause: 'fromJSON cannot check "{field}", because {reason}.',
    fix: "Mend the import or that file, or give the field a @Builder.Check with a schema.",
  },
  jsonConverter: {
    code: "BW058",
    title: "Converter that JSON cannot feed",
    cause:
      'The converter of "{field}" needs several arguments, or one that JSON cannot hold, and JSON cannot hold its result either.',
    fix: "Let the converter take one value that JSON can hold, such as a string, an object or a tuple.",
  },
  jsonWayBack: {
    code: "BW059",
    title: "Converted field without @Builder.Write",
    cause: 'toJSON cannot write "{field}", because only its converter knows what JSON has for it.',
    fix: "Give it the way back, as in @Builder.Write((url: URL) => url.href), or @Builder.Write(false).",
  },
  jsonUnwritable: {
    code: "BW060",
    title: "Field that toJSON cannot write",
    cause: 'toJSON cannot write "{field}" as fromJSON reads it, because {reason}.',
    fix: "Say how with @Builder.ObtainVia or @Builder.Write, or leave it out with @Builder.Write(false).",
  },
  jsonSubtype: {
    code: "BW066",
    title: "Subtype that fromJSON cannot choose",
    cause: "{parent}.fromJSON cannot choose {name}, because {reason}.",
    fix: 'Give each subtype @Builder({ json: true }) and a tag of its own, such as readonly kind = "cat".',
  },
} as const satisfies Record<string, Entry>;

export const JSON_WARNINGS = {
  jsonUnread: {
    code: "BW061",
    title: "Properties that fromJSON does not read",
    cause: "fromJSON does not read {what}.",
    fix: "{fix}.",
  },
  jsonValidators: {
    code: "BW062",
    title: "Decorators that fromJSON does not run",
    cause: "{name}.fromJSON does not run the decorators of {library}.",
    fix: "Remove those that repeat a type, and turn the rest into @Builder.Check, @Builder.Convert or @Builder.Key.",
  },
  jsonLoadOrder: {
    code: "BW063",
    title: "Nested class that extends a class of this file",
    cause:
      "{name}.fromJSON imports {nested}, which extends {parent} of this file, so the program fails if it loads this file first.",
    fix: "Move {nested} into this file.",
  },
  jsonAnnotationsLost: {
    code: "BW064",
    title: "Annotations that a mapped type does not pass on",
    cause:
      '{name} takes "{field}" from {origin} through a helper, without its checks, key or converter.',
    fix: "Repeat them in the options of @Builder, as in fields: { {field}: { check: ... } }.",
  },
  jsonUntagged: {
    code: "BW065",
    title: "Classes in a union that no tag tells apart",
    cause:
      'No tag tells {first} from {second} in "{field}", so an input that fits both is read as the one that keeps more keys, or else as {first}.',
    fix: 'Give each a tag of the same name, such as readonly kind = "{example}".',
  },
} as const satisfies Record<string, Entry>;
