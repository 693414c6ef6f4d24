// Nodes of other files, and nodes as plain data.
import * as ts from "typescript";
import type { DeclarationFact, Place } from "../facts/index.js";
import { fileOf, isInstalled, parse, type SourceFile } from "./nodes.js";

/** More parsed files than this are not kept from one expansion to the next. */
const MOST_KEPT = 1000;

const parsed = new Map<string, SourceFile>();

/** Parses a file that many expansions may look at, such as that of a common parent. */
export function parseShared(fileName: string, text: string): SourceFile {
  const known = parsed.get(fileName);
  if (known?.text === text) return known;
  if (parsed.size >= MOST_KEPT) parsed.clear();
  const file = parse(fileName, text);
  parsed.set(fileName, file);
  return file;
}

export function placeOf(node: ts.Node): Place {
  const { pos, end, kind } = node;
  return { fileName: fileOf(node).fileName, pos, end, kind };
}

export function declarationFact(node: ts.Node): DeclarationFact {
  const { fileName, text } = fileOf(node);
  return { ...placeOf(node), text, isInstalled: isInstalled(fileName) };
}

export function nodeAt(root: ts.Node, place: Place): ts.Node | undefined {
  const { pos, end, kind } = place;
  if (root.pos > pos || root.end < end) return undefined;
  if (root.pos === pos && root.end === end && root.kind === kind) return root;
  return ts.forEachChild(root, (child) => nodeAt(child, place));
}
