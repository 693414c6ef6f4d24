// The fields of a constructor or method that takes an options object: for each property, whether
// its value goes into the object and under which key, or the builder assigns it, or neither.
import * as ts from "typescript";
import type { Located } from "../../model/annotations.js";
import type { Declared, TypeSource } from "../../model/field.js";
import {
  dependsOn,
  fillsIn,
  type Flow,
  type Input,
  isForwarded,
  isSpread,
  overwrites,
  storageOf,
  transforms,
  writesTo,
} from "../../model/flow.js";
import type { OptionsObject, Signature } from "../../model/target.js";
import { publicName } from "../../names.js";
import { isPublic, parametersOf, parentOf } from "../../syntax/classes.js";
import type { Lookups } from "../../model/lookups.js";
import { nameOf } from "../../syntax/nodes.js";
import { quote } from "../../text/code.js";
import type { ReadContext } from "../context.js";
import { accessorBefore } from "../members/accessors.js";
import { inheritedFieldKeys } from "../members/inherited.js";
import {
  declareKey,
  isClosed,
  type Key,
  keysOfOwner,
  keyTypes,
  readKeys,
  requiringKey,
} from "./keys.js";
import { withStorage } from "./storage.js";

/** What the constructor does with one property. */
interface Treatment {
  /** The keys that go into it. */
  readonly sources: readonly string[];
  /** Whether code that is not followed gets the whole object, and its result goes into it. */
  readonly isOpaque: boolean;
  readonly isAssignedByBody: boolean;
  readonly isAlwaysAssigned: boolean;
  /** Whether the object is copied onto the instance after the last assignment. */
  readonly isOverwritable: boolean;
  readonly passesUnchanged: boolean;
}

/** Whether the checker alone knows of the key: no text of this file names it as one. */
function isOnlyComputed({ inType, element, included }: Key): boolean {
  return inType?.fact !== undefined && !element && !included;
}

class OptionsReader {
  /** The keys that no property has taken yet. */
  readonly keys: Map<string, Key>;
  private readonly options: OptionsObject;
  private readonly flow: Flow;
  #inheritedKeys: ReadonlySet<string> | undefined;
  private readonly taken = new Set<string>();

  constructor(
    private readonly signature: Signature,
    private readonly properties: readonly Declared[],
    private readonly included: readonly Located[],
    private readonly isStaged: boolean,
    private readonly lookups: Lookups,
  ) {
    this.options = signature.options!;
    this.flow = signature.flow;
    this.keys = readKeys(this.options);
    for (const name of keysOfOwner(signature, lookups)) {
      this.keys.set(name, { ...this.keys.get(name) });
    }
    for (const name of included) {
      this.keys.set(name.value, { ...this.keys.get(name.value), included: name });
    }
  }

  private get mayHaveAnyKey(): boolean {
    const { hasUnseenKeys, isComputed, isOfOwner, node } = this.options;
    // Code that is not followed may read more keys than a type from elsewhere declares.
    const mayReadMore = isComputed && this.flow.isOpen;
    return !isClosed(this.options) && (hasUnseenKeys || mayReadMore || isOfOwner || !node.type);
  }

  private treatmentOf(name: string): Treatment {
    const { index } = this.options;
    const writes = writesTo(this.flow, name).filter(({ route }) => route !== "update");
    const inputs = writes
      .flatMap((write) => write.inputs)
      .filter(({ parameter }) => parameter === index);
    const sources = [...new Set(inputs.flatMap(({ key }) => key ?? []))];
    const last = writes.at(-1)?.order ?? -1;
    return {
      sources,
      isOpaque: inputs.some(({ key }) => key === undefined),
      isAssignedByBody: writes.some(({ route }) => route === "direct" || route === "accessor"),
      isAlwaysAssigned: this.flow.always.has(name),
      isOverwritable: this.flow.spreads.some(
        ({ parameter, order }) => parameter === index && order > last,
      ),
      passesUnchanged: !transforms(this.flow, { parameter: index, key: sources[0] ?? name }, name),
    };
  }

  private isAlwaysThere({ parameter, key }: Input): boolean {
    const { index, keys, isPartial } = this.options;
    if (parameter === index) return !isPartial && keys.get(key ?? "")?.isOptional === false;
    const node = parameter === undefined ? undefined : parametersOf(this.signature.node)[parameter];
    return node !== undefined && !node.questionToken && key === undefined;
  }

  /** The property as a field that is passed under this key. */
  private passedAs(option: string, property: Declared, isLeftToBody: boolean): Declared {
    const { options } = this;
    const key = this.keys.get(option);
    this.keys.delete(option);
    this.taken.add(option);
    const isDemanded = !options.isPartial && key?.inType?.isOptional === false;
    // The required setters of a staged builder are an order of calls that programs rely on.
    const mayRelax = options.isNamed || !this.isStaged;
    const isFilledIn =
      mayRelax &&
      fillsIn(this.flow, property.property ?? property.name, (input) => this.isAlwaysThere(input));
    const asksType = key?.included !== undefined || isFilledIn;
    const input = { parameter: options.index, key: option };
    const losesDefault =
      isDemanded && overwrites(this.flow, input, property.property ?? property.name);
    const field: Declared = {
      ...property,
      option,
      optional: (property.optional || isFilledIn) && !isDemanded,
      hasDefault: (property.hasDefault && !losesDefault) || key?.element?.initializer !== undefined,
      requiredBy: asksType ? requiringKey(option, key, options) : property.requiredBy,
    };
    if (!isLeftToBody) return field;
    // The body may turn the option into the property's type, so the option's type comes first.
    const types = [...this.optionTypes(option, key, property), ...property.types];
    const stored = storageOf(this.flow, input, property.name);
    return {
      ...field,
      types,
      property: stored?.property ?? field.property,
      assigned: undefined,
      timing: undefined,
    };
  }

  private optionTypes(
    name: string,
    key: Key | undefined,
    { types: [otherwise] }: Declared,
  ): TypeSource[] {
    const { options } = this;
    if (key?.inType) return keyTypes(name, key, options);
    if (!otherwise || !options.hasUnseenKeys) return [];
    return options.types.map((of) => ({ kind: "option", of, name, otherwise }));
  }

  /** Its setter does nothing useful, and stays only where programs may call it already. */
  private retire(
    property: Declared,
    retired: string,
    option?: string,
    hadSetter = false,
  ): Declared[] {
    if (!hadSetter && (this.options.isNamed || isClosed(this.options))) return [];
    return [
      { ...property, retired, option, optional: true, assigned: undefined, timing: undefined },
    ];
  }

  /** A property behind a set accessor that the constructor runs, or lets its parent run. */
  private throughAccessor(property: Declared, { sources }: Treatment): Declared | undefined {
    const accessor = property.accessor ?? accessorBefore(property, this.lookups);
    if (!accessor || (accessor.name !== property.name && this.keys.has(property.name))) {
      return undefined;
    }
    // A pair of another name may stand for another quantity, as `fahrenheit` for `celsius`.
    if (accessor.name !== publicName(property.name)) return undefined;
    const { index } = this.options;
    const backing = property.property ?? property.name;
    const isRun = writesTo(this.flow, backing).some(
      (write) => write.route === "accessor" && dependsOn(write, { parameter: index }),
    );
    // A constructor that reads the key, or that has a default for it, needs it from a copy too.
    const isOverwritten = writesTo(this.flow, backing).some(({ inputs }) => inputs.length === 0);
    const isRead = this.flow.reads.some(({ key }) => key === accessor.name);
    const passed =
      isRun || isRead || isOverwritten ? { ...accessor, backing: undefined } : accessor;
    const through = { ...property, accessor: passed, assigned: undefined };
    if (isRun && sources.length === 1) {
      return { ...this.passedAs(sources[0]!, through, true), property: backing };
    }
    if (!this.keys.has(accessor.name) && !this.mayHaveAnyKey) return undefined;
    const spread = this.flow.spreads.find(({ parameter }) => parameter === index);
    const isOwnSpread =
      spread && ts.findAncestor(spread.node, ts.isClassLike) === this.signature.node.parent;
    if (isOwnSpread) return this.passedAs(accessor.name, through, true);
    // The class's initializers run after its parent's constructor, and would undo what that set.
    if (!spread && !isForwarded(this.flow, index)) return undefined;
    const last: Declared = { ...through, timing: "last" };
    // An included pair needs no key, which could land in a held object or come before `#x` exists.
    const mayDoHarm = backing.startsWith("#") || this.options.holder !== undefined;
    if (property.accessor && mayDoHarm && !this.keys.has(accessor.name)) return last;
    return this.passedAs(accessor.name, last, false);
  }

  /** Whether nothing in this file claims the key for a field of its name. */
  private isFree(key: string): boolean {
    const isNamesake = ({ name }: Declared): boolean => publicName(name) === publicName(key);
    const known = this.keys.get(key);
    const isClaimed = known !== undefined && (!isOnlyComputed(known) || known.isUsed === true);
    return !isClaimed && !this.taken.has(key) && !this.properties.some(isNamesake);
  }

  /** Makes fields of keys that only the constructor's body shows. */
  private offerKeys(sources: readonly string[]): void {
    for (const name of sources.filter((source) => this.isFree(source))) {
      const key = this.keys.get(name);
      if (key || this.options.hasUnseenKeys) this.keys.set(name, { ...key, isUsed: true });
    }
  }

  /** A property that the constructor always assigns, and not from a key of its name. */
  private alwaysAssigned(
    property: Declared,
    treatment: Treatment,
    ownKey: string | undefined,
  ): Declared[] {
    const { options } = this;
    const { sources, isOverwritable, isOpaque, passesUnchanged } = treatment;
    const option = ownKey ?? property.name.replace(/^#/, "");
    const canBeGiven = ownKey !== undefined || this.mayHaveAnyKey;
    if (isOverwritable && canBeGiven && !property.name.startsWith("#")) {
      const requiredBy = requiringKey(option, this.keys.get(option), options);
      return [
        this.passedAs(option, { ...property, optional: true, hasFallback: true, requiredBy }, true),
      ];
    }
    const isReadElsewhere =
      this.flow.reads.some(({ key }) => key === option) || options.holder !== undefined;
    if ((isOpaque && canBeGiven) || (ownKey !== undefined && isReadElsewhere)) {
      return [this.passedAs(option, property, true)];
    }

    if (ownKey !== undefined) this.keys.delete(ownKey);
    this.offerKeys(sources);
    const [source] = sources;
    const isRenamed = sources.length === 1 && passesUnchanged && this.keys.has(source!);
    if (isRenamed) return this.retire(property, `Use the setter of \`${source}\`.`, source);
    // Releases that could not read a computed type took such a property for one of its keys.
    const hadSetter = options.isComputed && !isClosed(options) && (isOpaque || isOverwritable);
    return this.retire(property, "The constructor computes this.", undefined, hadSetter);
  }

  declareProperty(property: Declared): Declared[] {
    const { options } = this;
    const { name } = property;
    const treatment = this.treatmentOf(property.property ?? name);
    const { sources, isAssignedByBody, isAlwaysAssigned } = treatment;
    const spellings = [name, publicName(name)];
    const ownKey = spellings.find((key) => this.keys.has(key));
    if (name === options.holder?.name && ownKey === undefined) {
      return this.retire(property, "It holds the other fields; use their setters.");
    }
    const routed = this.throughAccessor(property, treatment);
    if (routed) return [routed];

    const ownSource = spellings.find((key) => sources.includes(key));
    if (ownSource !== undefined) return [this.passedAs(ownSource, property, isAssignedByBody)];
    const [source] = sources;
    const standsForKey = sources.length === 1 && treatment.passesUnchanged && this.isFree(source!);
    if (standsForKey && ownKey === undefined) {
      // With a type that this file spells out, the setter has the key's name. With any other it has
      // always had the property's, so there it has both.
      const key = this.keys.get(source!);
      const hasAlias =
        key?.inType !== undefined && !this.isNameTaken(source!) && !this.inheritedKeys.has(source!);
      return [{ ...this.passedAs(source!, property, isAssignedByBody), hasAlias }];
    }
    if (isAlwaysAssigned) return this.alwaysAssigned(property, treatment, ownKey);

    const isAlwaysSet = writesTo(this.flow, name).some(
      ({ route, isGuarded }) => route === "accessor" && !isGuarded,
    );
    if (isAlwaysSet) this.offerKeys(sources);
    const isLeftToBody = isAssignedByBody && treatment.isOpaque;
    if (ownKey !== undefined) return [this.passedAs(ownKey, property, isLeftToBody)];
    if (!this.mayBeKey(property)) return [property];
    return [this.passedAs(name.replace(/^#/, ""), property, isLeftToBody)];
  }

  /** Whether to pass a property that nothing shows to be a key. */
  private mayBeKey({ name, nodes, hasDefault, accessor }: Declared): boolean {
    const { isOfOwner, isNamed, holder, index } = this.options;
    const isCopiedOn = isSpread(this.flow, index);
    if (accessor) return false;
    if (!this.mayHaveAnyKey) return isCopiedOn && !holder && !name.startsWith("#");
    // Copied on, here or by a parent, such a key would become a public property.
    const isCopiedHere = this.flow.spreads.some(({ node }) => !this.lookups.isElsewhere(node));
    const isLeftToParent = (isCopiedOn || isForwarded(this.flow, index)) && !this.flow.isOpen;
    if (name.startsWith("#") && (isOfOwner || (isCopiedOn && isCopiedHere) || isLeftToParent)) {
      return false;
    }
    const areKeysListed = holder !== undefined && this.included.length > 0;
    if (isNamed || areKeysListed) return isOfOwner || isCopiedOn;
    const isInnerState =
      hasDefault && !nodes.every((node) => isPublic(node as ts.NamedDeclaration));
    return !(holder && isInnerState);
  }

  /** The keys that an imported or computed type demands, and that `include` leaves out. */
  get unlisted(): string[] {
    if (this.included.length === 0) return [];
    return [...this.keys]
      .filter(([, key]) => isOnlyComputed(key) && !key.isUsed && !key.inType!.isOptional)
      .map(([name]) => name)
      .filter((name) => !this.inheritedKeys.has(name));
  }

  private get inheritedKeys(): ReadonlySet<string> {
    const { node } = this.signature;
    if (!ts.isConstructorDeclaration(node)) return new Set();
    return (this.#inheritedKeys ??= inheritedFieldKeys(
      node.parent as ts.ClassDeclaration,
      this.lookups,
    ));
  }

  /** Whether a key that only its imported or computed type shows is a field. */
  private isWanted(name: string, { inType }: Key): boolean {
    // A parent's builder has the setter already, and its value is passed in the object.
    if (this.included.length > 0 || this.inheritedKeys.has(publicName(name))) return false;
    return !(this.isNameTaken(name) && inType!.isOptional);
  }

  private isNameTaken(name: string): boolean {
    const isParameter = parametersOf(this.signature.node).some(
      (parameter) => parameter !== this.options.node && nameOf(parameter.name) === name,
    );
    return isParameter || /^(build|then|constructor)$/.test(name);
  }

  declareKeys(fields: readonly Declared[]): Declared[] {
    const { options, signature } = this;
    const inheritsKeys =
      options.isOfOwner && parentOf(signature.node.parent as ts.ClassDeclaration) !== undefined;
    const isField = (name: string, key: Key): boolean => {
      const { element, included } = key;
      if (included) return true;
      if (isOnlyComputed(key) && !key.isUsed && !this.isWanted(name, key)) return false;
      if (inheritsKeys) return element?.initializer !== undefined;
      return element !== undefined || !isClosed(options);
    };
    const fillsAlone = (member: ts.PropertyDeclaration): boolean =>
      !fields.some(({ nodes, retired }) => nodes.includes(member) && !retired);
    return [...this.keys]
      .filter(([name, key]) => isField(name, key))
      .map(([name, key]) =>
        withStorage(declareKey(name, key, options), signature, fillsAlone, this.lookups),
      );
  }
}

/** The properties, and then the keys that are no property. `included` names more keys. */
export function declareOptions(
  signature: Signature,
  properties: readonly Declared[],
  included: readonly Located[],
  context: ReadContext,
  isStaged = false,
): Declared[] {
  const reader = new OptionsReader(signature, properties, included, isStaged, context);
  const fields = properties.flatMap((property) => reader.declareProperty(property));
  const { unlisted } = reader;
  if (unlisted.length > 0) {
    context.report("unknownOptions", included[0]!.span, { keys: unlisted.map(quote).join(", ") });
  }
  return [...fields, ...reader.declareKeys(fields)];
}
