// Writes docs/errors.md from the catalogue of diagnostics and the examples in test/fixtures/errors.
// With --print, prints it instead.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { readExamples } from "./error-examples.cjs";

const [{ text }] = buildSync({
  entryPoints: [
    fileURLToPath(new URL("../packages/expander/src/catalogue/index.ts", import.meta.url)),
  ],
  bundle: true,
  format: "esm",
  write: false,
}).outputFiles;
const { CATALOGUE } = await import(`data:text/javascript,${encodeURIComponent(text)}`);

/**
 * @param {string} template
 * @returns {string}
 */
const prose = (template) => template.replace(/[<[*]/g, "\\$&").replace(/\{(\w+)\}/g, "*‹$1›*");

/**
 * @param {Record<string, string>} files
 * @param {boolean} withNames whether each block starts with its file's name
 * @returns {string[]}
 */
function blocks(files, withNames) {
  return Object.entries(files).map(([name, text]) => {
    const language = name.endsWith(".json") ? "jsonc" : "ts";
    return `\`\`\`${language}\n${withNames ? `// ${name}\n` : ""}${text}\`\`\``;
  });
}

/**
 * @param {import("./error-examples.cjs").Example} example
 * @returns {string[]} paragraphs
 */
function shown({ shared, wrong, mended }) {
  const withNames = Object.keys({ ...shared, ...wrong, ...mended }).length > 1;
  return [
    "Wrong:",
    ...blocks({ ...shared, ...wrong }, withNames),
    "Mended:",
    ...blocks(mended, withNames),
  ];
}

const examples = readExamples();
const entries = Object.values(CATALOGUE).sort((a, b) => a.code.localeCompare(b.code));

const sections = entries.flatMap(({ code, title, cause, fix }) => [
  `## ${code}`,
  `**${title}.** ${prose(cause)}`,
  `Fix: ${prose(fix)}`,
  ...examples.filter((example) => example.code === code).flatMap(shown),
]);

const page = `<!-- Generated from packages/expander/src/catalogue and test/fixtures/errors by "npm run docs". -->

# Errors

Buildwright reports what it cannot honour on your own token, with a code that keeps its meaning from release to release.
TypeScript 5.9 and 6 need a number, so there BW001 appears as \`TS990001: BW001\`. The errors for a chain that
lacks a field or breaks a rule are in the [reference](reference.md#errors-in-a-chain).

Each code has a program that causes it, and the files that mend it. In the two that are too long to print,
\`/* 3 times: a#; */\` stands for \`a1; a2; a3;\`.

${sections.join("\n\n")}
`;

if (process.argv.includes("--print")) process.stdout.write(page);
else writeFileSync(new URL("../docs/errors.md", import.meta.url), page);
