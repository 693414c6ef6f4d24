import type ts from "typescript";
import type { Compiler } from "../../shared/project/bundled-compiler.js";

const NAME = "__importMeta";

/** Goes at the end of the code, where it moves no position, and is hoisted. */
export const IMPORT_META_FUNCTION = `
function ${NAME}() {
  const toUrl = (path) => process.getBuiltinModule("node:url").pathToFileURL(path).href;
  const url = toUrl(__filename);
  const resolve = (name) => /^[./]|:/.test(name) ? new URL(name, url).href : toUrl(require.resolve(name));
  return ${NAME}.value ??= { url, filename: __filename, dirname: __dirname, resolve };
}`;

/** Lets a file that runs as CommonJS keep its `import.meta`. */
export function replaceImportMeta(compiler: Compiler): ts.TransformerFactory<ts.SourceFile> {
  return (context) => (file) => {
    const { factory } = context;
    const visit = (node: ts.Node): ts.Node => {
      const isImportMeta = compiler.isMetaProperty(node) && node.name.text === "meta";
      if (!isImportMeta) return compiler.visitEachChild(node, visit, context);
      const call = factory.createCallExpression(factory.createIdentifier(NAME), undefined, []);
      return compiler.setTextRange(call, node);
    };
    return visit(file) as ts.SourceFile;
  };
}
