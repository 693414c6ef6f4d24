import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { importDirection } from "./scripts/import-direction.mjs";

export default defineConfig(
  // Expanded and compiled fixtures are the product's output, compared byte for byte by the tests.
  { ignores: ["**/dist", "coverage", "test/fixtures/**/after.ts", "test/fixtures/released/*/out"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      // Prettier decides where lines break.
      "no-unexpected-multiline": "off",
      curly: ["error", "multi-line"],
      "no-nested-ternary": "error",
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", varsIgnorePattern: "^_" },
      ],
    },
  },
  { files: ["**/*.cjs", "plugin.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["packages/*/src/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  importDirection,
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  // The wrong programs of the errors page declare what they cannot use.
  { files: ["test/fixtures/errors/**"], rules: { "@typescript-eslint/no-unused-vars": "off" } },
  // Fixtures are programs as users write them, untyped callers and namespaces included.
  {
    files: ["test/fixtures/**"],
    rules: {
      "@typescript-eslint/no-explicit-any": "off",
      "@typescript-eslint/no-namespace": "off",
      "@typescript-eslint/no-unused-expressions": "off",
    },
  },
);
