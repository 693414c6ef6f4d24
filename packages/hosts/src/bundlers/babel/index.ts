import { resolve } from "node:path";
import { expandFile } from "../../shared/one-file/expanded-file.js";
import { checkOptions } from "../../shared/one-file/check-options.js";
import { type BabelFile, placeError, placeOnSource } from "./positions.js";

interface Options {
  readonly tsconfig?: string;
}

interface Api {
  assertVersion(range: string): void;
  caller<Value>(read: (caller?: { readonly name?: string }) => Value): Value;
}

/** Babel 7 and 8 spell the file's name differently. */
interface ParserOptions {
  readonly sourceFileName?: string;
  readonly sourceFilename?: string;
}

type Parse = (text: string, options: ParserOptions) => BabelFile;

interface Plugin {
  readonly name: string;
  parserOverride?(text: string, options: ParserOptions, parse: Parse): BabelFile | undefined;
}

const NAME = "buildwright";

/** A plugin's visitors come too late: Babel must parse the expanded text. */
export default function babelPlugin(api: Api, options: Options, directory: string): Plugin {
  api.assertVersion("^7.0.0 || ^8.0.0-0");
  checkOptions("babel", options, { tsconfig: ["string"] });
  const tsconfig = options.tsconfig && resolve(directory, options.tsconfig);

  // A linter reads the same configuration, and must see the code as it is written.
  const isLinter = api.caller((caller) => caller?.name === "@babel/eslint-parser");
  if (isLinter) return { name: NAME };

  return {
    name: NAME,
    parserOverride(text, parserOptions, parse) {
      const fileName = parserOptions.sourceFileName ?? parserOptions.sourceFilename;
      const file = fileName ? expandFile(fileName, text, { tsconfig }) : undefined;
      if (file === undefined) return undefined;
      try {
        return placeOnSource(parse(file.expansion.text, parserOptions), file);
      } catch (error) {
        throw placeError(error, file);
      }
    },
  };
}
