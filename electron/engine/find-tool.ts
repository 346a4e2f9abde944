import type { Manifest } from '../common/catalog';
import type { Catalog } from './catalog';

export async function findTool(catalog: Catalog, idOrName: string): Promise<Manifest> {
  const found = await catalog.find(idOrName);
  if (found[0] && found.length === 1) return found[0];
  const message =
    found.length > 1
      ? `More than one tool is named "${idOrName}". Give one of their ids: ${found.map(({ id }) => id).join(', ')}`
      : whyMissing(catalog, idOrName);
  throw Object.assign(new Error(message), { code: 'UNKNOWN_TOOL' });
}

function whyMissing(catalog: Catalog, idOrName: string): string {
  const { state, problems } = catalog.view();
  if (state === 'unreachable') return 'The scripts folder cannot be reached.';
  const own = problems.filter(({ file }) => idOrName.startsWith(`${file.replace(/\.\w+$/, '')}:`));
  const suspects = (own.length > 0 ? own : problems)
    .slice(0, 3)
    .map(({ file, line, message }) => `\n  ${file}${line === null ? '' : `:${line}`}: ${message}`);
  const hint = suspects.length > 0 ? ` It may be in a script with a problem:${suspects.join('')}` : '';
  return `There is no tool named "${idOrName}".${hint}`;
}
