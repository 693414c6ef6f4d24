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

/** The key under which `Reflect.getMetadata` finds the `BuilderMetadata` of a class with `metadata: true`. */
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

/** The builder's fields, when the class or one of its ancestors has `@Builder({ metadata: true })`. */
export function getBuilderMetadata(Class: object): BuilderMetadata | undefined {
  return Reflect.hasMetadata(BUILDER_METADATA, Class)
    ? { fields: describe(Class as Described) }
    : undefined;
}

/** For generated code. The fields are read on demand, as checks may refer to what is declared after the class. */
export function $publish(Class: object): void {
  const metadata: BuilderMetadata = {
    get fields() {
      return describe(Class as Described);
    },
  };
  Reflect.defineMetadata(BUILDER_METADATA, metadata, Class);
}
