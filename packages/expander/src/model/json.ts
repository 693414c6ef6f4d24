export type JsonModel = Record<never, never>;
