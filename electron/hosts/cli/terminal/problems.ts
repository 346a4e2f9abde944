import type { Problem } from '../../../common/catalog';

/** In the form that editors and CI services turn into a link. */
export function problemLine({ file, line, message }: Problem): string {
  return `${file}${line === null ? '' : `:${line}`}: ${message}`;
}
