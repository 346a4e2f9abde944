/** Set by the build, from package.json. */
declare const TOOLCRIB_VERSION: string;
