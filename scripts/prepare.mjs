// Runs for `npm pack` and for an install from git, either of which may start from a bare clone.
import { existsSync } from "node:fs";
import { install } from "./install.mjs";

if (!existsSync(new URL("../node_modules/.modules.yaml", import.meta.url))) {
  install(["--filter=!@buildwright/test"]);
}
await import("./build/index.mjs");
