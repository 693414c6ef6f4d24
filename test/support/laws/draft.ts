// The parts of one random class, and what each kind of field adds to them.
import type { Field, Shape } from "./shapes";

/** A value that a caller can give. */
export interface Input {
  name: string;
  /** Its setter is the first of these that exists. */
  setters: string[];
  /** Whether `new` needs it. */
  isRequired: boolean;
  /** Whether the class leaves out the option that would give it a setter. */
  mayLackSetter?: boolean;
  /** Whether the builder may insist on it although `new` does not. */
  mayBeDemanded?: boolean;
}

export class Draft {
  inputs: Input[] = [];
  members: string[] = [];
  body: string[] = [];
  include: string[] = [];
  options: string[] = [];
  parentMembers: string[] = [];
  /** The parent constructor's parameters, each with its argument. */
  parentParameters: [string, string][] = [];
  parentBody: string[] = [];
  /** Expressions that show the instance's state, and those of them that must not be undefined. */
  shown: string[] = [];
  promised: string[] = [];
  /** What `reference` does to `made` after `new`, with the values in `given`. */
  afterNew: string[] = [];
  /** Statements that unset what may be undefined, as a program may do later. */
  clearing: string[] = [];

  constructor(readonly shape: Shape) {}

  show(expression: string, isPromised: boolean) {
    this.shown.push(expression);
    if (isPromised) this.promised.push(expression);
  }
}

export const isRequired = ({ presence }: Field) => presence === "required";

function propertyOf({ name, storage }: Field) {
  const names = {
    plain: name,
    underscore: `_${name}`,
    private: `#${name}`,
    renamed: `${name}Text`,
  };
  return names[storage];
}

function declaration(property: string, presence: Field["presence"]) {
  const ends = { required: "!: string", optional: "?: string", defaulted: ': string = "initial"' };
  return `${property.startsWith("_") ? "private " : ""}${property}${ends[presence]};`;
}

const tidied = (field: Field, value: string) =>
  ({ trim: `${value}.trim()`, hash: `hash(${value})` })[field.afterwards as string] ?? value;

/** A get/set pair, whose backing property is given back. */
function addPair(draft: Draft, field: Field, presence: Field["presence"]) {
  const { name } = field;
  const backing = field.storage === "plain" ? `_${name}` : propertyOf(field);
  const type = presence === "optional" ? "string | undefined" : "string";
  const isBare = /^[a-z]/.test(backing);
  draft.members.push(
    (isBare ? "private " : "") + declaration(backing, presence),
    `get ${name}(): ${type} { return this.${backing}; }`,
    `set ${name}(value: string) { this.${backing} = ${tidied(field, "value")}; }`,
  );
  draft.show(`this.${backing}`, presence !== "optional");
  return backing;
}

function addProperty(draft: Draft, field: Field, hasConstructor: boolean) {
  const { name, presence, afterwards } = field;
  const property = propertyOf(field);
  const target = `this.${property}`;
  const isHashed = hasConstructor && afterwards === "hash";
  const keep = isHashed && field.optsIn ? "@Builder.Keep " : "";
  draft.members.push(keep + declaration(property, presence));
  draft.show(target, presence !== "optional");
  if (presence === "optional") draft.clearing.push(`${target} = undefined;`);
  let value = `given.${name}`;
  if (hasConstructor && afterwards === "fill") draft.body.push(`${target} ??= "filled";`);
  else if (hasConstructor && afterwards !== "nothing") {
    draft.body.push(`if (${target}) ${target} = ${tidied(field, target)};`);
    value = tidied(field, value);
  }
  draft.afterNew.push(`if (given.${name}) made.${property} = ${value};`);
  return property.replace(/^[#_]/, "");
}

/** A field that the constructor does not take. */
export function addUnpassed(draft: Draft, field: Field, hasConstructor: boolean) {
  const { name, member, presence, optsIn } = field;
  const input: Input = { name, setters: [name], isRequired: isRequired(field) };
  draft.inputs.push(input);
  if (member === "property") {
    input.setters = [addProperty(draft, field, hasConstructor)];
    return;
  }
  if (member === "pair" && !optsIn && draft.shape.takes !== "options") {
    // Without `include`, the setter is the backing property's.
    const backing = addPair(draft, field, presence);
    input.setters = [backing.replace(/^[#_]/, "")];
    draft.afterNew.push(`if (given.${name}) made.${backing} = given.${name};`);
    return;
  }
  draft.afterNew.push(`if (given.${name}) made.${name} = given.${name};`);
  if (member === "pair") {
    addPair(draft, field, presence);
    draft.include.push(name);
  } else if (member === "declare") {
    draft.members.push(`declare ${name}${isRequired(field) ? "" : "?"}: string;`);
    draft.show(`this.${name}`, isRequired(field));
    if (!optsIn) input.mayLackSetter = true;
    else if (draft.shape.usesDeclared) draft.options.push("declared: true");
    else draft.include.push(name);
  } else {
    draft.parentMembers.push(declaration(name, presence));
    draft.show(`this.${name}`, presence !== "optional");
    if (optsIn) draft.include.push(name);
    else input.mayLackSetter = true;
  }
}

function statementFor({ name, treatment }: Field, target: string, source: string) {
  const statements = {
    local: `const ${name}Value = ${source}; ${target} = ${name}Value!;`,
    ifGiven: `if (${source} !== undefined) ${target} = ${source};`,
    ifTruthy: `if (${source}) { ${target} = ${source}; }`,
    fallback: `${target} = ${source} ?? "fallback";`,
    ternary: `${target} = ${source} === undefined ? "fallback" : ${source};`,
    ifElse: `if (${source}) ${target} = ${source}; else ${target} = "fallback";`,
    overInitializer: `${target} = ${source} ?? ${target};`,
    trim: `${target} = (${source} ?? "fallback").trim();`,
    trimAfter: `${target} = ${source} || "fallback"; ${target} = ${target}.trim();`,
    hash: `${target} = hash(${source} ?? "fallback");`,
    hashIfGiven: `if (${source}) ${target} = hash(${source});`,
    method: `this.put_${name}(${source}!);`,
    accessor: `this.${name} = ${source} ?? "fallback";`,
    accessorIfGiven: `if (${source} !== undefined) this.${name} = ${source};`,
    afterReturn: `this.put_${name}(${source});`,
  };
  return statements[treatment as keyof typeof statements] ?? `${target} = ${source}!;`;
}

/** The field without the combinations that `toBuilder` has nowhere to read, or that law 5 excepts. */
function copiable(field: Field): Field {
  const { storage, treatment, promises } = field;
  if (storage !== "renamed") return field;
  // With an imported type such a key has always been optional, and programs may rely on that.
  if (treatment === "overInitializer" && isRequired(field)) return { ...field, storage: "plain" };
  const isGuarded = /^if(Given|Truthy)|IfGiven|afterReturn/.test(treatment);
  const keepsItsSetter = !isRequired(field) && promises;
  if (isGuarded && keepsItsSetter) return { ...field, storage: "plain" };
  return treatment.startsWith("hash") ? { ...field, optsIn: true } : field;
}

/** A field that the constructor reads from the expression `source`, and stores by itself. */
export function addPassed(draft: Draft, chosen: Field, source: string) {
  const field = copiable(chosen);
  const { name, treatment } = field;
  const isPromised = field.promises || isRequired(field) || treatment === "overInitializer";
  const input: Input = { name, setters: [name], isRequired: isRequired(field) };
  draft.inputs.push(input);
  if (treatment === "parent") {
    draft.parentParameters.push([`public ${name}: string | undefined`, source]);
    draft.show(`this.${name}`, isRequired(field));
    return input;
  }
  let presence: Field["presence"] = isPromised ? "required" : "optional";
  if (treatment === "overInitializer") presence = "defaulted";
  let property = propertyOf(field);
  if (treatment.startsWith("accessor")) {
    property = addPair(draft, field, presence);
  } else {
    const keep = treatment.startsWith("hash") && field.optsIn ? "@Builder.Keep " : "";
    draft.members.push(keep + declaration(property, presence));
    draft.show(`this.${property}`, isPromised);
  }
  const target = `this.${property}`;
  if (treatment === "method") {
    draft.members.push(`private put_${name}(value: string) { ${target} = value; }`);
  }
  if (treatment === "afterReturn") {
    const body = `if (value === undefined) return; ${target} = value;`;
    draft.members.push(`private put_${name}(value?: string) { ${body} }`);
  }
  draft.body.push(statementFor(field, target, source));
  if (!isPromised) draft.clearing.push(`${target} = undefined;`);
  input.setters.push(property.replace(/^[#_]/, ""));
  // What a function makes of an absent key is not known, so its property stays required.
  const isOpaque =
    treatment.startsWith("hash") ||
    (treatment.startsWith("accessor") && field.afterwards === "hash");
  if (isOpaque && draft.shape.takes === "options") input.mayBeDemanded = isPromised;
  return input;
}

/** A field whose key is copied onto the instance with all others. */
export function addCopied(draft: Draft, field: Field) {
  const { name, presence } = field;
  draft.inputs.push({ name, setters: [name], isRequired: isRequired(field) });
  if (field.member === "pair") {
    addPair(draft, field, presence);
    if (field.storage === "renamed") draft.include.push(name);
    return;
  }
  draft.members.push(declaration(name, presence));
  draft.show(`this.${name}`, presence !== "optional");
  if (presence === "optional") draft.clearing.push(`this.${name} = undefined;`);
}
