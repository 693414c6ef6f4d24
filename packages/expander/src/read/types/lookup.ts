// Answers a reader's questions about types: from the text where that can tell, else from the facts.
import * as ts from "typescript";
import type {
  DeclarationFact,
  Facts,
  KeywordName,
  ObjectFact,
  TypeFact,
} from "../../facts/index.js";
import type { Declared, TypeSource } from "../../model/field.js";
import type { ClassValue, Types } from "../../model/lookups.js";
import { membersNamed, parentOf } from "../../syntax/classes.js";
import { isEntityName } from "../../syntax/expressions.js";
import { fileOf, nameOf, type SourceFile, textOf } from "../../syntax/nodes.js";
import { declarationFact, nodeAt, parseShared, placeOf } from "../../syntax/places.js";
import type { Scopes } from "../../syntax/scopes.js";
import { EvidentTypes, keyword } from "./evident.js";
import { namesInScope } from "./values.js";

/** The alternatives of a type that are neither `null` nor `undefined`. */
export function presentMembers(type: TypeFact): readonly TypeFact[] {
  const members = type.kind === "union" ? type.members : [type];
  return members.filter((one) => one.kind !== "keyword" || !/^(null|undefined)$/.test(one.name));
}

function keywordType(text: string): TypeFact {
  if (!text.endsWith("[]")) return keyword(text as KeywordName);
  return { kind: "array", item: keywordType(text.slice(0, -2)), text };
}

function propertyType(whole: TypeFact | undefined, name: string): TypeFact | undefined {
  if (!whole) return undefined;
  const [only, ...more] = presentMembers(whole);
  if (only?.kind === "unresolved") return only;
  if (only?.kind === "generic") return propertyType(only.constraint, name);
  if (only?.kind !== "object" || more.length > 0) return undefined;
  return only.properties.find((property) => property.name === name)?.type;
}

export class TypeLookup implements Types {
  readonly #evident: EvidentTypes;
  readonly #classes = new Map<ts.Node, TypeFact>();
  readonly #files = new Map<string, SourceFile>();

  constructor(
    private readonly own: SourceFile,
    private readonly scopes: Scopes,
    private readonly facts: Facts,
  ) {
    this.#evident = new EvidentTypes(scopes, (reference) => this.#classNamed(reference));
  }

  of(node: ts.Node): TypeFact {
    const isDeclaration = ts.isPropertyDeclaration(node) || ts.isParameter(node);
    const inferred = isDeclaration && this.#evident.ofDeclaration(node);
    if (inferred) return inferred;
    const isWritten = ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node);
    return (isWritten && this.#evident.of(node)) || this.facts.typeAt(placeOf(node));
  }

  ofField(field: Declared, owner: ts.ClassDeclaration): TypeFact {
    for (const source of field.types) {
      const type = this.#ofSource(source, field, owner);
      if (type) return type;
    }
    return { kind: "unresolved", reason: "its type is not declared", text: "any" };
  }

  declarationsOf(name: ts.Node): readonly ts.Node[] {
    if (!isEntityName(name) && !ts.isQualifiedName(name)) return [];
    if (ts.isIdentifier(name)) {
      const declared = this.scopes.lookUp(ts.idText(name), name);
      if (!declared.some(isImport)) return declared;
    }
    return this.facts.declarationsOf(placeOf(name)).map((fact) => this.declarationOf(fact));
  }

  declarationOf(fact: DeclarationFact): ts.Node {
    const { fileName, text } = fact;
    // Imports may lead back to the file that is being expanded.
    const file =
      text === this.own.text
        ? this.own
        : (this.#files.get(fileName) ?? parseShared(fileName, text));
    this.#files.set(fileName, file);
    return nodeAt(file, fact) ?? file;
  }

  valueOf(node: ts.ClassDeclaration, scope: ts.Node): ClassValue | undefined {
    if (fileOf(node) === this.own) {
      const names = namesInScope(node, scope, this.scopes);
      return names && { node, specifier: undefined, names };
    }
    const route = this.facts.routeTo(placeOf(node));
    return route && { node, ...route };
  }

  /** Which class a name means takes only a parse. Its members are for the checker, if ever. */
  #classNamed(reference: ts.TypeReferenceNode): TypeFact | undefined {
    const node = this.declarationsOf(reference.typeName).find(ts.isClassDeclaration);
    if (!node || node.typeParameters) return undefined;
    if (!this.#classes.has(node)) {
      const checked = (): Partial<ObjectFact> =>
        this.facts.typeAt(placeOf(reference)) as ObjectFact;
      this.#classes.set(node, {
        kind: "object",
        text: nameOf(node.name) ?? textOf(reference),
        class: declarationFact(node),
        get properties() {
          return checked().properties ?? [];
        },
        get indexes() {
          return checked().indexes ?? [];
        },
      });
    }
    return this.#classes.get(node);
  }

  #ofSource(source: TypeSource, field: Declared, owner: ts.ClassDeclaration): TypeFact | undefined {
    const parent = parentOf(owner);
    switch (source.kind) {
      case "written":
        return this.of(source.node);
      case "keyword":
        return keywordType(source.text);
      case "self":
        return parent && this.of(parent);
      case "member":
        return propertyType(this.#ofSource(source.of, field, owner), source.name);
      case "option": {
        const type = propertyType(this.#ofSource(source.of, field, owner), source.name);
        const isUnknown = source.otherwise.kind === "keyword" && source.otherwise.text === "any";
        return type ?? (isUnknown ? undefined : this.#ofSource(source.otherwise, field, owner));
      }
      case "property": {
        const declaration = membersNamed(owner, source.name)[0] ?? field.nodes[0];
        if (declaration) return this.of(declaration);
        return propertyType(parent && this.of(parent), source.name);
      }
      default:
        if (source.kind === "instance" && textOf(source.expression.expression) === "Date") {
          return { kind: "builtIn", name: "Date", text: "Date" };
        }
        return field.nodes[0] && this.of(field.nodes[0]);
    }
  }
}

function isImport(node: ts.Node): boolean {
  return (
    ts.isImportSpecifier(node) ||
    ts.isImportClause(node) ||
    ts.isNamespaceImport(node) ||
    ts.isImportEqualsDeclaration(node)
  );
}
