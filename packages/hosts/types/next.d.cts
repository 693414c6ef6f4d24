/** Makes Turbopack and webpack expand `@Builder`. The configuration may be a function or a promise. */
declare function withBuildwright<Config extends object>(config?: Config): Config;

export = withBuildwright;
