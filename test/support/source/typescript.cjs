// The real `typescript` package, loaded once for each process. See environment.cjs.
const typescript = globalThis.sourceTests.loadTypeScript();

module.exports = { ...typescript, default: typescript, __esModule: true };
