// Writes a random class out, with what a test needs to judge its builder: `view()` shows an
// instance's state, and `reference()` makes one from the same values without a builder.
import type { Texts } from "./batch";
import { addCopied, addPassed, addUnpassed, Draft, type Input, isRequired } from "./draft";
import { type Field, NAMES, type Shape } from "./shapes";

export interface Sample extends Texts {
  /** The class whose builder is tried. */
  name: string;
  /** A subclass without `@Builder`, whose instances are copied. */
  plainChild: string | undefined;
  inputs: Input[];
}

/** How the constructor or the factory is declared and called. */
interface Signature {
  parameters: string[];
  /** From the values in `given`. */
  args: string[];
  /** The members of the options object's type, unless that is written in place. */
  keys?: string;
}

const requiredFirst = (a: Field, b: Field) => Number(isRequired(b)) - Number(isRequired(a));

function parameterOf({ name, presence }: Field) {
  const ends = { required: ": string", optional: "?: string", defaulted: ': string = "default"' };
  return name + ends[presence];
}

function takeParameters(draft: Draft, fields: Field[]): Signature {
  const ordered = fields.toSorted(requiredFirst);
  const parameters = ordered.map((field) => {
    const { name, treatment } = field;
    if (treatment !== "parameterProperty") {
      addPassed(draft, field, name);
      return parameterOf(field);
    }
    draft.inputs.push({ name, setters: [name], isRequired: isRequired(field) });
    draft.show(`this.${name}`, field.presence !== "optional");
    return `${field.storage === "plain" ? "readonly" : "private"} ${parameterOf(field)}`;
  });
  return { parameters, args: ordered.map(({ name }) => `given.${name}`) };
}

/** Gives the options parameter's name or pattern. */
function readEachKey(draft: Draft, fields: Field[]) {
  const { reading, isNamed } = draft.shape.options;
  const elements = fields.map(({ name, presence }) =>
    presence === "defaulted" ? `${name} = "default"` : name,
  );
  const pattern = `{ ${elements.join(", ")} }`;
  const isPattern = reading === "pattern" && !isNamed;
  const isDestructured = reading === "destructured";
  if (isDestructured) draft.body.push(`const ${pattern} = props;`);
  for (const field of fields) {
    const goesToParent = field.treatment === "parent";
    const isVariable = isPattern || (isDestructured && !goesToParent);
    addPassed(draft, field, isVariable ? field.name : `props.${field.name}`);
  }
  return isPattern ? pattern : "props";
}

function holdOptions(draft: Draft, fields: Field[], type: string) {
  const { body } = draft.shape.options;
  if (body === "parentHolds") {
    draft.parentParameters.push(["protected readonly props: any", "props"]);
  } else {
    draft.members.push(`private readonly props: ${type};`);
    draft.body.push(`this.props = ${body === "hold" ? "props" : "{ ...props }"};`);
  }
  for (const field of fields) {
    const { name } = field;
    draft.inputs.push({ name, setters: [name], isRequired: isRequired(field) });
    draft.show(`this.props.${name}`, isRequired(field));
    if (field.promises) draft.members.push(`get ${name}() { return hash(this.props.${name}); }`);
  }
}

function copyOptions(draft: Draft, fields: Field[]) {
  const { body } = draft.shape.options;
  if (body === "parentAssigns") {
    draft.parentParameters.push(["values: object", "props"]);
    draft.parentBody.push("Object.assign(this, values);");
    // `new` would lose the values of ordinary properties to their own initializers.
    for (const field of fields) {
      const { name } = field;
      draft.inputs.push({ name, setters: [name], isRequired: isRequired(field) });
      draft.members.push(`declare ${name}${isRequired(field) ? "" : "?"}: string;`);
      draft.show(`this.${name}`, isRequired(field));
      draft.include.push(name);
    }
    return;
  }
  for (const field of fields) addCopied(draft, field);
  const optional = fields.filter((field) => !isRequired(field));
  const defaults = optional.map(({ name }) => `${name}: "default"`).join(", ");
  const statements = {
    assign: "Object.assign(this, props);",
    assignOverDefaults: `Object.assign(this, { ${defaults} }, props);`,
    loop: "for (const [key, value] of Object.entries(props)) (this as any)[key] = value;",
  };
  draft.body.push(statements[body as keyof typeof statements]);
}

function takeOptions(draft: Draft, fields: Field[], id: number): Signature {
  const { body, isNamed, optsIn } = draft.shape.options;
  const isHeld = /hold/i.test(body);
  const isCopied = !isHeld && body !== "each";
  const isPartial = draft.shape.options.type === "partial" && isCopied;
  const keys = fields.map((field) => `${field.name}${isRequired(field) ? "" : "?"}: string`);
  const literal = `{ ${keys.join("; ")} }`;
  const isInline = draft.shape.options.type === "inline";
  let type = isInline ? literal : `Props${id}`;
  if (isPartial) type = `Partial<Subject${id}>`;

  let parameter = "props";
  if (isHeld) holdOptions(draft, fields, type);
  else if (isCopied) copyOptions(draft, fields);
  else parameter = readEachKey(draft, fields);

  const isRecognized = !isNamed && (isPartial || parameter !== "props");
  const isForgotten = !optsIn && body === "assign";
  if (!isRecognized && !isForgotten) {
    draft.options.push(`optionsObject: ${isNamed ? '"props"' : "true"}`);
  }
  const signature = {
    parameters: [`${parameter}: ${type}`],
    args: [`pick(given, ${JSON.stringify(fields.map(({ name }) => name))})`],
    keys: isInline || isPartial ? undefined : literal,
  };
  if (isNamed) {
    signature.parameters.push("code?: string");
    signature.args.push("given.code");
    draft.inputs.push({ name: "code", setters: ["code"], isRequired: false });
    draft.members.push("readonly code: string;");
    draft.body.push('this.code = code ?? "fallback";');
    draft.show("this.code", true);
  }
  return signature;
}

function addComputed(draft: Draft) {
  const { slug, hasSerial, logsEvent } = draft.shape;
  if (logsEvent) {
    draft.members.push("events: string[] = [];");
    draft.body.push('this.events.push("created");');
  }
  if (slug !== "none") {
    const statement = `this.slug = \`slug of \${${draft.shown[0]}}\`;`;
    draft.members.push("slug!: string;");
    if (slug === "inMethod") draft.members.push(`private computeSlug() { ${statement} }`);
    draft.body.push(slug === "inMethod" ? "this.computeSlug();" : statement);
    draft.show("this.slug", true);
    draft.clearing = [];
  }
  if (hasSerial) {
    draft.members.push("@Builder.Keep readonly serial: number;");
    draft.body.push("this.serial = nextSerial();");
  }
}

/** A factory that hands its parameters on, or that assigns them to a new instance. */
function factoryOf(draft: Draft, name: string, { parameters }: Signature, assigned: Field[]) {
  const forwarded = parameters.map((text, index) => {
    const bare = text.replace(/^(readonly|private) /, "");
    const variable = /^\w+/.exec(bare)?.[0] ?? `props${index}`;
    return { variable, declared: bare.replace(/^\{.*?\}/, variable) };
  });
  const own = assigned.map((field) => {
    draft.inputs.push({ name: field.name, setters: [field.name], isRequired: false });
    draft.members.push(`${field.name}Note?: string;`);
    draft.show(`this.${field.name}Note`, false);
    return `made.${field.name}Note = ${field.name};`;
  });
  const all = [
    ...forwarded.map(({ declared }) => declared),
    ...assigned.map((field) => `${field.name}?: string`),
  ];
  const made = `new ${name}(${forwarded.map(({ variable }) => variable).join(", ")})`;
  const body =
    own.length > 0 ? `const made = ${made}; ${own.join(" ")} return made;` : `return ${made};`;
  return `static of(${all.join(", ")}): ${name} { ${body} }`;
}

function parentSource({ parentMembers, parentParameters, parentBody }: Draft, id: number) {
  if (parentMembers.length + parentParameters.length === 0) return undefined;
  const parameters = parentParameters.map(([parameter]) => parameter).join(", ");
  const constructor = parameters && `constructor(${parameters}) { ${parentBody.join(" ")} }`;
  return `export class Parent${id} { ${parentMembers.join(" ")} ${constructor} }`;
}

function childSource({ shape, inputs }: Draft, id: number, { args }: Signature) {
  const heading = `export class Child${id} extends Subject${id}`;
  if (shape.child === "plain") return `${heading} { extra = "initial"; }`;
  if (shape.child === "plainWithConstructor") {
    const body = `super(${args.join(", ")}); this.extra = given.extra;`;
    return `${heading} { extra: string; constructor(given: any) { ${body} } }`;
  }
  inputs.push({ name: "extra", setters: ["extra"], isRequired: false });
  return `@Builder({ toBuilder: true }) ${heading} { extra = "initial"; }`;
}

export function sampleOf(shape: Shape, id: number): Sample {
  const name = `Subject${id}`;
  const draft = new Draft(shape);
  const fields = shape.fields.map((field, index) => ({ ...field, name: NAMES[index] }));
  const hasConstructor = shape.takes !== "nothing";
  const passed = fields.filter(
    ({ isPassed }, index) => hasConstructor && (isPassed || index === 0),
  );
  const unpassed = fields.filter((field) => !passed.includes(field));
  const hasFactory = hasConstructor && shape.factory !== "none";

  let signature: Signature = { parameters: [], args: [] };
  if (shape.takes === "parameters") signature = takeParameters(draft, passed);
  if (shape.takes === "options") signature = takeOptions(draft, passed, id);
  if (hasConstructor) addComputed(draft);

  let maker = `new this(${signature.args.join(", ")})`;
  let factory = "";
  if (hasFactory) {
    const assigned = shape.factory === "assigns" && shape.takes === "parameters" ? unpassed : [];
    factory = factoryOf(draft, name, signature, assigned);
    const args = [...signature.args, ...assigned.map((field) => `given.${field.name}`)];
    maker = `this.of(${args.join(", ")})`;
    if (shape.takes === "options") {
      const isSole = signature.parameters.length === 1;
      draft.options = [`optionsObject: ${isSole ? "true" : '"props"'}`];
      draft.include = [];
    }
  } else {
    for (const field of unpassed) addUnpassed(draft, field, hasConstructor);
  }

  const parent = parentSource(draft, id);
  const superCall = `super(${draft.parentParameters.map(([, argument]) => argument).join(", ")});`;
  const statements = [...(parent ? [superCall] : []), ...draft.body];
  const include = draft.include.length > 0 ? [`include: ${JSON.stringify(draft.include)}`] : [];
  const options = ["toBuilder: true", ...new Set(draft.options), ...include];
  const decorator = `@Builder({ ${options.join(", ")} })`;
  const members = [
    ...draft.members,
    hasConstructor && `constructor(${signature.parameters.join(", ")}) { ${statements.join(" ")} }`,
    hasFactory && `${decorator} ${factory}`,
    `view() { return { all: [${draft.shown.join(", ")}], promised: [${draft.promised.join(", ")}] }; }`,
    `clear() { ${draft.clearing.join(" ")} }`,
    `static reference(given: any) { const made = ${maker}; ${draft.afterNew.join(" ")} return made; }`,
  ].filter(Boolean);
  const heading = `export class ${name}${parent ? ` extends Parent${id}` : ""}`;
  const child = hasFactory ? "none" : shape.child;

  const props = signature.keys && `export interface Props${id} ${signature.keys}`;
  const declarations = [
    { name: `Props${id}`, text: props, isImported: shape.apart.type },
    { name: `Parent${id}`, text: parent, isImported: shape.apart.parent },
  ].filter(({ text }) => text);
  const imported = declarations.filter(({ isImported }) => isImported);
  const children = child === "none" ? [] : [childSource(draft, id, signature)];
  const lines = [
    ...declarations.filter(({ isImported }) => !isImported).map(({ text }) => text),
    `${hasFactory ? "" : `${decorator} `}${heading} {\n  ${members.join("\n  ")}\n}`,
    ...(shape.apart.child ? [] : children),
  ];
  return {
    name: child === "built" ? `Child${id}` : name,
    plainChild: child.startsWith("plain") ? `Child${id}` : undefined,
    source: `${lines.join("\n")}\n`,
    exported: children.length > 0 && !shape.apart.child ? [name, `Child${id}`] : [name],
    apart: shape.apart.child ? children.map((text) => `${text}\n`).join("") : "",
    elsewhere: imported.map(({ text }) => `${text}\n`).join(""),
    imports: imported.map((one) => (one.name.startsWith("Props") ? `type ${one.name}` : one.name)),
    inputs: draft.inputs,
  };
}
