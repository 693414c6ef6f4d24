// A user's own methods, and presets. Both are typed for one class's builder, the owner's, and may
// be called on a subclass's. The types here read what the returned builder has set, and give the
// subclass's builder with those fields set too.
import type { BuildResult } from "../error.js";
import type { ManyMissingFields, MissingFields } from "./errors.js";
import type { Returned } from "./fields.js";
import type { Gathered, Lineage, Own } from "./lineage.js";
import type { AnyModel, BriefModel, Model, Same } from "./model.js";
import type { Barred } from "./rules.js";
import type { ChainModel, Gate, Giving, Next } from "./states.js";

/** The builder that a method is called on, which its signature reads through `this`. */
export interface MethodState {
  $of: unknown;
  $missing: unknown;
  $given: unknown;
}

export type AfterBuilder<Method> = Method extends (builder: never, ...args: infer List) => unknown
  ? List
  : never;

/**
 * A member of an unknown `Given`, which notes that these fields were set. As a kind of `string`, it
 * leaves the rules to run time.
 */
export type Sets<Fields> = string & { readonly sets: Fields };
export type Noted<Fields> = Fields extends unknown ? Sets<Fields> : never;
type NotedIn<Given> = Given extends { sets: infer Fields } ? Fields : never;

/**
 * A computed builder carries its state in the type of `$unchecked`, where the types below read it.
 */
export interface Tracked<Missing, Given> {
  readonly $state?: [Missing, Given];
}

type StateOf<Builder> = Builder extends { $unchecked: infer Helper }
  ? "$state" extends keyof Helper
    ? NonNullable<Helper["$state"]>
    : undefined
  : undefined;

type Refused<Build> = Build extends
  MissingFields<infer Fields> | ((this: never) => MissingFields<infer Fields>)
  ? Fields
  : never;

export type MissingIn<Builder, Build> =
  StateOf<Builder> extends [infer Missing, unknown]
    ? Missing
    : Refused<Builder[Build & keyof Builder]>;
type GivenIn<Builder> = StateOf<Builder> extends [unknown, infer Given] ? Given : string;

export interface AnyBuilder<Result = unknown> {
  $tryBuild(): BuildResult<Result>;
}

type Builds<Value, Owner extends AnyModel> = 0 extends 1 & Value
  ? false
  : Value extends AnyBuilder<infer Result>
    ? Same<Result, Owner["result"]>
    : false;

export type HasMethods<Of> = keyof Gathered<Of, "methods"> extends never ? false : true;

/**
 * The caller's `Given` after a method whose result has `Shown`. If that may leave out a field that
 * a rule names, `Given` becomes unknown, and the rules are left to run time.
 */
type GivenAfter<Of extends AnyModel, Owner extends AnyModel, Given, Shown> = string extends Given
  ? Given | Noted<NotedIn<Shown>>
  : [Of["rules"]] extends [never]
    ? Given
    : string extends Shown
      ? HasMethods<Owner> extends true
        ? Given | Giving<Of, NotedIn<Shown>>
        : string
      : [Of["rules"]] extends [Owner["rules"]]
        ? Given | Shown
        : string;

/**
 * The caller's builder, with the fields set that the owner's `Builder` has set. Reading the state
 * through `infer` keeps the builder covariant in it.
 */
type Rebased<Of extends AnyModel, Missing, Given, Owner extends AnyModel, Builder> = Next<
  Of,
  [Missing, MissingIn<Builder, Owner["build"]>] extends [infer Before, infer Left]
    ? Exclude<Before, Exclude<Owner["required"], Left>>
    : never,
  [Given, GivenIn<Builder>] extends [infer Known, infer Shown]
    ? GivenAfter<Of, Owner, Known, Shown>
    : never
>;

/** An object of functions, such as `{ of: ... }`. An interface or a class is left as it is. */
type Words = Record<string, (...args: never) => unknown>;

/** The owner's builders that the value is or leads to, within a few calls. */
type Reached<
  Value,
  Owner extends AnyModel,
  Depth extends unknown[] = [],
> = Depth["length"] extends 6
  ? never
  : Value extends unknown
    ? Builds<Value, Owner> extends true
      ? Value
      : Value extends (...args: never) => infer Result
        ? Reached<Result, Owner, [...Depth, 0]>
        : Value extends Promise<infer Awaited>
          ? Reached<Awaited, Owner, [...Depth, 0]>
          : Value extends Words
            ? Reached<Value[keyof Value], Owner, [...Depth, 0]>
            : never
    : never;

type Taken<Method> = Method extends (builder: infer Builder, ...args: never) => unknown
  ? Builder
  : never;

/**
 * Whether the method may return a new builder, such as `Class.builder()`. The builder that it takes
 * has an unknown `Given`, and so has every builder that continues from it. A new one's is known.
 */
type MayRestart<Method, Owner extends AnyModel> =
  string extends GivenIn<Taken<Method>>
    ? true extends HasKnownGiven<Reached<Returned<Method>, Owner>>
      ? true
      : false
    : false;
type HasKnownGiven<Builder> = Builder extends unknown
  ? string extends GivenIn<Builder>
    ? false
    : true
  : never;

/**
 * Whether a builder that the method returns continues the one that it took. One that lacks the
 * owner's methods belongs to another class, which merely has the same properties.
 */
type Continues<Builder, Owner extends AnyModel, Method> = [Method] extends [never]
  ? true
  : [MethodNames<Owner> & keyof Taken<Method>] extends [keyof Builder]
    ? false extends HasKnownGiven<Builder> | MayRestart<Method, Owner>
      ? true
      : false
    : false;

/** A method's result, with each builder in it that continues the caller's typed as the caller's. */
type Continued<
  Of extends AnyModel,
  Missing,
  Given,
  Owner extends AnyModel,
  Value,
  Method,
> = Value extends unknown
  ? Builds<Value, Owner> extends true
    ? Continues<Value, Owner, Method> extends true
      ? Rebased<Of, Missing, Given, Owner, Value>
      : Value
    : Value extends Promise<infer Awaited>
      ? Promise<Continued<Of, Missing, Given, Owner, Awaited, Method>>
      : [Reached<Value, Owner>] extends [never]
        ? Value
        : Value extends (...args: infer List) => infer Result
          ? (...args: List) => Continued<Of, Missing, Given, Owner, Result, Method>
          : { [Word in keyof Value]: Continued<Of, Missing, Given, Owner, Value[Word], Method> }
  : never;

/**
 * What a method of `Owner` that returns `Value` gives, when it is called on the builder in
 * `Caller`. `Method` is its type for a builder of unknown `Given`; version 0.2.0 left that out.
 */
export type Outcome<
  Caller extends MethodState,
  Owner extends AnyModel,
  Value,
  Method = never,
> = 0 extends 1 & Value
  ? Value
  : Caller["$of"] extends infer Of extends ChainModel
    ? Continued<Of, Caller["$missing"], Caller["$given"], Owner, Value, Method>
    : never;

/** The model of the nearest class that declares the method, whose method overrides the others. */
type Declaring<Of, Name> = Name extends keyof Own<Of, "methods">
  ? Of
  : Of extends { parent: infer Parent }
    ? Declaring<Parent, Name>
    : never;

type Called<Of, Name, Missing, Given, Methods = Own<Declaring<Of, Name>, "methods">> = (Methods & {
  $of: Of;
  $missing: Missing;
  $given: Given;
})[Name & keyof Methods];

/** The fields that a method is seen to set. */
type SetBy<Of extends AnyModel, Name> =
  Called<Of, Name, never, string> extends (...args: never) => infer Result
    ? NotedIn<GivenIn<Reached<Result, Of>>>
    : never;

type BarredAmong<Of extends AnyModel, Fields, Given, All = Fields> = Fields extends unknown
  ? Barred<Of["rules"], Fields, Given | Exclude<All, Fields>>
  : never;

type InOrder<Of extends AnyModel, Name, Given, Method> = [
  Extract<Of["rules"], { rule: "after" | "setOnce" }>,
] extends [never]
  ? Method
  : [Given] extends [infer Known]
    ? string extends Known
      ? Method
      : Gate<Method, BarredAmong<Of, SetBy<Of, Name>, Known>>
    : never;

export type MethodNames<Of> = Exclude<keyof Gathered<Of, "methods">, keyof MethodState>;

/** The fields that must be set before the method is called. */
type Needed<Of, Name, Needs = Own<Declaring<Of, Name>, "needs">> = Name extends keyof Needs
  ? Needs[Name]
  : never;

export type OwnMethod<Of extends AnyModel, Name, Missing, Given> = [
  Missing & Needed<Of, Name>,
] extends [never]
  ? InOrder<Of, Name, Given, Called<Of, Name, Missing, Given>>
  : ManyMissingFields<Of["order"], Missing & Needed<Of, Name>>;

/**
 * An ancestor's builder that lacks the same fields as the subclass's. A model from version 0.1.0
 * cannot name that type, so its new builder stands in.
 */
type SeenAs<Ancestor extends Model, Missing> = Ancestor extends BriefModel
  ? (Ancestor & { missing: Missing & Ancestor["required"]; given: string })["builder"]
  : [Ancestor["fresh"]] extends [never]
    ? Ancestor["setters"]
    : Ancestor["fresh"];

type Ancestors<Of> = Lineage<Of> extends [unknown, ...infer Rest] ? Rest : [];

/**
 * What `$apply` gives for the builder that a preset returns. An ancestor's builder becomes the
 * subclass's, and any other stays as it is.
 */
type Returning<Of extends AnyModel, Missing, Given, Builder, Owners> =
  Builds<Builder, Of> extends true
    ? Builder
    : Owners extends [infer Owner extends Model, ...infer Rest]
      ? Builds<Builder, Owner> extends true
        ? Rebased<Of, Missing, Given, Owner, Builder>
        : Returning<Of, Missing, Given, Builder, Rest>
      : Builder;

type Applying<Of extends AnyModel, Missing, Given, Argument> = <Result extends AnyBuilder>(
  preset: (builder: Argument) => Result,
) => Result extends unknown ? Returning<Of, Missing, Given, Result, Ancestors<Of>> : never;

interface PresetHelpers<Of extends AnyModel, Missing, Given, Argument> {
  $apply: Applying<Of, Missing, Given, Argument> & {
    <Result extends NonNullable<unknown> | null>(preset: (builder: Argument) => Result): Result;
    (preset: (builder: Argument) => void): Next<Of, Missing, Given>;
  };
  $if(condition: unknown, preset: (builder: Argument) => unknown): Next<Of, Missing, Given>;
}

type Overloads<
  Of extends AnyModel,
  Missing,
  Given,
  Name extends "$apply" | "$if",
  Owners,
  Found,
> = Owners extends [infer Owner extends Model, ...infer Rest]
  ? Overloads<
      Of,
      Missing,
      Given,
      Name,
      Rest,
      Found & PresetHelpers<Of, Missing, Given, SeenAs<Owner, Missing>>[Name]
    >
  : Found;

/**
 * `$apply` or `$if` of a subclass's builder: for a preset of its own type, then for one of each
 * ancestor's.
 */
export type TakingPresets<
  Of extends AnyModel,
  Missing,
  Given,
  Name extends "$apply" | "$if",
> = Overloads<
  Of,
  Missing,
  Given,
  Name,
  Ancestors<Of>,
  PresetHelpers<Of, Missing, Given, Next<Of, Missing, Given>>[Name]
>;
