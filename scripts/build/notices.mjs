import { readdirSync, readFileSync, writeFileSync } from "node:fs";

/**
 * Ships the licence of each package whose code is in a bundle.
 *
 * @param {string[]} inputs
 * @returns {void}
 */
export function writeNotices(inputs) {
  const folders = new Set(
    inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8").trim() : ""}\n`;
  });
  writeFileSync(
    "dist/THIRD-PARTY-NOTICES.txt",
    ["The bundles in tools/ hold parts of these packages.\n", ...notices].join("\n----\n\n"),
  );
}
