import { onSourceLines } from "../../shared/one-file/source-lines.js";
import { couldHaveBuilder, expandModule, openModule } from "../../shared/one-file/source-module.js";
import { warningLines } from "../../shared/one-file/warnings.js";

/** What we use of the loader context. */
interface Context {
  readonly resourcePath: string;
  addDependency(file: string): void;
  addContextDependency(folder: string): void;
  emitWarning(warning: Error): void;
}

/** Turbopack's production build drops a loader's source map, so the user's code keeps its lines. */
export default function loader(this: Context, text: string): string {
  if (!couldHaveBuilder(this.resourcePath, text)) return text;
  const module = openModule(this.resourcePath, text);
  const expansion = expandModule(module, ({ path, kind }) => {
    // Turbopack has no missing dependencies, but follows a file or a folder that is not there yet.
    if (kind === "missing folder") this.addContextDependency(path);
    else this.addDependency(path);
  });
  if (expansion === undefined) return text;
  for (const line of warningLines(module, expansion)) {
    this.emitWarning(Object.assign(new Error(line), { stack: "" }));
  }
  return onSourceLines({ module, expansion });
}
