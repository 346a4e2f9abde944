/** Packages that a script may import without installing them, beside `toolcrib` and `zod`. Each is a promise. */
export const suppliedLibraries: readonly string[] = [];
