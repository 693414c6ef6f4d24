import { createRequire } from "node:module";
import { join } from "node:path";
import { cacheKey } from "../../shared/project/cache-key.js";
import { TYPESCRIPT_FILE } from "../../shared/one-file/source-module.js";

interface WebpackConfig {
  readonly module: { readonly rules: unknown[] };
}

/** What we use of Next's configuration. */
interface NextConfig {
  readonly turbopack?: { readonly rules?: Readonly<Record<string, unknown>> };
  readonly webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

type Given = NextConfig | Promise<NextConfig> | ((...args: unknown[]) => Given);

/** Next compiles the expanded text, so that its own transforms apply as to any other file. */
const WEBPACK_LOADER = { loader: join(__dirname, "loader.cjs"), options: { transpile: false } };

/** Turbopack keys its persistent cache by the options, among other things. */
const TURBOPACK_LOADER = {
  loader: join(__dirname, "turbopack-loader.cjs"),
  options: { build: cacheKey() },
};

const TYPESCRIPT_GLOB = "*.{ts,tsx,mts,cts}";

/** Turbopack's rules have conditions from Next 16. */
function hasConditions(): boolean {
  try {
    const { version } = createRequire(join(process.cwd(), "package.json"))("next/package.json");
    return parseInt(version) >= 16;
  } catch {
    return true;
  }
}

function turbopackRules(rules: Readonly<Record<string, unknown>> = {}): Record<string, unknown> {
  if (!hasConditions()) return { ...rules, [TYPESCRIPT_GLOB]: { loaders: [TURBOPACK_LOADER] } };
  // Other files stay inside Turbopack, which is much faster than a loader.
  const mayHaveBuilder = { all: [{ content: /@/ }, { content: /Builder|Singular/ }] };
  const rule = { condition: mayHaveBuilder, loaders: [TURBOPACK_LOADER] };
  return { ...rules, [TYPESCRIPT_GLOB]: [rules[TYPESCRIPT_GLOB] ?? [], rule].flat() };
}

function configure(config: NextConfig): NextConfig {
  return {
    ...config,
    turbopack: { ...config.turbopack, rules: turbopackRules(config.turbopack?.rules) },
    webpack(given, context) {
      const webpack = config.webpack ? config.webpack(given, context) : given;
      // The `ident` is part of each module's key in the persistent cache.
      const ident = `buildwright-${cacheKey()}`;
      webpack.module.rules.push({
        test: TYPESCRIPT_FILE,
        enforce: "pre",
        use: [{ ...WEBPACK_LOADER, ident }],
      });
      return webpack;
    },
  };
}

/** Takes a configuration in any of the forms that `next.config` may export. */
export default function withBuildwright(config: Given = {}): Given {
  if (typeof config === "function") return (...args) => withBuildwright(config(...args));
  return config instanceof Promise ? config.then(configure) : configure(config);
}
