/** A file as the compiler sees it. */
export interface CheckedFile {
  readonly name: string;
  readonly text: string;
  /** The user's text, where that differs. */
  readonly source?: string | undefined;
}

/** Calls that mend a chain, to be inserted at the end of an expression. */
export interface Addition {
  readonly at: number;
  readonly methods: readonly string[];
  /** Whether the last of them is the build method. The others are setters. */
  readonly builds: boolean;
}

export interface Explanation {
  /** Takes the place of the compiler's whole message. The code and the position stay. */
  readonly message: string;
  readonly addition?: Addition | undefined;
}

/** An expression's extent as the compiler's syntax tree has it, with its leading white space. */
export interface Extent {
  readonly pos: number;
  readonly end: number;
}

/** A promise only where the host calls the functions that end in `Async`. */
export type Answer<Value> = Value | Promise<Value>;

/** A host's type checker, for one file. `Type` is that checker's own. */
export interface HostChecker<Type = unknown> {
  typeAt(expression: Extent): Answer<Type | undefined>;
  /** The type that the expression's place asks for. */
  expectedTypeAt(expression: Extent): Answer<Type | undefined>;
  /** The members of a union, or else the type alone. */
  alternatives(type: Type): Answer<readonly Type[]>;
  propertyNames(type: Type): Answer<readonly string[]>;
  propertyType(type: Type, name: string): Answer<Type | undefined>;
  /** Nothing for a type that cannot be called. */
  returnType(type: Type): Answer<Type | undefined>;
  /** Of a generic class, interface, array or tuple. */
  typeArguments(type: Type): Answer<readonly Type[]>;
  aliasArguments(type: Type): Answer<readonly Type[]>;
  /** The name of the type's alias, or else of its class or interface. */
  nameOf(type: Type): Answer<string | undefined>;
  /** The namespace in which that name is declared. */
  namespaceOf(type: Type): Answer<string | undefined>;
  /** What another name means where the type's name is declared: a type, or the type of a value. */
  lookUpBeside(type: Type, name: string, meaning: "type" | "value"): Answer<Type | undefined>;
  /** The value of a string or number literal type. */
  literalOf(type: Type): Answer<string | undefined>;
  isAssignable(source: Type, target: Type): Answer<boolean>;
  print(type: Type): Answer<string>;
}
