import { cpus, totalmem } from "node:os";
import { benchBuilding } from "./building";
import { benchCompilers, benchEditor, benchScaling } from "./tools";
import { benchTypes } from "./types";

const PARTS = {
  build: benchBuilding,
  types: benchTypes,
  compile: benchCompilers,
  editor: benchEditor,
  scaling: benchScaling,
};

async function main() {
  const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
  const unknown = wanted.filter((name) => !(name in PARTS));
  if (unknown.length > 0)
    throw new Error(
      `There is no part called ${unknown.join(", ")}. The parts are ${Object.keys(PARTS).join(", ")}.`,
    );
  console.log(
    `Node ${process.version}, ${cpus().length} x ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`,
  );
  for (const name of wanted) await PARTS[name]();
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
