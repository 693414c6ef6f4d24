// Properties whose setter a constructor makes pointless, although it does not plainly assign them.
import type { Declared } from "../../model/field.js";
import { dependsOn, type Input, isSameInput, type Write, writesTo } from "../../model/flow.js";
import { inputOf, type Signature } from "../../model/target.js";

const mayBeLeftOut = ({ optional, hasDefault }: Declared): boolean => optional || hasDefault;

/** The passed field whose value the write puts in the property whenever it has one. */
function sourceOf(
  { isIfGiven, inputs }: Write,
  passed: readonly Declared[],
  signature: Signature,
): Declared | undefined {
  if (!isIfGiven) return undefined;
  return passed.find((field) => isSameInput(inputs[0], inputOf(field, signature)));
}

/** Why the property's setter is of no use, if it is not. */
function whySuperseded(
  property: Declared,
  passed: readonly Declared[],
  signature: Signature,
): string | undefined {
  const { flow } = signature;
  const before: Input = { property: property.name };
  const writes = writesTo(flow, property.name).filter(({ route }) => route !== "parent");
  for (const write of writes) {
    const source = sourceOf(write, passed, signature);
    if (!source) continue;
    const isCertain = !source.optional || source.hasDefault || write.isFilled === true;
    // Programs may give a required property through its own setter, and leave the source out.
    if (isCertain || mayBeLeftOut(property)) return `Use the setter of \`${source.name}\`.`;
  }
  if (flow.writes.some((write) => dependsOn(write, before))) return undefined;
  const isComputed = writes.some(({ isGuarded, route }) => !isGuarded && route !== "update");
  return isComputed ? "The constructor computes this." : undefined;
}

/**
 * Retires the properties that a method or a set accessor computes, or that a parameter or key of
 * another name fills. Old callers' values are still assigned, before the constructor's body.
 */
export function retireSuperseded(fields: readonly Declared[], signature: Signature): Declared[] {
  const { options, flow } = signature;
  const isKey = ({ option, assigned }: Declared): boolean => option !== undefined && !assigned;
  const passed = fields.filter((field) => !field.retired && (field.parameter || isKey(field)));
  const mayBeCopiedOver = ({ name, option }: Declared): boolean => {
    const last = writesTo(flow, name).at(-1)?.order ?? -1;
    const isLater = flow.spreads.some(
      (one) => one.parameter === options?.index && one.order > last,
    );
    return option !== undefined && isLater;
  };
  const isKeyOfItsOwn = ({ option }: Declared): boolean =>
    option !== undefined && flow.reads.some(({ key }) => key === option);
  const marked = fields.map((field): Declared => {
    if (!field.assigned || mayBeCopiedOver(field) || isKeyOfItsOwn(field)) return field;
    const retired = whySuperseded(field, passed, signature);
    return retired ? { ...field, retired, optional: true } : field;
  });
  // Where the property keeps its setter, a copy that also read the source would overrule it.
  const hasRival = ({ property }: Declared): boolean =>
    marked.some((other) => other.assigned && !other.retired && other.name === property);
  return marked.map((field) =>
    passed.includes(field) && hasRival(field) ? { ...field, property: undefined } : field,
  );
}
