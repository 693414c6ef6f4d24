// The fates of a class's properties, as the run-time library reads them.
import * as ts from "typescript";
import type { Carried, Feed } from "../model/copies.js";
import { isFunction } from "../syntax/expressions.js";
import { nameOf, spanOf, startOf } from "../syntax/nodes.js";
import { type Code, code, dot, echo, quote } from "../text/code.js";
import type { Edits } from "../text/edits.js";
import type { GenerateContext } from "./context.js";
import { array, arrayRows, entries, object, type Properties } from "./members/literals.js";

/** `Kept` in the run-time library, which has a row for each field that ends the carrying. */
function keptRows(until: readonly string[], row: Properties): Code[] {
  const { name, ...rest } = row;
  if (until.length === 0) return [object(row)];
  return until.map((field) => object({ name, field: quote(field), ...rest }));
}

function carriedRows({ property, key, until, depth }: Carried): Code[] {
  const path = `self${dot(property)}${key === undefined ? "" : dot(key)}`;
  const needsCode = property.startsWith("#") || key !== undefined;
  return keptRows(until, {
    name: quote(key === undefined ? property : `${property}.${key}`),
    depth: depth > 0 && `${depth}`,
    read: needsCode && `(self: any) => ${path}`,
    write: needsCode && `(self: any, value: any) => (${path} = value)`,
  });
}

function feedRow({ field, depth, mayBeTied, isWithheld, isMadeAnew }: Feed, bw: string): Code {
  return object({
    field: quote(field),
    depth: depth !== undefined && `${depth}`,
    tieOf: mayBeTied && `${bw}.tieOf`,
    withheld: isWithheld,
    anew: isMadeAnew,
  });
}

const rowsOf = (rows: Code[]): Code => rows.length > 0 && arrayRows(rows);

/** The entries of a class's description that concern copies. */
export function copyEntries({ bw, target }: GenerateContext): Properties {
  const { carried, entries: collection, feeds, madeAnew } = target.copies;
  const ofCollection = {
    name: '"[entries]"',
    read: `${bw}.readEntries`,
    write: `${bw}.writeEntries`,
  };
  return {
    kept: rowsOf([
      ...carried.flatMap(carriedRows),
      ...(collection ? keptRows(collection.until, ofCollection) : []),
    ]),
    feeds: rowsOf(feeds.map((feed) => feedRow(feed, bw))),
    others: array(madeAnew.map(quote)),
  };
}

/** Puts the calls into the user's code through which a copy learns what only running it shows. */
export function editForCopies({ bw, target, model }: GenerateContext, edits: Edits): void {
  const { ties, putBacks, reused } = target.copies;
  const wrap = (node: ts.Node, before: Code, after: Code): void => {
    edits.insert(startOf(node), spanOf(node), before);
    edits.insert(node.end, spanOf(node), after);
  };
  for (const { node, given } of ties) {
    // A function takes its name from the property that it initializes, but not from inside a call.
    const name =
      isFunction(node) && ts.isPropertyDeclaration(node.parent) && nameOf(node.parent.name);
    const details = { name: name && quote(name), given: given && echo(given) };
    wrap(node, `${bw}.tie(this, `, entries(details).length > 0 ? code`, ${object(details)})` : ")");
  }
  for (const node of reused) wrap(node, `${bw}.reused(`, ")");
  for (const { after, property } of putBacks) {
    const semicolon = model.file.text[after.end - 1] === ";" ? "" : ";";
    edits.insert(after.end, target.span, `${semicolon} ${bw}.putBack(this, ${quote(property)});`);
  }
}
