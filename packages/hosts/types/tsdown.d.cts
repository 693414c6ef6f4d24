/** Returns the tsdown plugin that expands `@Builder`, in the code and in the declarations. */
declare function buildwright(): { name: string };

export = buildwright;
