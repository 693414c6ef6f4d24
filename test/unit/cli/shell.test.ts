// How scripts are read and added to, compared with what a real shell does.
import { spawnSync } from "node:child_process";
import { parseScript } from "../../../packages/cli/src/setup/shell/parse";
import { inSequence } from "../../../packages/cli/src/setup/shell/sequence";
import { locate, splitCommands } from "../../../packages/cli/src/setup/shell/words";
import { temporaryFolder } from "../../support/source";

function sh(line: string) {
  const { stdout, status } = spawnSync("sh", ["-c", line], {
    cwd: temporaryFolder(),
    encoding: "utf8",
  });
  return { stdout, status };
}

test.each([
  `a  "b c" 'd e'`,
  String.raw`a\ b "c\"d" 'e\f' g"h"'i'`,
  String.raw`"a && b" 'c; d' e\;f "\$g"`,
  `a#b "#c" # d`,
  `a "" b 2>/dev/null`,
  "a \\\n b",
])("the words of %j are those that sh passes on", (words) => {
  const [command] = splitCommands(locate(`show ${words}`));
  const seen = command.slice(1).map(({ text }) => `<${text}>`);
  expect(seen.join("")).toBe(sh(`printf '<%s>' ${words}`).stdout);
});

test.each([
  ["a && b || c; d | e & f", "a b c d e f"],
  ["A=1 cross-env B=2 npx -y tsc -b", "tsc"],
  [`concurrently -n a,b "tsc -w" 'nodemon --exec "node ."'`, "tsc node"],
  ["echo $(tsc -v) > out # && hidden", "tsc echo"],
  ["if test -d src; then ./node_modules/.bin/tsc; fi", "test tsc"],
  ["node node_modules/jest/bin/jest.js", "jest"],
])("%j runs %s, and each command has its place in the script", (text, programs) => {
  const steps = parseScript("script", text, "/app", () => false);
  expect(steps.map(({ program }) => program).join(" ")).toBe(programs);
  for (const { start, end, spelling } of steps) expect(text.slice(start, end)).toBe(spelling);
});

test("cd holds until the end of its parentheses", () => {
  const steps = parseScript("script", "(cd a && one && cd b && two); three", "/app", () => false);
  expect(steps.map(({ directory }) => directory)).toEqual(["/app/a", "/app/a/b", "/app"]);
});

describe("a command that is put before a script", () => {
  const COMMANDS = ["echo a", "(echo b; exit 3)", "false", "! true", "echo 'c || d'"];
  const OPERATORS = [" && ", " || ", "; ", "\n", " | cat; ", " >/dev/null & "];
  const pairs = OPERATORS.flatMap((operator) =>
    COMMANDS.map((command) => `${command}${operator}echo z`),
  );
  const LINES = [...pairs, "", "# nothing", "false || exit 4 # why", "true && false || echo y"];

  test.each([true, false])(
    "keeps its output and exit code (for cmd.exe too: %s)",
    (mayRunInCmd) => {
      const use = { takesArguments: false, mayRunInCmd };
      for (const line of LINES) {
        const { stdout, status } = sh(line);
        const after = sh(inSequence("echo first", line, use));
        expect({ line, ...after }).toEqual({ line, stdout: `first\n${stdout}`, status });
        const failed = sh(inSequence("false", line, use));
        expect({ line, ...failed }).toEqual({ line, stdout: "", status: 1 });
      }
    },
  );

  test("leaves added arguments to the last command, or else gives no line", () => {
    const use = { takesArguments: true, mayRunInCmd: true };
    const refused = pairs.filter((line) => inSequence("true", line, use) === undefined);
    expect(refused).toContain("false || echo z");
    expect(refused).not.toContain("echo 'c || d' && echo z");
    for (const line of pairs.filter((each) => !refused.includes(each))) {
      expect(sh(`${inSequence("true", line, use)} --fix`)).toEqual(sh(`${line} --fix`));
    }
  });
});
