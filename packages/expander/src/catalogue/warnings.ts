import type { Entry } from "./entry.js";

/**
 * Programs that compile and may be right, but that more often build something else than was meant.
 */
export const WARNINGS = {
  onlyDeclared: {
    code: "BW040",
    title: "A declare property has no setter",
    cause: '"{name}" is only declared, so the builder of {owner} has no setter for it.',
    fix: "Add declared: true to the options of @Builder, or put @Builder.Ignore on the property.",
  },
  noFields: {
    code: "BW041",
    title: "Builder without fields",
    cause: "The builder of {name} has no setter at all.",
    fix: 'Name what it should set, as in @Builder({ include: ["email"] }) or @Builder({ inherited: true }), or remove @Builder.',
  },
  overwritten: {
    code: "BW042",
    title: "The constructor overwrites fields",
    cause: "Object.assign(this, {parameter}) overwrites what was given to {setters}.",
    fix: "Add {option} to the options of @Builder, so that the fields are passed in that object.",
  },
  fedBack: {
    code: "BW043",
    title: "toBuilder feeds back a transformed value",
    cause:
      'toBuilder() gives "{property}" back to the code that computed it, which would transform it twice. A copy keeps the stored value, if that is what you mean.',
    fix: "{fix}.",
  },
  takenOver: {
    code: "BW044",
    title: "A method's builder takes over its parent's",
    cause:
      "{entry}() of {name} replaces that of {replaced}, also for callers that hold the instance by its parent's type.",
    fix: 'Give it a name of its own: @Builder({ builderMethodName: "{suggestion}" }).',
  },
  leftUndefined: {
    code: "BW045",
    title: "An inherited property is left undefined",
    cause: '{parent} has no @Builder, so nothing sets its required property "{name}".',
    fix: 'Add inherited: true or include: ["{name}"] to the options of @Builder, or put @Builder on {parent}.',
  },
  propsObject: {
    code: "BW046",
    title: "One setter takes the whole props object",
    cause:
      "The builder of {name} takes the constructor's object whole, in {setter}(), and has no setter for its keys.",
    fix: "Add {option} to the options of @Builder, or optionsObject: false to keep it so.",
  },
  unresolved: {
    code: "BW047",
    title: "Type or parent that cannot be read",
    cause: "{what} cannot be read, because {reason}, so the builder may lack setters and checks.",
    fix: "Mend the import or that file, or give the module its types.",
  },
  unclearFate: {
    code: "BW048",
    title: "A copy may keep a property or make it anew",
    cause: 'The code does not show what a copy does with "{property}" of {owner}: {reason}.',
    fix: "{fix}.",
  },
  inputChecked: {
    code: "BW049",
    title: "The constructor checks a value that a copy lacks",
    cause:
      'A copy has only "{property}" to give for {field}, and the constructor may throw for that.',
    fix: "Give it a value that passes, with {field}: { obtainVia: () => ... } in the fields option. The kept one is put back afterwards.",
  },
  keysPassedOver: {
    code: "BW080",
    title: "Required keys without a setter",
    cause:
      "The options type of {name} may require {keys}, but a method, or a key of only some members of a union, gets no setter.",
    fix: "Declare a method as a property, as in onError: () => void. For a union, name every key in include, or put @Builder on a static method for each member.",
  },
} as const satisfies Record<string, Entry>;
