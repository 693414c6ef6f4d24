import { allOptions, flagValue, hasFlag, leadingOptions } from "./options.js";
import { PACKAGE_MANAGERS } from "./package-managers.js";
import type { Launcher, Setting } from "./steps.js";

/** Node's flags that take a value. */
export const NODE_VALUED =
  "-r --require --import --loader --experimental-loader -C --conditions -e --eval -p --print --run --env-file --watch-path --input-type --test-reporter --test-reporter-destination --test-name-pattern";
const COVERAGE_VALUED =
  "-r --reporter -x --exclude -n --include -e --extension -o --reports-dir --report-dir -c --config --src --temp-directory --lines --branches --functions --statements -i --require";
const CONCURRENTLY_VALUED =
  "-n --names --name-separator -p --prefix -c --prefix-colors -l --prefix-length -t --timestamp-format -m --max-processes -s --success --hide --restart-tries --restart-after --default-input-target --kill-signal --kill-timeout --teardown";
const NODEMON_VALUED = "-w --watch -e --ext -i --ignore -d --delay -s --signal --config --cwd";

/** A launcher such as `nice -n 5 tsc`, whose own flags come before the command. */
function wrapper(valued = ""): Launcher {
  return (args, setting, reader) => reader.command(leadingOptions(args, valued).operands, setting);
}

/** A launcher such as `doppler run -- tsc`. A call without `--` is read by `otherwise`. */
function afterDashes(otherwise?: Launcher): Launcher {
  return (args, setting, reader, self) => {
    const dashes = args.findIndex(({ text }) => text === "--");
    if (dashes < 0) return otherwise?.(args, setting, reader, self);
    return reader.command(args.slice(dashes + 1), setting);
  };
}

const coverage: Launcher = (args, setting, reader) => {
  const { operands } = leadingOptions(args, COVERAGE_VALUED);
  const isOwnWork = /^(report|check-coverage|merge)$/.test(operands[0]?.text ?? "");
  return isOwnWork ? [] : reader.command(operands, setting);
};

const shell: Launcher = (args, setting, reader) => {
  const flag = args.findIndex(({ text }) => /^(-[a-z]*c|\/[cC])$/.test(text));
  return flag < 0 ? undefined : reader.line(args[flag + 1], setting);
};

const crossEnvShell: Launcher = (args, setting, reader) => {
  const first = args.find(({ text }) => !/^\w+=/.test(text));
  return first?.isQuoted ? reader.line(first, setting) : reader.command(args, setting);
};

const concurrently: Launcher = (args, setting, reader) => {
  const dashes = args.findIndex(({ text }) => text === "--");
  const { operands } = allOptions(dashes < 0 ? args : args.slice(0, dashes), CONCURRENTLY_VALUED);
  return operands.flatMap((word) => {
    const shortcut = /^(?:npm|pnpm|yarn|bun|node|deno):([^\s(]+)/.exec(word.text);
    return shortcut ? [{ ...setting, runs: shortcut[1]! }] : reader.line(word, setting);
  });
};

const runAll: Launcher = (args, setting) =>
  allOptions(args, "--max-parallel --npm-path").operands.map(({ text }) => ({
    ...setting,
    runs: text.split(" ")[0]!,
  }));

const nodemon: Launcher = (args, setting, reader) => {
  const line = flagValue(allOptions(args, `${NODEMON_VALUED} -x --exec`), "-x --exec");
  if (!line) return undefined;
  // An unquoted command takes the words after it as its arguments.
  const index = args.indexOf(line);
  const hasArguments = !line.isQuoted && index >= 0 && index < args.length - 1;
  return hasArguments ? reader.command(args.slice(index), setting) : reader.line(line, setting);
};

const chokidar: Launcher = (args, setting, reader) =>
  reader.line(flagValue(allOptions(args, "-c --command"), "-c --command"), setting);

const taskRunner: Launcher = (args, setting, reader, self) => {
  const inMembers: Setting = { ...setting, place: "members" };
  if (args[0]?.text === "exec") return afterDashes()(args, inMembers, reader, self);
  return [{ ...inMembers, runs: "*" }];
};

/** `node --run script`, and `node node_modules/...`, which is a way to call a package's command. */
const node: Launcher = (args, setting, reader, self) => {
  const options = leadingOptions(args, NODE_VALUED);
  const script = flagValue(options, "--run");
  if (script) return [{ ...setting, runs: script.text }];
  const [file] = options.operands;
  if (!file || !/node_modules[\\/]/.test(file.text) || hasFlag(options, "-e --eval -p --print")) {
    return undefined;
  }
  const flags = args.slice(0, args.indexOf(file)).map(({ text }) => text);
  const NODE_OPTIONS = [setting.env.NODE_OPTIONS ?? [], flags].flat().join(" ");
  return reader.command(options.operands, {
    ...setting,
    env: NODE_OPTIONS ? { ...setting.env, NODE_OPTIONS } : setting.env,
    node: { start: self.start, hasFlags: flags.length > 0 },
  });
};

/** The programs that run other programs or scripts, by name. */
export const LAUNCHERS: ReadonlyMap<string, Launcher> = new Map(
  Object.entries({
    ...PACKAGE_MANAGERS,
    bash: shell,
    c8: coverage,
    chokidar,
    cmd: shell,
    conc: concurrently,
    concurrently,
    corepack: wrapper(),
    "cross-env": wrapper(),
    "cross-env-shell": crossEnvShell,
    doppler: afterDashes(),
    dotenv: afterDashes(wrapper("-e -v -c -p")),
    dotenvx: afterDashes(),
    env: wrapper("-u"),
    "env-cmd": wrapper("-f --file -e --environments -r --rc-file"),
    exec: wrapper(),
    lerna: taskRunner,
    nice: wrapper("-n"),
    node,
    nodemon,
    nohup: wrapper(),
    "npm-run-all": runAll,
    "npm-run-all2": runAll,
    nyc: coverage,
    onchange: afterDashes(),
    "run-p": runAll,
    "run-s": runAll,
    sh: shell,
    time: wrapper(),
    turbo: taskRunner,
    "xvfb-run": wrapper("-s -n"),
    zsh: shell,
  }),
);
