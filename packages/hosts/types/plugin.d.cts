/** The entry that tsserver and ts-patch load from the `plugins` of tsconfig.json. It is not for calling directly. */
declare function plugin(...call: never[]): unknown;

export = plugin;
