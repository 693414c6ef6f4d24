import * as ts from "typescript";
import type { FileModel } from "../model/file.js";
import type { Target } from "../model/target.js";
import { capitalize, isIdentifier, publicName } from "../names.js";
import { returnsThis } from "../syntax/classes.js";
import { isReference } from "../syntax/expressions.js";
import {
  between,
  contains,
  hasModifier,
  isBroken,
  nameOf,
  startOf,
  walk,
} from "../syntax/nodes.js";
import { type Code, code, echo, list } from "../text/code.js";

/** What differs between generating into the source file and into a declaration file beside it. */
export interface Destination {
  /** Whether a copy of the node would mean the same there. */
  readonly canCopy: (node: ts.Node) => boolean;
  /** The type of an expression, if it can be had. */
  readonly typeOf: (expression: ts.Expression, context: GenerateContext) => Code;
  /** Told of what gets no exact type. */
  readonly giveUp: (
    what: string,
    node: ts.Node | undefined,
    target: Target,
    why?: { reason: string; fix: string },
  ) => void;
  /** Whether the class gets public getters for its builder methods that are not public. */
  readonly hasAliases: boolean;
}

/** How many type arguments must be given: the parameters after those all have a usable default. */
export function fewestArguments(parameters: readonly ts.TypeParameterDeclaration[]): number {
  return (
    parameters.findLastIndex((parameter) => !parameter.default || isBroken(parameter.default)) + 1
  );
}

/** A name that the user's file does not use. */
export function freshName({ file }: FileModel, wanted: string): string {
  let name = wanted;
  for (let count = 2; file.identifiers.has(name); count++) name = `${wanted}${count}`;
  return name;
}

/** The builder that is being generated, with the names and type parameters that its parts share. */
export class GenerateContext {
  /** The import of the run-time library. */
  readonly bw: string;
  /** Tells a method's builder from its class's: `Make` in `Salad.MakeBuilder`. */
  readonly stem: string;
  readonly typeParameters: readonly ts.TypeParameterDeclaration[];
  /** Whether the class can merge with a namespace, which gives users `User.Builder`. */
  readonly hasNamespace: boolean;
  /**
   * Whether the types stand beside the class, since in its namespace they would hide or pick up the
   * wrong names.
   */
  readonly isFlat: boolean;
  /**
   * For a method that returns `this`, the last type parameter of its builder, which stands for
   * that.
   */
  readonly receiver: string | undefined;

  constructor(
    readonly target: Target,
    readonly model: FileModel,
    readonly destination: Destination,
  ) {
    const { owner, method, className } = target;
    this.bw = freshName(model, "$bw");
    this.stem = method ? stemOf(method, model) : "";
    const own = method?.typeParameters ?? [];
    const ofClass =
      method && hasModifier(method, ts.SyntaxKind.StaticKeyword)
        ? []
        : (owner.typeParameters ?? []);
    this.typeParameters = [
      ...ofClass.filter(({ name }) => !own.some((other) => nameOf(other.name) === nameOf(name))),
      ...own,
    ].filter(({ name }) => nameOf(name));

    this.receiver = method && returnsThis(method) ? freshName(model, "Self") : undefined;

    const typeName = `${this.stem}Builder`;
    const merged =
      model.scopes.declaredIn(owner.parent).get(className)?.filter(ts.isModuleDeclaration) ?? [];
    const theirs = new Set(
      merged.flatMap(({ body }) => (body ? [...model.scopes.declaredIn(body).keys()] : [])),
    );
    const isCaptured = (node: ts.Node): boolean =>
      isReference(node) &&
      !model.heads.has(node) &&
      (ts.idText(node) === typeName || theirs.has(ts.idText(node)));
    this.hasNamespace =
      (ts.isSourceFile(owner.parent) || ts.isModuleBlock(owner.parent)) && !theirs.has(typeName);
    this.isFlat = !this.hasNamespace || className === typeName || contains(owner, isCaptured);
  }

  fresh(wanted: string): string {
    return freshName(this.model, wanted);
  }

  /** A variable beside the class. */
  variable(purpose: string): string {
    return this.fresh(`${this.target.className}$${purpose}${this.stem}`);
  }

  /** The name of a generated type, as the other generated types write it. */
  local(name: string): string {
    const own = name === "Builder" ? `${this.stem}Builder` : `$${this.stem}${name}`;
    return this.isFlat ? `${this.target.className}$${own.replace(/^\$/, "")}` : own;
  }

  /** The same, as the class writes it. */
  outer(name: string): string {
    return this.isFlat ? this.local(name) : `${this.target.className}.${this.local(name)}`;
  }

  /** Type arguments: the type parameters, then `more`. Erased ones are `any`, for static code. */
  args(more: readonly Code[] = [], erased = false): Code {
    return angled([
      ...this.typeParameters.map(({ name }) => (erased ? "any" : ts.idText(name))),
      ...more,
    ]);
  }

  /** Declares the type parameters, or some of them, then `more`. */
  declared(
    more: readonly Code[] = [],
    parameters = this.typeParameters,
    isForCall = false,
    variance = "",
  ): Code {
    const firstDefault = fewestArguments(parameters);
    const declarations = parameters.map((parameter, index) => {
      const { name, constraint } = parameter;
      const bound = constraint && !isBroken(constraint) && [" extends ", this.copy(constraint)];
      return [
        isForCall && hasModifier(parameter, ts.SyntaxKind.ConstKeyword) && "const ",
        variance,
        ts.idText(name),
        bound,
        index >= firstDefault && [" = ", this.copy(parameter.default!)],
      ];
    });
    return angled([...declarations, ...more]);
  }

  /** The instance type. */
  self(erased = false): Code {
    const { className, owner } = this.target;
    const args = (owner.typeParameters ?? []).map((parameter) =>
      erased || !this.typeParameters.includes(parameter) ? "any" : ts.idText(parameter.name),
    );
    return code`${className}${angled(args)}`;
  }

  /** A type from the class, with what only the class's instance side can say replaced. */
  copy(type: ts.Node, erased = false, thisType = this.self(erased)): Code {
    const { text } = this.model.file;
    const parts: Code[] = [];
    let done = startOf(type);
    const copyUpTo = (end: number): void =>
      void parts.push({ kind: "echo", text: text.slice(done, end), source: between(done, end) });
    walk(type, (node) => {
      const isOwnThis =
        node.kind === ts.SyntaxKind.ThisType && !ts.isTypePredicateNode(node.parent);
      const isErased =
        erased &&
        ts.isTypeReferenceNode(node) &&
        this.model.scopes
          .lookUp(nameOf(node.typeName) ?? "", node)
          .some((found) => this.typeParameters.includes(found as never));
      if (!isOwnThis && !isErased) return;
      copyUpTo(startOf(node));
      parts.push(isOwnThis ? thisType : "any");
      done = node.end;
    });
    if (parts.length === 0) return echo(type);
    copyUpTo(type.end);
    return parts;
  }
}

/**
 * The comment on what is exported only for other generated code. TypeDoc leaves out what has the
 * tag, and finds it here too. API Extractor refuses the tag, and takes this for plain HTML.
 */
export const HIDDEN = '<span title=" @hidden "></span>';

/** The same after a few words for whoever reads the expansion. */
export const hiddenNote = (purpose: string): string => `${purpose} ${HIDDEN}`;

export function angled(parts: readonly Code[]): Code {
  return parts.length > 0 && code`<${list(parts)}>`;
}

function stemOf(method: ts.MethodDeclaration, { targets }: FileModel): string {
  const plain = (node: ts.MethodDeclaration): string => {
    const name = capitalize(publicName(nameOf(node.name)!));
    return isIdentifier(name) ? name : "Method";
  };
  const namesakes = targets.filter(
    (other) => other.method?.parent === method.parent && plain(other.method) === plain(method),
  );
  const index = namesakes.findIndex((other) => other.method === method);
  return plain(method) + (index > 0 ? index + 1 : "");
}
