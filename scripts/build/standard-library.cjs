// TypeScript's `lib` files for the bundled checker: as few texts as can be, without comments.
const { readFileSync } = require("node:fs");

const REFERENCE = /^\/\/\/ <reference lib="(.*)" \/>/gm;

/**
 * @param {string} first a library's name, such as `esnext`
 * @param {Set<string>} [without] libraries that another part holds
 * @returns {{ names: Set<string>, texts: string[] }} that library, and those that it references
 */
function joined(first, without = new Set()) {
  const names = new Set([first]);
  const texts = [];
  for (const name of names) {
    const text = readFileSync(require.resolve(`typescript/lib/lib.${name}.d.ts`), "utf8");
    for (const [, other] of text.matchAll(REFERENCE)) if (!without.has(other)) names.add(other);
    texts.push(text.replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, "").replace(/\s*\n\s*/g, "\n"));
  }
  // A later edition of the language adds overloads to an earlier one, so the order counts.
  texts.reverse();
  const modules = texts.filter((text) => /^export\b/m.test(text));
  const scripts = texts.filter((text) => !modules.includes(text));
  return { names, texts: [scripts.join(""), ...modules] };
}

const language = joined("esnext");

module.exports = { language: language.texts, dom: joined("dom", language.names).texts };
