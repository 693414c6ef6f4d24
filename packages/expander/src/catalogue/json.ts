import type { Entry } from "./entry.js";

export const JSON_ERRORS = {} as const satisfies Record<string, Entry>;
