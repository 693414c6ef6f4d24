import { createRspackPlugin } from "unplugin";
import { addLoaders } from "./loader-rules.js";
import { type Options, readOptions } from "../shared/options.js";

export default createRspackPlugin<Options | undefined, false>((options) => ({
  name: "buildwright",
  rspack: (compiler) => addLoaders(compiler.options, readOptions("rspack", options)),
}));
