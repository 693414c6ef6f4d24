import "reflect-metadata";
import type { CollectionKind, Definition } from "./builder/definition.js";

export interface FieldMetadata {
  /** Without a leading `#` or `_`. */
  readonly name: string;
  readonly setter: string;
  readonly required: boolean;
  readonly hasDefault: boolean;
  /** For a `@Singular` field. */
  readonly collection: CollectionKind | undefined;
}

export interface BuilderMetadata {
  /** In declaration order, inherited ones first. */
  readonly fields: readonly FieldMetadata[];
}

/**
 * The key under which `Reflect.getMetadata` finds the `BuilderMetadata` of a class with `metadata:
 * true`.
 */
export const BUILDER_METADATA = "buildwright:builder";

type Described = { $builder(): Definition };

function describe(Class: Described): FieldMetadata[] {
  return Class.$builder().fields.map(
    ({ name, setter = name, required = false, hasDefault = false, collection }) => ({
      name,
      setter,
      required,
      hasDefault,
      collection,
    }),
  );
}

/**
 * The builder's fields, when the class or one of its ancestors has `@Builder({ metadata: true })`.
 */
export function getBuilderMetadata(Class: object): BuilderMetadata | undefined {
  return Reflect.hasMetadata(BUILDER_METADATA, Class)
    ? { fields: describe(Class as Described) }
    : undefined;
}

const ANSWERS = Symbol.for("buildwright.getMetadata");

/**
 * reflect-metadata gives a subclass its parent's value, which lacks the subclass's fields. The
 * subclass does not publish its own, since its file does not show that the parent does. So this
 * wraps `Reflect.getMetadata`, to describe the class that is asked about, for our key only.
 */
function answerForSubclasses(): void {
  const inherited = Reflect.getMetadata;
  if (ANSWERS in inherited) return;
  const getMetadata = (key: unknown, target: object, member?: string | symbol): unknown => {
    const found: unknown = inherited(key, target, member!);
    const isOurs = key === BUILDER_METADATA && found !== undefined && member === undefined;
    return isOurs && !Reflect.hasOwnMetadata(key, target) ? getBuilderMetadata(target) : found;
  };
  Object.assign(Reflect, { getMetadata: Object.assign(getMetadata, { [ANSWERS]: true }) });
}

/**
 * For generated code. The fields are read on demand, as checks may refer to what is declared after
 * the class.
 */
export function $publish(Class: object): void {
  const metadata: BuilderMetadata = {
    get fields() {
      return describe(Class as Described);
    },
  };
  Reflect.defineMetadata(BUILDER_METADATA, metadata, Class);
  answerForSubclasses();
}
