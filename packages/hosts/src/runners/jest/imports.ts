import { dirname } from "node:path";
import type ts from "typescript";
import type { Compiler } from "../../shared/project/bundled-compiler.js";
import type { SourceModule } from "../../shared/one-file/source-module.js";
import { sourceSpecifier } from "../../shared/one-file/specifiers.js";
import type { TransformOptions } from "./api.js";

const COMPILED_SPECIFIER = /(?<=["'`])\.\.?\/[^"'`\n]*\.(?:[cm]?js|jsx)(?=["'`])/g;
const TAKES_A_SPECIFIER =
  /^(?:require|resolve|(?:un|do|dont|deepUn|set)?mock|require(?:Actual|Mock)|createMockFromModule|unstable_(?:un)?mockModule)$/i;

/**
 * The strings in a file, such as `./user.js`, that Jest could not resolve, each with the TypeScript
 * file that it stands for. Those that `moduleNameMapper` takes care of are left to it.
 */
export function redirections(
  { fileName, source }: SourceModule,
  { config }: TransformOptions,
): Map<string, string> {
  const found = new Map<string, string>();
  for (const [specifier] of source.matchAll(COMPILED_SPECIFIER)) {
    const target = sourceSpecifier(specifier, dirname(fileName));
    const isMapped = config.moduleNameMapper?.some(([pattern]) => RegExp(pattern).test(specifier));
    if (target !== undefined && !isMapped) found.set(specifier, target);
  }
  return found;
}

/** Applies the redirections where a string names a module. */
export function redirectImports(
  compiler: Compiler,
  targets: ReadonlyMap<string, string>,
): ts.TransformerFactory<ts.SourceFile> {
  const namesModule = ({ parent }: ts.Node): boolean => {
    if (!compiler.isCallExpression(parent)) {
      return (
        compiler.isImportDeclaration(parent) ||
        compiler.isExportDeclaration(parent) ||
        compiler.isExternalModuleReference(parent)
      );
    }
    const callee = parent.expression;
    if (!compiler.isPropertyAccessExpression(callee)) {
      return /^(?:import|require)$/.test(callee.getText());
    }
    return (
      TAKES_A_SPECIFIER.test(callee.name.text) &&
      (callee.name.text !== "resolve" || callee.expression.getText() === "require")
    );
  };
  return (context) => (file) => {
    const visit = (node: ts.Node): ts.Node => {
      const target = compiler.isStringLiteralLike(node) ? targets.get(node.text) : undefined;
      if (target === undefined || !namesModule(node)) {
        return compiler.visitEachChild(node, visit, context);
      }
      return compiler.setTextRange(context.factory.createStringLiteral(target), node);
    };
    return visit(file) as ts.SourceFile;
  };
}
