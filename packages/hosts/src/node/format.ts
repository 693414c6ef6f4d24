import { dirname } from "node:path";
import type ts from "typescript";
import { findUp } from "../common/paths.js";
import { isNodeModuleKind } from "../common/settings.js";
import { readSource } from "../common/source-text.js";
import { bundledCompiler, type Compiler } from "../transform/compiler.js";
import type { SourceModule } from "../transform/source-module.js";
import type { Runner } from "./runner.js";

export type NodeFormat = "module" | "commonjs";

/** Declaring one of these anew is a syntax error in CommonJS. */
const WRAPPER_PARAMETERS = new Set(["require", "module", "exports", "__filename", "__dirname"]);

const packageTypes = new Map<string, unknown>();

function packageType(directory: string): unknown {
  if (!packageTypes.has(directory)) {
    const manifest = findUp(directory, "package.json");
    packageTypes.set(directory, manifest && JSON.parse(readSource(manifest)).type);
  }
  return packageTypes.get(directory);
}

/** The format that the file's name, package or project gives it. If none, its syntax decides. */
export function declaredFormat(module: SourceModule, runner: Runner): NodeFormat | undefined {
  const { fileName, compilerOptions } = module;
  if (fileName.endsWith(".mts")) return "module";
  if (fileName.endsWith(".cts")) return "commonjs";
  const type = packageType(dirname(fileName));
  if (runner === "tsx") return type === "module" ? "module" : "commonjs";
  if (runner === "deno") return type === "commonjs" ? undefined : "module";
  if (type === "module" || type === "commonjs") return type;
  const kind = compilerOptions.module;
  return kind === "commonjs" || isNodeModuleKind(kind) ? "commonjs" : undefined;
}

/** Whether the statement is one of an ES module even once types are gone. */
function isModuleStatement(compiler: Compiler, node: ts.Statement): boolean {
  const { ModifierFlags, NodeFlags, SyntaxKind } = compiler;
  if (compiler.isImportDeclaration(node)) {
    return node.importClause?.phaseModifier !== SyntaxKind.TypeKeyword;
  }
  if (compiler.isExportDeclaration(node)) return !node.isTypeOnly;
  if (compiler.isExportAssignment(node)) return !node.isExportEquals;
  if (compiler.isInterfaceDeclaration(node) || compiler.isTypeAliasDeclaration(node)) return false;
  const modifiers = compiler.getCombinedModifierFlags(node as ts.Node as ts.Declaration);
  if (modifiers & ModifierFlags.Ambient) return false;
  if (modifiers & ModifierFlags.Export) return true;
  if (!compiler.isVariableStatement(node)) return false;
  const { flags, declarations } = node.declarationList;
  if (!(flags & NodeFlags.BlockScoped)) return false;
  return declarations.some(
    ({ name }) => compiler.isIdentifier(name) && WRAPPER_PARAMETERS.has(name.text),
  );
}

export function isImportMeta(compiler: Compiler, node: ts.Node): boolean {
  return compiler.isMetaProperty(node) && node.name.text === "meta";
}

function hasImportMeta(compiler: Compiler, node: ts.Node): boolean {
  if (isImportMeta(compiler, node)) return true;
  return compiler.forEachChild(node, (child) => hasImportMeta(compiler, child)) ?? false;
}

/** Whether the node has an `await` outside any function. */
function awaits(compiler: Compiler, node: ts.Node): boolean {
  const { AwaitUsing, BlockScoped } = compiler.NodeFlags;
  if (compiler.isFunctionLike(node)) return false;
  if (compiler.isAwaitExpression(node)) return true;
  if (compiler.isForOfStatement(node) && node.awaitModifier) return true;
  if (compiler.isVariableDeclarationList(node) && (node.flags & BlockScoped) === AwaitUsing) {
    return true;
  }
  return compiler.forEachChild(node, (child) => awaits(compiler, child)) ?? false;
}

function parse(compiler: Compiler, { fileName, source }: SourceModule): ts.SourceFile {
  return compiler.createSourceFile(fileName, source, {
    languageVersion: compiler.ScriptTarget.Latest,
    jsDocParsingMode: compiler.JSDocParsingMode.ParseNone,
    // In a script, `await (x)` would be read as a call.
    setExternalModuleIndicator: (file) => Object.assign(file, { externalModuleIndicator: true }),
  });
}

/** The format as Node finds it in a package without a `type`: by what only an ES module can hold. */
export function detectFormat(module: SourceModule): NodeFormat {
  const compiler = bundledCompiler();
  const file = parse(compiler, module);
  const assignsExports = file.statements.some(
    (node) => compiler.isExportAssignment(node) && node.isExportEquals,
  );
  if (assignsExports) return "commonjs";
  if (file.statements.some((node) => isModuleStatement(compiler, node))) return "module";
  return hasImportMeta(compiler, file) || awaits(compiler, file) ? "module" : "commonjs";
}

export function hasTopLevelAwait(module: SourceModule): boolean {
  if (!module.source.includes("await")) return false;
  const compiler = bundledCompiler();
  return awaits(compiler, parse(compiler, module));
}
