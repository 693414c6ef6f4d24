#!/usr/bin/env node
import { VERSION } from "@buildwright/hosts/project";
import { Command } from "commander";
import { addDoctor } from "./commands/doctor.js";
import { addExpand } from "./commands/expand.js";
import { addInit } from "./commands/init.js";
import { addLsp } from "./commands/lsp.js";
import { addPatch } from "./commands/patch.js";
import { addSwc } from "./commands/swc.js";
import { addTsc } from "./commands/tsc.js";
import { addTypegen } from "./commands/typegen.js";
import { messageOf } from "./message.js";

const program = new Command("buildwright")
  .description(
    "@Builder for TypeScript: typed builders where a forgotten field is a compile error.",
  )
  .version(VERSION)
  .enablePositionalOptions()
  .showHelpAfterError("Run with --help for usage.");

const COMMANDS = [addInit, addTsc, addSwc, addTypegen, addLsp, addExpand, addDoctor, addPatch];
for (const add of COMMANDS) add(program);

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

program.parseAsync().catch((error: unknown) => {
  console.error(`buildwright: ${messageOf(error)}`);
  process.exitCode = 1;
});
