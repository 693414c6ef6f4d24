import { expectFile } from "../../support/expected";
import { compile, fixtures, type Problem, ROOT } from "../../support/source";

const FILES = fixtures("mistakes", "src/");
const NAMES = Object.keys(FILES).filter((name) => /^src\/[^_].*\.ts$/.test(name));

/** As tsc prints it, which numbers BW001 as TS990001. */
function printed(severity: string, { file, line, column, code, message }: Problem) {
  const label = code.startsWith("BW") ? `TS990${code.slice(2)}: ${code}` : code;
  return `${file}(${line},${column}): ${severity} ${label}: ${message}\n`;
}

let lines: string[];
beforeAll(() => {
  const { warnings, errors } = compile(FILES);
  lines = [
    ...warnings.map((warning) => printed("warning", warning)),
    ...errors.map((error) => printed("error", error)),
  ];
});

test.each(NAMES)("%s has the errors in its .txt file", (name) => {
  const expected = name.replace(/^src\/(.*)\.ts$/, `${ROOT}/test/fixtures/mistakes/$1.txt`);
  const own = lines.filter((line) => line.startsWith(`${name}(`));
  expectFile(expected, own.join(""));
});
