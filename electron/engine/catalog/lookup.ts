import type { GlobalManifest, Manifest } from '../../common/catalog';
import { t } from '../../common/messages';
import { idStem } from '../../common/tool-ids';
import type { Catalog } from './index';
import { pythonHint } from './python-files';

/** The tool as the catalog has it now. */
export function requireTool(catalog: Catalog, toolId: string): Manifest {
  const tool = catalog.manifest(toolId);
  if (tool) return tool;
  throw new Error(
    catalog.view().state === 'unreachable'
      ? t('The scripts folder cannot be reached.')
      : t('The tool "{toolId}" is not in the scripts folder, or its script has a problem.', { toolId }),
  );
}

export function requireGlobal(catalog: Catalog, name: string): GlobalManifest {
  const found = catalog.globals().find((each) => each.name === name);
  if (!found) throw new Error(t('No script declares a global named "{name}".', { name }));
  return found;
}

/** The tool that a command or a request names, once its script has been read. */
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
  const { state, problems, pythonIsOff } = catalog.view();
  if (state === 'unreachable') return t('The scripts folder cannot be reached.');
  const own = problems.filter(({ file }) => idOrName.startsWith(`${idStem(file)}:`));
  const suspects = (own.length > 0 ? own : problems)
    .slice(0, 3)
    .map(({ file, line, message }) => `\n  ${file}${line === null ? '' : `:${line}`}: ${message}`);
  const hint = suspects.length > 0 ? ` It may be in a script with a problem:${suspects.join('')}` : '';
  return `There is no tool named "${idOrName}".${pythonIsOff ? ` ${pythonHint('').message}` : ''}${hint}`;
}
