// TypeScript's `lib` files for the bundled checker: as few texts as can be, without comments.
const { readFileSync } = require("node:fs");

const REFERENCE = /^\/\/\/ <reference lib="(.*)" \/>/gm;
/** A declaration that is not indented, and so is in no namespace. */
const GLOBAL = /^(?:declare )?(?:interface|type|var|const|function|namespace|class) (\w+)/gm;

/**
 * @param {string} first a library's name, such as `esnext`
 * @param {Set<string>} taken the libraries that another part holds. It gains this part's.
 * @returns {{ texts: string[], names: string[] }} that library and those that it references, with
 * the globals that they declare
 */
function joined(first, taken) {
  const libraries = new Set([first]);
  const names = new Set();
  const texts = [];
  for (const library of libraries) {
    taken.add(library);
    const text = readFileSync(require.resolve(`typescript/lib/lib.${library}.d.ts`), "utf8");
    for (const [, other] of text.matchAll(REFERENCE)) if (!taken.has(other)) libraries.add(other);
    for (const [, name] of text.matchAll(GLOBAL)) names.add(name);
    texts.push(text.replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, "").replace(/\s*\n\s*/g, "\n"));
  }
  // A later edition of the language adds overloads to an earlier one, so the order counts.
  texts.reverse();
  const modules = texts.filter((text) => /^export\b/m.test(text));
  const scripts = texts.filter((text) => !modules.includes(text));
  return { texts: [scripts.join(""), ...modules], names: [...names] };
}

const taken = new Set();

module.exports = { language: joined("esnext", taken), dom: joined("dom", taken) };
