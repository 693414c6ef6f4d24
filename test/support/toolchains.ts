import type { Toolchain } from "./project";

const COMMON = ["reflect-metadata@0.2.2", "@types/node@20.19.43"];

/** Bundlers and test runners beside TypeScript 7, which has no JavaScript compiler API. */
export const TOOLS: Toolchain = {
  name: "tools",
  packages: [
    ...COMMON,
    "typescript@7.1.2",
    "vite@8.4.4",
    "vitest@4.1.12",
    "@vitest/coverage-istanbul@4.1.12",
    "@vitest/coverage-v8@4.1.12",
    "rollup@4.71.1",
    "rollup-plugin-esbuild@6.2.1",
    "esbuild@0.28.2",
    "webpack@5.114.1",
    "webpack-cli@7.3.3",
    "@rspack/core@2.3.7",
    "@rspack/cli@2.3.7",
    "esbuild-loader@4.5.0",
    "swc-loader@0.2.7",
    "jest@30.5.2",
    "@swc/core@1.16.31",
    "@swc/jest@0.2.39",
    "@babel/preset-typescript@7.29.17",
    "@rollup/plugin-babel@7.2.1",
    "tsx@4.23.16",
    "mocha@12.0.3",
  ],
};

/** The tools that need the compiler API of TypeScript 6, and the previous Vite. */
export const API_TOOLS: Toolchain = {
  name: "api-tools",
  packages: [
    ...COMMON,
    "typescript@6.0.3",
    "ts-patch@4.0.1",
    "tslib@2.9.1",
    "vite@7.3.8",
    "rollup@4.71.1",
    "@rollup/plugin-typescript@12.3.1",
    "webpack@5.114.1",
    "webpack-cli@7.3.3",
    "rollup-plugin-dts@6.5.1",
    "ts-loader@9.6.2",
    "@babel/preset-typescript@7.29.17",
    "jest@30.5.2",
    "ts-jest@29.4.15",
  ],
};

/** The compilers and runners of the stacks. */
export const STACK_TOOLS: Toolchain = {
  name: "stack-tools",
  packages: [
    "typescript@6.0.3",
    "@types/node@20.19.43",
    "@babel/cli@7.29.20",
    "@babel/core@7.29.21",
    "@babel/preset-typescript@7.29.17",
    "@playwright/test@1.66.1",
    "@swc/cli@0.8.2",
    "@swc/core@1.16.31",
    "bun@1.5.0",
    "chokidar@5.0.0",
    "swc-loader@0.2.7",
    "tsdown@0.23.9",
    "tsup@8.5.1",
    "webpack@5.114.1",
    "webpack-cli@7.3.3",
    "reflect-metadata@0.2.2",
    "valibot@1.6.0",
    "zod@4.6.7",
  ],
};
