/** Set by the build, from package.json. */
declare const TOOLCRIB_VERSION: string;

/** Differs with every build, so that none uses what another has cached. */
declare const TOOLCRIB_BUILD: string;
