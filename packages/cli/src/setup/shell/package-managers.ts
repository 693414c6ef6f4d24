import { resolve } from "node:path";
import { allOptions, flagValue, hasFlag, leadingOptions, type Options } from "./options.js";
import type { Launcher, Reader, Setting, Step } from "./steps.js";
import type { Word } from "./words.js";

const FOLDER_FLAGS = "-C --dir --cwd --prefix";
const MEMBER_FLAGS = "-r --recursive -F --filter --filter-prod --workspace --workspaces -ws";
const VALUED = `${FOLDER_FLAGS} -F --filter --filter-prod --workspace --workspace-concurrency --reporter --loglevel --package`;
/** Commands of the package managers themselves. They compile only through scripts, read elsewhere. */
const OWN_WORK =
  /^(add|audit|cache|ci|config|dedupe|deploy|i|install|link|list|ls|npm|outdated|pack|pm|prune|publish|rebuild|remove|store|unlink|up|update|upgrade|version|why)$/;

/** The setting after flags that run the command in another folder or package. */
function moved(setting: Setting, options: Options, memberFlags = MEMBER_FLAGS): Setting {
  const folder = flagValue(options, FOLDER_FLAGS);
  return {
    ...setting,
    directory: resolve(setting.directory, folder?.text ?? "."),
    place: hasFlag(options, memberFlags) ? "members" : setting.place,
  };
}

function script(name: Word | undefined, setting: Setting): Step[] {
  return name ? [{ ...setting, runs: name.text }] : [];
}

function scriptOrCommand(words: readonly Word[], setting: Setting, reader: Reader): Step[] {
  const [name] = words;
  if (name && reader.isScript(name.text, setting)) return script(name, setting);
  return reader.command(words, setting);
}

const npx: Launcher = (args, outer, reader) => {
  const options = leadingOptions(args, `${VALUED} -w -p -c --call --node-options`);
  const [program] = options.operands;
  const namesVersion = program !== undefined && program.text.lastIndexOf("@") > 0;
  const downloads = namesVersion || hasFlag(options, "-p --package");
  const inner = moved(outer, options, `${MEMBER_FLAGS} -w`);
  const setting: Setting = downloads ? { ...inner, place: "download" } : inner;
  const line = flagValue(options, "-c --call");
  return line ? reader.line(line, setting) : reader.command(options.operands, setting);
};

const dlx: Launcher = (args, setting, reader, self) =>
  npx(args, { ...setting, place: "download" }, reader, self);

const npm: Launcher = (args, outer, reader, self) => {
  const options = allOptions(args, `${VALUED} -w`);
  const [command, name] = options.operands;
  const setting = moved(outer, options, `${MEMBER_FLAGS} -w`);
  if (!command) return [];
  if (/^(exec|x)$/.test(command.text)) {
    const rest = args.filter((word) => word !== command);
    return npx(rest, outer, reader, self);
  }
  if (/^run(-script)?$/.test(command.text)) return script(name, setting);
  return /^(test|start|stop|restart)$/.test(command.text) ? script(command, setting) : [];
};

const pnpm: Launcher = (args, outer, reader, self) => {
  const options = leadingOptions(args, VALUED);
  const [command, ...rest] = options.operands;
  const setting = moved(outer, options, `${MEMBER_FLAGS} -w --workspace-root`);
  const next = leadingOptions(rest, VALUED);
  if (!command || OWN_WORK.test(command.text)) return [];
  if (command.text === "dlx") return dlx(rest, setting, reader, self);
  if (/^run(-script)?$/.test(command.text)) return script(next.operands[0], moved(setting, next));
  if (command.text !== "exec") return scriptOrCommand(options.operands, setting, reader);
  const isLine = hasFlag(options, "-c --shell-mode") || hasFlag(next, "-c --shell-mode");
  if (isLine) return reader.line(next.operands[0], moved(setting, next));
  return reader.command(next.operands, moved(setting, next));
};

const yarn: Launcher = (args, outer, reader, self) => {
  const options = leadingOptions(args, `${VALUED} -j --jobs --from --include --exclude`);
  const [command, ...rest] = options.operands;
  const setting = moved(outer, options);
  const inMembers: Setting = { ...setting, place: "members" };
  switch (command?.text) {
    case undefined:
      return [];
    case "workspace":
      return yarn(rest.slice(1), inMembers, reader, self);
    case "workspaces":
      if (rest[0]?.text === "foreach") return yarn(rest.slice(1), inMembers, reader, self);
      return rest[0]?.text === "run" ? yarn(rest, inMembers, reader, self) : [];
    case "dlx":
      return dlx(rest, setting, reader, self);
    case "exec":
      return reader.command(leadingOptions(rest).operands, setting);
    case "run": {
      const next = leadingOptions(rest);
      return scriptOrCommand(next.operands, moved(setting, next, "-T --top-level"), reader);
    }
    default:
      return OWN_WORK.test(command!.text) ? [] : scriptOrCommand(options.operands, setting, reader);
  }
};

/** Running a file, `bun test` and `bun build` are Bun's own work. */
const bun: Launcher = (args, outer, reader, self) => {
  const valued = `${VALUED} --preload --require --env-file --config`;
  const options = leadingOptions(args, valued);
  const [command, ...rest] = options.operands;
  if (!command || /^(test|build)$/.test(command.text)) return undefined;
  if (OWN_WORK.test(command.text)) return [];
  if (command.text === "x") return npx(rest, outer, reader, self);
  const next = command.text === "run" ? leadingOptions(rest, valued) : options;
  const setting = [...new Set([options, next])].reduce(
    (inner, given) => moved(inner, given, "-F --filter --workspaces"),
    outer,
  );
  const [name] = next.operands;
  if (name && reader.isScript(name.text, setting)) return script(name, setting);
  // These are commands of Bun, unless a script has the same name.
  if (/^(check|compile)$/.test(command.text)) return undefined;
  return !name || /[./\\]/.test(name.text) ? undefined : reader.command(next.operands, setting);
};

export const PACKAGE_MANAGERS: Readonly<Record<string, Launcher>> = {
  npm,
  npx,
  pnpm,
  pnpx: dlx,
  yarn,
  bun,
  bunx: npx,
};
