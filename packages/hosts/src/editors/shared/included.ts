// A field that is declared in another class or type has the string in `include` for its name. The
// compiler sees no tie between the two, so an editor's expansion gets a comment that makes one.
import { type Expansion, memberName, type Segment, type Span } from "@buildwright/expander";

/** The type that the setter's parameter is looked up in: `Row["id"]` or `OptionOr<Row, "id">`. */
const OWNER = /\(value: (?:[\w$]+\.Option\w*<([\w$.]+)|([\w$]+)(?:<[^()]*>)?\[")/;

const LINK_START = "\n/** {@link ";
const LINK_END = "} */";

const unquoted = ({ start, length }: Span): Span => ({ start: start + 1, length: length - 2 });
const slice = (text: string, { start, length }: Span): string => text.slice(start, start + length);

/** Whether the span of the user's text is a string in a list, quotes and all. */
export function isListed(sourceText: string, { start, length }: Span): boolean {
  const following = slice(sourceText, { start: start + length, length: 80 });
  return /["'`]/.test(sourceText.charAt(start)) && /^\s*[,\]]/.test(following);
}

/** The field's name in its comment, where the compiler sees a reference to the property. */
export function linkTo({ text, segments }: Expansion, field: Span): Span | undefined {
  const link = segments.findLast(
    ({ source, generated }) =>
      source.start === field.start && text.startsWith(LINK_START, generated.start),
  );
  if (!link) return undefined;
  const { length } = unquoted(field);
  return { start: link.generated.start + link.generated.length - LINK_END.length - length, length };
}

/** Lets a setter that is named after its field follow a rename. */
function withDerivation(segment: Segment, field: string, setter: string): Segment {
  const bare = memberName(field, { prefix: "", singular: false })!;
  const derived = { prefix: setter.slice(0, -bare.length), singular: false };
  if (memberName(field, derived) !== setter) return segment;
  return { ...segment, member: { role: "setter", derived } };
}

/** Ties each such field to its string, its setter and its declaration. */
export function withIncludedLinked(sourceText: string, expansion: Expansion): Expansion {
  const isIncluded = ({ member, source }: Segment): boolean =>
    member?.role === "setter" && isListed(sourceText, source);
  if (!expansion.segments.some(isIncluded)) return expansion;

  let { text } = expansion;
  const segments = [...expansion.segments];
  const fieldReferences = [...expansion.fieldReferences];
  for (const [index, segment] of expansion.segments.entries()) {
    if (!isIncluded(segment)) continue;
    const { source, generated } = segment;
    const field = slice(sourceText, unquoted(source));
    segments[index] = withDerivation(segment, field, slice(text, generated));
    fieldReferences.push({ reference: unquoted(source), field: source });

    const signature = text.slice(generated.start, text.indexOf("\n", generated.start));
    const [, optionsType, className] = OWNER.exec(signature) ?? [];
    const owner = optionsType ?? className;
    if (owner === undefined || !/^[\p{ID_Continue}$]+$/u.test(field)) continue;
    const link = `${LINK_START}${owner}.${field}${LINK_END}`;
    segments.push({
      kind: "generated",
      source,
      generated: { start: text.length, length: link.length },
    });
    text += link;
  }
  return { ...expansion, text, segments, fieldReferences };
}
