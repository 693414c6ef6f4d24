// Writes docs/errors.md from the catalogue of diagnostics. With --print, prints it instead.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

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

const page = `<!-- Generated from packages/expander/src/catalogue by "npm run docs". -->

# Errors

Buildwright reports what it cannot honour on your own token, with a code that keeps its meaning from release to release.
TypeScript 5.9 and 6 need a number, so there BW001 appears as \`TS990001: BW001\`. The errors for a chain that
lacks a field or breaks a rule are in the [reference](reference.md#errors-in-a-chain).

${Object.values(CATALOGUE)
  .map(
    ({ code, title, cause, fix }) =>
      `## ${code}\n\n**${title}.** ${prose(cause)}\n\nFix: ${prose(fix)}\n`,
  )
  .join("\n")}`;

if (process.argv.includes("--print")) process.stdout.write(page);
else writeFileSync(new URL("../docs/errors.md", import.meta.url), page);
