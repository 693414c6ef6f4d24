// The esbuild plugins that fit TypeScript's own code into the bundles. Buildwright must run beside
// TypeScript 7, which has no JavaScript API, and depending on 6 would change which `tsc` users get.
import { readFileSync } from "node:fs";

const TYPESCRIPT = /typescript[\\/]lib[\\/]typescript\.js$/;
/** A syntax kind that the compiler does not use. */
const SOURCE_KEYWORD = 1000;

/**
 * @param {string} text
 * @param {string} from
 * @param {string} to
 * @returns {string}
 */
function replaceOnce(text, from, to) {
  const parts = text.split(from);
  if (parts.length !== 2) throw new Error(`typescript.js no longer has this once: ${from}`);
  return parts.join(to);
}

/**
 * The compiler, taught to parse and print TypeScript 7's `import source x from "y"` as it does
 * `import defer`.
 *
 * @param {string} path
 * @returns {string}
 */
function readCompiler(path) {
  const name = "(identifier == null ? void 0 : identifier.escapedText)";
  const defer = "166 /* DeferKeyword */";
  const tokens = "var tokenStrings = makeReverseMap(textToToken);";
  let text = readFileSync(path, "utf8");
  text = replaceOnce(text, `${name} === "defer"`, `["defer", "source"].includes(${name})`);
  text = replaceOnce(
    text,
    `phaseModifier = ${defer}`,
    `phaseModifier = ${name} === "defer" ? ${defer} : ${SOURCE_KEYWORD}`,
  );
  return replaceOnce(text, tokens, `${tokens}\ntokenStrings[${SOURCE_KEYWORD}] = "source";`);
}

/**
 * @param {string} text
 * @param {string} first the compiler source file that the section starts with
 * @param {string} next the one that follows the section
 * @returns {string}
 */
function section(text, first, next) {
  const start = text.indexOf(`// src/compiler/${first}.ts`);
  const end = text.indexOf(`// src/compiler/${next}.ts`);
  if (start < 0 || end < start) {
    throw new Error(`typescript.js no longer has a section from ${first}.ts to ${next}.ts.`);
  }
  return text.slice(start, end);
}

/**
 * Makes a variable of each message. As one object, tree shaking cannot thin them out.
 *
 * @param {string} text
 * @returns {string}
 */
function withLooseMessages(text) {
  const loosen = (/** @type {string} */ _table, /** @type {string} */ entries) =>
    entries
      .replace(/^ {2}(\w+): diag\(/gm, "var message_$1 = /* @__PURE__ */ diag(")
      .replace(/\),?(\r?\n)(?=var message_|$)/g, ");$1");
  return text
    .replace(/^var Diagnostics = \{\r?\n([^]*?)^\};/m, loosen)
    .replace(/\bDiagnostics\.(?=\w)/g, "message_");
}

/**
 * Turns `typescript` into an ES module of the compiler's files before `next`, of which a bundle
 * keeps what it uses. There is no `sys`, and nodes are plain data without `getStart` or `getText`.
 *
 * @param {string} next
 * @returns {import("esbuild").Plugin}
 */
export function compilerUpTo(next) {
  return {
    name: "typescript-part",
    setup(build) {
      build.onLoad({ filter: TYPESCRIPT }, ({ path }) => {
        const whole = readCompiler(path);
        const helpers = whole.slice(
          whole.indexOf("var __defProp"),
          whole.indexOf("var __copyProps"),
        );
        const sections = section(whole, "corePublic", "sys") + section(whole, "path", next);
        const kept = `${helpers}var sys;\n${withLooseMessages(sections)}`;
        const declarations = kept.matchAll(/^(?:var|function\*?) (\w+)/gm);
        const declared = new Set(Array.from(declarations, ([, name]) => name));
        const exportList = whole.slice(0, whole.indexOf("module.exports ="));
        const exported = Array.from(exportList.matchAll(/^ {2}(\w+): \(\) => (\w+)/gm))
          .filter(([, , local]) => declared.has(local))
          .map(([, name, local]) => `${local} as ${name}`);
        return { contents: `${kept}\nexport { ${exported.join(", ")} };`, loader: "js" };
      });
    },
  };
}

/** @type {import("esbuild").Plugin} */
export const wholeCompiler = {
  name: "typescript-whole",
  setup(build) {
    build.onLoad({ filter: TYPESCRIPT }, ({ path }) => ({ contents: readCompiler(path) }));
  },
};

/**
 * Has ts-blank-space import the compiler by name, so that the bundle keeps only what it calls.
 *
 * @type {import("esbuild").Plugin}
 */
export const blankSpaceByName = {
  name: "ts-blank-space-by-name",
  setup(build) {
    build.onLoad({ filter: /ts-blank-space[\\/]out[\\/]index\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace("import tslib from", "import * as tslib from"),
    }));
  },
};
