/**
 * Packages that a script may import without installing them, beside `toolcrib` and `zod`. Each is a promise.
 * The build turns each into `dist/libraries/<name>.js`.
 */
export const suppliedLibraries: readonly string[] = [
  '@napi-rs/image',
  'bwip-js',
  'jsonc-parser',
  'micromark',
  'micromark-extension-gfm',
  'saxes',
  'serialport',
  'unpdf',
];
