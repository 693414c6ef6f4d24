// What the name of a file says about it.

/** Declaration files too. */
export const TYPESCRIPT_FILE = /\.([cm]?ts|tsx)$/;

/** JavaScript or TypeScript without JSX, as configuration files and build scripts are. */
export const MODULE_FILE = /\.[cm]?[jt]s$/;
