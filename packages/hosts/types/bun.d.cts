/** The plugin for `Bun.build`. As a `preload` in bunfig.toml, this module registers it by itself. */
declare const buildwright: { name: string; setup(build: unknown): void };

export = buildwright;
