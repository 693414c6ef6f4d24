import { cpus, totalmem } from "node:os";
import { benchChains } from "./parts/chains";
import { benchCompile6 } from "./parts/compile6";
import { benchCompile7 } from "./parts/compile7";
import { benchFacts } from "./parts/facts";
import { benchJest } from "./parts/jest";
import { benchJson } from "./parts/json";
import { benchLsp } from "./parts/lsp";
import { benchMemory } from "./parts/memory";
import { benchObjects } from "./parts/objects";
import { benchRegister } from "./parts/register";
import { benchScaling } from "./parts/scaling";
import { benchSize } from "./parts/size";
import { benchTsserver } from "./parts/tsserver";
import { benchTypes } from "./parts/types";
import { type Options, readOptions, USAGE } from "./support/options";
import { fillPage } from "./support/page";
import { chooseSubject } from "./support/subject";
import { markdown, type Part, type Table } from "./support/tables";

const PARTS: Record<string, Part> = {
  chains: benchChains,
  memory: benchMemory,
  objects: benchObjects,
  json: benchJson,
  size: benchSize,
  types: benchTypes,
  register: benchRegister,
  facts: benchFacts,
  jest: benchJest,
  compile6: benchCompile6,
  compile7: benchCompile7,
  tsserver: benchTsserver,
  lsp: benchLsp,
  scaling: benchScaling,
};

function machine(): string {
  const processors = `${cpus().length} x ${cpus()[0].model.trim()}`;
  return `Node ${process.versions.node}, ${processors}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
}

function report(table: Table, { write }: Options): void {
  // Parts can be run apart, so each table says where its own figures come from.
  const source = table.sampling ? `${table.sampling}. ${machine()}.` : `${machine()}.`;
  const content = `${markdown(table)}\n\n${source}`;
  console.log(`## ${table.title}\n\n${content}\n`);
  if (write) fillPage(table.name, content);
}

/** A part that fails does not stop the others. */
async function runPart(name: string, options: Options): Promise<void> {
  const scaled = (repetitions: number) => Math.max(1, Math.round(repetitions * options.scale));
  const start = performance.now();
  try {
    for (const table of await PARTS[name](scaled)) report(table, options);
    console.error(`(${name} took ${Math.round((performance.now() - start) / 1000)} s)\n`);
  } catch (error) {
    console.error(`The part "${name}" failed.`, error);
    process.exitCode = 1;
  }
}

async function main(): Promise<void> {
  let options: Options;
  try {
    options = readOptions(process.argv.slice(2), Object.keys(PARTS));
  } catch (error) {
    console.error(`${(error as Error).message}\nUsage: ${USAGE}`);
    process.exitCode = 2;
    return;
  }
  chooseSubject(options.tarball);
  for (const name of options.parts) await runPart(name, options);
}

void main();
