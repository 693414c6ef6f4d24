import { readFileSync } from "node:fs";

/**
 * An esbuild plugin that reduces `typescript` to its parser. The expander must run beside
 * TypeScript 7, which has no JavaScript parser, and depending on TypeScript 6 would change which
 * `tsc` users get. Nodes of the reduced parser are plain data: they have no `getStart` or `getText`.
 *
 * @type {import("esbuild").Plugin}
 */
export const parserOnly = {
  name: "typescript-parser-only",
  setup(build) {
    build.onLoad({ filter: /typescript[\\/]lib[\\/]typescript\.js$/ }, ({ path }) => {
      const whole = readFileSync(path, "utf8");
      const helpers = whole.slice(whole.indexOf("var __defProp"), whole.indexOf("var __copyProps"));
      const sections = `${helpers}var sys;\n${section(whole, "corePublic", "sys")}${section(whole, "path", "commandLineParser")}`;
      // The table of messages is one object, which tree shaking cannot thin out.
      const used = new Set(
        Array.from(sections.matchAll(/Diagnostics\.(\w+)/g), (match) => match[1]),
      );
      const kept = sections.replace(
        /^ {2}(\w+): diag\([^]*?\),?\r?\n(?= {2}\w+: diag\(|\};)/gm,
        (line, name) => (used.has(name) ? line : ""),
      );
      const declared = new Set(
        Array.from(kept.matchAll(/^(?:var|function\*?) (\w+)/gm), (match) => match[1]),
      );
      const exported = Array.from(
        whole.slice(0, whole.indexOf("module.exports =")).matchAll(/^ {2}(\w+): \(\) => (\w+)/gm),
      )
        .filter(([, , local]) => declared.has(local))
        .map(([, name, local]) => `${local} as ${name}`);
      return { contents: `${kept}\nexport { ${exported.join(", ")} };`, loader: "js" };
    });
  },
};

/**
 * @param {string} text
 * @param {string} first the compiler source file that the section starts with
 * @param {string} next the one that follows the section
 * @returns {string}
 */
function section(text, first, next) {
  const [start, end] = [first, next].map((name) => text.indexOf(`// src/compiler/${name}.ts`));
  if (start < 0 || end < start)
    throw new Error(`typescript.js no longer has a section from ${first}.ts to ${next}.ts.`);
  return text.slice(start, end);
}
