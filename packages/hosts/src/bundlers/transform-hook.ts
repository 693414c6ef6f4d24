import type { UnpluginBuildContext } from "unplugin";
import type { Output } from "../transform/transpile.js";
import type { Options } from "./options.js";
import { fileOf, transformFile } from "./transform.js";

export const TYPESCRIPT_ID = /\.(?:[cm]?ts|tsx)(?:\?|$)/;

export interface TransformHook {
  order: "pre";
  filter: { id: RegExp };
  handler(this: UnpluginBuildContext, text: string, id: string): Output | undefined;
}

/** The hook of Vite and Rollup. It runs before those of other plugins, wherever the plugin stands in the list. */
export function transformHook(options: () => Options): TransformHook {
  return {
    order: "pre",
    filter: { id: TYPESCRIPT_ID },
    handler(text, id) {
      const fileName = fileOf(id);
      return fileName === undefined
        ? undefined
        : transformFile(fileName, text, options(), (file) => this.addWatchFile(file));
    },
  };
}
