import type { Entry } from "./entry.js";

/** The usual way to mend BW019. */
export function readBackFix(name: string): string {
  return `Make it a property, or give "${name}" an obtainVia function in the fields option`;
}

export const ERRORS = {
  reservedName: {
    code: "BW001",
    title: "Reserved setter name",
    cause: 'A setter cannot be called "{name}": {reason}.',
    fix: 'Give the field another setter with @Builder.Name("..."), or use the setterPrefix option.',
  },
  duplicateSetter: {
    code: "BW002",
    title: "Two methods with one name",
    cause: '{both} both need a builder method called "{name}".',
    fix: 'Rename one with @Builder.Name("...") or @Singular("..."), or leave one out with @Builder.Ignore.',
  },
  notACollection: {
    code: "BW003",
    title: "@Singular on something else than a collection",
    cause: '@Singular needs an array, Set, Map or Record, and the type of "{field}" {problem}.',
    fix: "Give it a type such as string[] or Map<string, number>, or remove @Singular.",
  },
  noSingular: {
    code: "BW004",
    title: "No singular",
    cause: 'No English singular can be derived from "{field}".',
    fix: 'Name the adder: @Singular("item").',
  },
  unknownOption: {
    code: "BW005",
    title: "Unknown option",
    cause: '"{name}" is not an option of {place}.',
    fix: "Use {known}.",
  },
  notALiteral: {
    code: "BW006",
    title: "Option that is not a literal of the right kind",
    cause: "{what} must be {expected}.",
    fix: "Write the value out in place: it is read at compile time, so a variable, a spread or a call cannot be followed.",
  },
  orphanAnnotation: {
    code: "BW007",
    title: "Annotation without @Builder",
    cause: "{annotation} has no effect, because {owner} has no @Builder.",
    fix: "Add @Builder there, or remove the annotation.",
  },
  misplaced: {
    code: "BW008",
    title: "Decorator in the wrong place",
    cause: "{decorator} cannot be used here.",
    fix: "Put it on {place}.",
  },
  notAField: {
    code: "BW009",
    title: "Annotation on a member that is not a field",
    cause: '"{name}" is not a builder field, because {reason}.',
    fix: "Remove the annotation, or make the member a field.",
  },
  unknownField: {
    code: "BW010",
    title: "Unknown field",
    cause: '{where} names "{name}", which is not a field of {owner}.',
    fix: "Correct the name, or remove it.",
  },
  unsatisfiable: {
    code: "BW011",
    title: "Rule that can never be met",
    cause: "No chain of calls can meet this rule: {reason}.",
    fix: "Change the rule, or the fields that it names.",
  },
  memberTaken: {
    code: "BW012",
    title: "Generated member is already declared",
    cause: '@Builder adds "{name}" to {owner}, which already has it.',
    fix: "Rename that member, or choose another builderMethodName.",
  },
  unknownType: {
    code: "BW013",
    title: "Type that cannot be named",
    cause: "The builder cannot name the type of {what}.",
    fix: "Give it a type annotation.",
  },
  unnamedField: {
    code: "BW014",
    title: "Required member without a usable name",
    cause: "This {what} has no plain name to give a setter.",
    fix: "Give it a plain name, or make it optional and leave it out with @Builder.Ignore.",
  },
  overloads: {
    code: "BW015",
    title: "Overloads",
    cause: "{what} has overloads, and a builder has one set of fields.",
    fix: "Put @Builder on a static method that takes the fields and calls it.",
  },
  repeated: {
    code: "BW016",
    title: "Given twice",
    cause: "{what} is given twice.",
    fix: "Keep one.",
  },
  conflict: {
    code: "BW017",
    title: "Settings that exclude each other",
    cause: "{first} cannot be combined with {second}.",
    fix: "Remove one of them.",
  },
  ignoredParameter: {
    code: "BW018",
    title: "Required parameter is ignored",
    cause: 'The parameter "{name}" is required, so the builder must supply it.',
    fix: "Give it a default or make it optional, or remove @Builder.Ignore.",
  },
  unreadable: {
    code: "BW019",
    title: "toBuilder cannot read a field",
    cause:
      'toBuilder() cannot read the parameter "{name}" back, as no property of its type holds it.',
    fix: "{fix}.",
  },
  notNestable: {
    code: "BW020",
    title: "@Builder.Nested without a builder",
    cause: '@Builder.Nested needs the type of "{field}" to be a concrete class with @Builder.',
    fix: "Give the field such a class as its type, or remove @Builder.Nested.",
  },
  parentArguments: {
    code: "BW021",
    title: "Parent's constructor needs arguments",
    cause:
      "{name} inherits its constructor from a class without @Builder, so the builder cannot supply the right arguments.",
    fix: "Give {name} a constructor of its own, or put @Builder on the parent.",
  },
  invalidName: {
    code: "BW022",
    title: "Invalid method name",
    cause: "{what} cannot be {value}.",
    fix: "Use a JavaScript identifier that the language and the builder do not reserve.",
  },
  asynchronous: {
    code: "BW023",
    title: "Asynchronous check",
    cause: "{what} is asynchronous, and build() does not wait.",
    fix: "Make it synchronous, or run it after building.",
  },
  badArguments: {
    code: "BW024",
    title: "Wrong arguments",
    cause: "{decorator} is given the wrong arguments.",
    fix: "Write it as {usage}.",
  },
  projectOption: {
    code: "BW025",
    title: "Mistake in tsconfig.json",
    cause: "The buildwright/plugin entry in tsconfig.json is wrong: {problem}.",
    fix: "Correct the entry.",
  },
  tooLarge: {
    code: "BW026",
    title: "Too large",
    cause: "{name} has {count} {things}, and the limit is {limit}.",
    fix: "Split it, for example into classes joined by @Builder.Nested.",
  },
  optionsObject: {
    code: "BW027",
    title: "optionsObject without its parameter",
    cause: "optionsObject needs {what} to have {needs}.",
    fix: 'Name the parameter that takes the object, as in optionsObject: "{example}", or remove the option.',
  },
  unreachable: {
    code: "BW028",
    title: "Out of typegen's reach",
    cause: "A declaration file cannot describe {what}: {reason}.",
    fix: "{fix}.",
  },
  tooDeep: {
    code: "BW029",
    title: "File cannot be read",
    cause: "This file cannot be expanded: {reason}.",
    fix: "Move the classes with @Builder to a file of their own.",
  },
  inheritedClash: {
    code: "BW030",
    title: "Clash with an inherited field",
    cause: "{what} needs a name that the builder already has for another, inherited field.",
    fix: "Rename one of them, or leave this one out with @Builder.Ignore.",
  },
  unknownOptions: {
    code: "BW031",
    title: "Options object needs more than the fields",
    cause: "include lists the keys of the options object, and leaves out the required {keys}.",
    fix: "Add them, or take the keys out of include so that all are fields.",
  },
  needlessDefault: {
    code: "BW032",
    title: "@Builder.Default",
    cause: "There is no @Builder.Default, because a property's initializer is its default already.",
    fix: "Remove it.",
  },
  takesNoBuilder: {
    code: "BW033",
    title: "@Builder.Method without a builder parameter",
    cause: 'The first parameter of "{name}" must take the builder.',
    fix: "Write it as builder: {owner}.Builder.",
  },
  methodTaken: {
    code: "BW034",
    title: "@Builder.Method with a name that is taken",
    cause: 'The builder cannot have a method called "{name}": {reason}.',
    fix: "Rename the method.",
  },
} as const satisfies Record<string, Entry>;
