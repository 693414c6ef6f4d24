import { parseJsonObject, propertyOf } from "@buildwright/hosts/project";
import { getNodeValue, type JSONPath, type Node } from "jsonc-parser";
import { append, type List, type Range } from "./list.js";
import { editFile, lineBreakOf, readText, splice, withLastLineEnded } from "./text-file.js";

const rangeOf = ({ offset, length }: Node): Range => ({ start: offset, end: offset + length });
const listOf = (node: Node): List => ({ ...rangeOf(node), items: node.children!.map(rangeOf) });
const childOf = (node: Node | undefined, key: string | number): Node | undefined =>
  typeof key === "number" ? node?.children?.[key] : propertyOf(node, key);

/** JSON on one line, spaced as people write it. */
export function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return `{ ${Object.entries(value)
    .map(([name, item]) => `${inline(name)}: ${inline(item)}`)
    .join(", ")} }`;
}

/** The property that holds the value at the end of the path, with a tab for each level. */
function property([name, ...rest]: JSONPath, value: unknown): string {
  const block = (open: string, lines: string, close: string): string =>
    `${inline(name)}: ${open}${`\n${lines}`.replaceAll("\n", "\n\t")}\n${close}`;
  if (rest.length > 0) return block("{", property(rest, value), "}");
  if (Array.isArray(value) && value.length > 1) {
    return block("[", value.map(inline).join(",\n"), "]");
  }
  return `${inline(name)}: ${inline(value)}`;
}

/** The value at a path in a JSON file with comments. A missing file has none. */
export function readJson(file: string, path: JSONPath = []): unknown {
  const node = path.reduce(childOf, parseJsonObject(file, readText(file)));
  return node && getNodeValue(node);
}

function editJson(file: string, edit: (text: string, root: Node) => string): void {
  editFile(file, (original) => {
    const text = parseJsonObject(file, original)
      ? original
      : `${withLastLineEnded(original)}{}${lineBreakOf(original)}`;
    return edit(text, parseJsonObject(file, text)!);
  });
}

/**
 * Sets a value and leaves the rest of the file as it is. The file and the objects on the path are
 * created as needed.
 */
export function setJson(file: string, path: JSONPath, value: unknown): void {
  editJson(file, (text, root) => {
    let node = root;
    for (const [depth, key] of path.entries()) {
      const child = childOf(node, key);
      const rest = path.slice(depth);
      if (child) node = child;
      else if (node.type === "object") {
        return append(text, listOf(node), property(rest, value));
      } else {
        return splice(
          text,
          node.offset,
          inline(rest.reduceRight((inner, name) => ({ [name]: inner }), value)),
          rangeOf(node).end,
        );
      }
    }
    return splice(text, node.offset, inline(value), rangeOf(node).end);
  });
}

/** Adds a last item to the list at the path. A missing value, or a single one, becomes a list. */
export function pushJson(file: string, path: JSONPath, value: unknown): void {
  const current = readJson(file, path) ?? undefined;
  if (!Array.isArray(current)) {
    setJson(file, path, current === undefined ? [value] : [current, value]);
    return;
  }
  editJson(file, (text, root) => append(text, listOf(path.reduce(childOf, root)!), inline(value)));
}
