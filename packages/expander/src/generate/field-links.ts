// For editors: everything that goes by the name of one field. To the compiler, a property, its
// setter and its key in an options object are unrelated symbols, and a string in a rule is none.
import * as ts from "typescript";
import type { Expansion, Member, Span, Waiver } from "../api.js";
import type { LinkedExpansion, LinkedField, LinkedMember } from "../linked-fields.js";
import type { Located } from "../model/annotations.js";
import { type Field, type MethodName, methodsOf } from "../model/field.js";
import type { FileModel } from "../model/file.js";
import { findField, namedFields, type OwnMethod, type Target } from "../model/target.js";
import { memberName, publicName } from "../names.js";
import { fileOf, isBroken, nameOf, spanOf, walk } from "../syntax/nodes.js";
import { at, type Code, code, echo, list, quote, union } from "../text/code.js";
import type { Edits } from "../text/edits.js";
import { Positions } from "../text/positions.js";
import { type Destination, GenerateContext } from "./context.js";

/** A field before the text is expanded. All spans are in the user's text. */
interface Draft extends Omit<LinkedField, "symbols" | "members"> {
  readonly declarations: readonly Span[];
  /** What the keys in its lookups are anchored to. Their segments have these very objects. */
  readonly lookups: readonly Span[];
  readonly methods: readonly MethodName[];
}

/** Only the names of types are asked of the context, which copies nothing for that. */
const NAMES_ONLY: Destination = {
  canCopy: () => false,
  typeOf: () => "unknown",
  giveUp: () => {},
  hasAliases: false,
};

const slice = (text: string, { start, length }: Span): string => text.slice(start, start + length);

function unquoted({ start, length }: Span, text: string): Span {
  return /["'`]/.test(text[start]!) ? { start: start + 1, length: length - 2 } : { start, length };
}

/** The property, parameter and accessors in this file that are named as the field is. */
function namesakesOf({ key, nodes, accessor }: Field, { owner }: Target): ts.Node[] {
  const pair = owner.members.filter(
    (member) => ts.isAccessor(member) && nameOf(member.name) === accessor?.name,
  );
  return [...nodes, ...pair]
    .filter((node) => fileOf(node) === fileOf(owner))
    .flatMap((node) => (node as ts.NamedDeclaration).name ?? [])
    .filter((name) => publicName(nameOf(name) ?? "") === key);
}

/** The key's name, where a type spells it out as in `Base & { delay?: number }`. */
function keyInLiteral(type: ts.TypeNode, key: string): ts.Node | undefined {
  let found: ts.Node | undefined;
  walk(type, (node) => {
    if (ts.isPropertySignature(node) && nameOf(node.name) === key) found ??= node.name;
    return !ts.isTypeElement(node);
  });
  return found;
}

/** A method whose field is declared elsewhere still follows a rename there, unless it was named. */
function withDerivation(method: MethodName, field: Field, { options }: Target): MethodName {
  const { role, derived } = method.member;
  const isNamed = field.annotations.name ?? (role === "adder" && field.annotations.singular?.name);
  if (derived || isNamed) return method;
  const prefix = role === "clearer" ? "clear" : options.setterPrefix;
  const usual: Member["derived"] = { prefix, singular: role === "adder" };
  const follows = memberName(field.name, usual) === method.name;
  return follows ? { ...method, member: { role, derived: usual } } : method;
}

/** The strings in options and annotations that name a field. */
function stringsIn(target: Target): Located[] {
  const { fields, include } = target.options;
  return [...[...namedFields(target), ...fields].map(({ name }) => name), ...include];
}

function draftOfMethod({ node, name }: OwnMethod, text: string): Draft {
  const span = spanOf(node.name);
  const member: Member = { role: "method", derived: { prefix: "", singular: false } };
  return {
    name: nameOf(node.name)!,
    key: name,
    span,
    strings: [],
    declarations: [unquoted(span, text)],
    lookups: [],
    methods: [{ name, span, member }],
  };
}

/**
 * Collects the links of a file's fields. Where a field is declared in another type, a statement
 * after the class looks it up there, so that the compiler sees a reference to the declaration:
 * `null! as [NonNullable<PoolOptions>["port"], Pool["id"]];`
 */
export class FieldLinks {
  /** A lookup may fail, as for a key that the options type turns out not to have. */
  readonly #waivers: Waiver[] = [];
  readonly #drafts: Draft[] = [];

  constructor(
    targets: readonly Target[],
    private readonly model: FileModel,
    private readonly edits: Edits,
  ) {
    for (const target of targets) this.#add(target);
  }

  /** Adds the fields to what the edits have made. */
  addTo(expansion: Expansion): LinkedExpansion {
    const { text, segments } = expansion;
    const positions = new Positions(expansion);
    const memberSegments = segments.filter(({ member }) => member);
    const membersFor = ({ name, span, member }: MethodName): LinkedMember[] =>
      memberSegments
        .filter(({ source }) => source.start === span.start)
        .filter(({ generated }) => slice(text, generated) === name)
        .map(({ generated }) => ({ ...member, name, span: generated }));
    const lookedUp = (anchor: Span): Span[] =>
      segments
        .filter(({ source }) => source === anchor)
        .map(({ generated }) => unquoted(generated, text));
    const fields = this.#drafts.map(({ declarations, lookups, methods, ...field }) => ({
      ...field,
      symbols: [
        ...declarations.map(({ start, length }) => ({
          start: positions.toGenerated(start),
          length,
        })),
        ...lookups.flatMap(lookedUp),
      ],
      members: methods.flatMap(membersFor),
    }));
    return { ...expansion, fields, waivers: [...expansion.waivers, ...this.#waivers] };
  }

  #add(target: Target): void {
    const { owner, fields, narrowed, ownMethods } = target;
    const { text } = this.model.file;
    const context = new GenerateContext(target, this.model, NAMES_ONLY);
    const closingBrace = { start: owner.end - 1, length: 1 };
    const types: Code[] = [];
    const lookUp = (type: Code, key: string): Span => {
      const anchor = { ...closingBrace };
      types.push(code`${type}[${at(anchor, quote(key))}]`);
      return anchor;
    };
    for (const field of [...fields, ...narrowed]) {
      this.#drafts.push(this.#draft(field, context, lookUp));
    }
    this.#drafts.push(...ownMethods.map((method) => draftOfMethod(method, text)));
    const inherited = this.#inheritedNames(context);
    if (inherited) types.push(inherited);

    if (types.length === 0 || isBroken(owner)) return;
    this.edits.insert(owner.end, closingBrace, code`\nnull! as [${list(types)}];`);
    this.#waivers.push({ ...closingBrace, isForGenerated: true });
  }

  #draft(field: Field, context: GenerateContext, lookUp: (type: Code, key: string) => Span): Draft {
    const { target } = context;
    const { text } = this.model.file;
    const { name, key, span, option } = field;
    const declarations = namesakesOf(field, target);
    const lookups: Span[] = [];
    const parameter = target.signature?.options?.node;
    const hasKeyOfItsName = parameter && option !== undefined && publicName(option) === key;
    if (hasKeyOfItsName && parameter.type) {
      const written = keyInLiteral(parameter.type, option);
      if (written) declarations.push(written);
      else lookups.push(lookUp(code`NonNullable<${echo(parameter.type)}>`, option));
    } else if (declarations.length === 0 && option === undefined) {
      lookups.push(lookUp(context.self(true), name));
    }
    return {
      name,
      key,
      span,
      // In `constructor({ delay = 100 } = {})` the key has no declaration that could be renamed.
      ...(hasKeyOfItsName && !parameter.type && { hasUntypedKey: true }),
      strings: stringsIn(target)
        .filter(({ value }) => findField(target, value) === field)
        .map((string) => unquoted(string.span, text)),
      declarations: declarations.map((node) => unquoted(spanOf(node), text)),
      lookups,
      methods: methodsOf(field).map((method) => withDerivation(method, field, target)),
    };
  }

  /**
   * The strings that name inherited fields, copied into a type: `Admin.Builder<"name">`. Editors
   * know how to find the field that such a type names.
   */
  #inheritedNames(context: GenerateContext): Code {
    const { target } = context;
    const { text } = this.model.file;
    const copies = stringsIn(target)
      .filter(({ value }) => target.parent && !findField(target, value))
      .map(({ value, span }) => ({ value, source: unquoted(span, text) }))
      .filter(({ value, source }) => quote(value) === `"${slice(text, source)}"`)
      .map(({ value, source }) => code`"${{ kind: "echo", text: value, source }}"`);
    return (
      copies.length > 0 && code`${context.outer("Builder")}${context.args([union(copies)], true)}`
    );
  }
}
