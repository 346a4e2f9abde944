import type { Field } from '../../electron/common/fields';
import { fitTyped, typedFromPairs } from '../../electron/common/form-values';
import { allMembersOf } from '../../electron/common/form-values/members';
import { t } from '../../electron/common/messages';
import { selectTool, useCatalog } from '../catalog/catalog-store';
import { findTool } from '../catalog/current-tool';
import { fillForm, loadTool } from './tool-store';

type Pairs = [key: string, text: string][];

/** Fills a form from `field=TEXT` pairs, over its defaults. It never starts a run. */
export function prefill(toolId: string, form: Field, pairs: Pairs): void {
  const { typed, issues } = typedFromPairs(form, pairs);
  const note = issues.map(({ message }) => message).join('\n') || undefined;
  fillForm(toolId, { typed: fitTyped(form, typed).typed, note });
}

const comparable = (name: string): string => name.toLowerCase().replace(/[\s_-]+/g, '');

/** A table's row action: each column goes to the field of that key or title, and the other columns are left out. */
export async function openWithRow(idOrName: string, row: Record<string, string>): Promise<void> {
  const tool = findTool(useCatalog.getState().catalog?.tools ?? [], idOrName);
  if (!tool)
    throw new Error(
      t('This row opens “{tool}”, but the folder does not have exactly one tool of that name.', { tool: idOrName }),
    );
  const { form } = (await loadTool(tool.id)).manifest;
  const cells = Object.entries(row);
  const pairs = fieldNames(form).flatMap(([key, title]): Pairs => {
    const cell =
      cells.find(([column]) => column === key) ??
      cells.find(([column]) => [key, title].map(comparable).includes(comparable(column)));
    return cell && cell[1] !== '' ? [[key, cell[1]]] : [];
  });
  prefill(tool.id, form, pairs);
  selectTool(tool.id);
}

function fieldNames(form: Field): [key: string, title: string][] {
  if (form.kind !== 'group' && form.kind !== 'union') return [];
  return [...new Map(allMembersOf(form).map(({ key, field }) => [key, field.title]))];
}
