import { createWebpackPlugin } from "unplugin";
import { addLoaders } from "./loader-rules.js";
import { type Options, readOptions } from "../shared/options.js";

export default createWebpackPlugin<Options | undefined, false>((options) => ({
  name: "buildwright",
  webpack({ options: configuration }) {
    addLoaders(configuration, readOptions("webpack", options));
    // Without a loader of the user's, webpack's own support for TypeScript would refuse these
    // files although they are compiled.
    configuration.module.rules.unshift({
      test: /\.(?:tsx|cts)$/,
      type: "javascript/auto",
      parser: { typescript: false },
    });
  },
}));
