import { describe, expect, test } from 'vitest';
import type { CatalogView } from '../../../electron/common/catalog';
import { currentTool, groupTools } from '../../../renderer/catalog/current-tool';
import { searchTools } from '../../../renderer/catalog/search-tools';

const tool = (id: string, title: string, group: string, more = {}) => ({
  id,
  title,
  group,
  description: '',
  hidden: false,
  hash: '',
  ...more,
});
const tools = [
  tool('a:reprint', 'Reprint label', 'Hidden', { hidden: true }),
  tool('b:stock', 'Stock', 'Store', { description: 'Counts each label.' }),
  tool('c:print', 'Print a label', 'Labels'),
  tool('d:labels', 'Label sheet', 'Labels'),
  tool('e:labels', 'Étiquette', 'labels'),
];
const catalog = (more?: Partial<CatalogView>) => ({ state: 'ready', tools, problems: [], ...more }) as CatalogView;

test('a hidden tool makes no group, and nor does another case', () => {
  expect([...groupTools(tools).keys()]).toEqual(['Store', 'Labels']);
});

test('the groups that the folder names come first', () => {
  expect([...groupTools(tools, ['Gone', 'LABELS']).keys()]).toEqual(['Labels', 'Store']);
});

test.each([
  ['label', ['Label sheet', 'Print a label', 'Stock', 'Étiquette']],
  ['  LABEL print ', ['Print a label']],
  ['etiq', ['Étiquette']],
  ['(.*', []],
])('search for %j', (query, titles) => {
  expect(searchTools(tools, query).map(({ title }) => title)).toEqual(titles);
});

describe('the tool that is shown', () => {
  const problem = (file: string) => catalog({ problems: [{ file, line: 1, message: 'Broken' }] });
  test.each([
    ['none at first, for the home page', catalog(), undefined, undefined],
    ['none for one of another folder', catalog(), { id: 'x:y' }, undefined],
    ['the only one that is listed', catalog({ tools: tools.slice(0, 2) }), undefined, 'b:stock'],
    ['a hidden one that was asked for', catalog(), { id: 'a:reprint' }, 'a:reprint'],
    ['by its bare name', catalog(), { id: 'stock', linked: true }, 'b:stock'],
    ['none for an ambiguous link', catalog(), { id: 'labels', linked: true }, undefined],
    ['none while it may yet be found', catalog({ state: 'scanning' }), { id: 'x:y' }, undefined],
    ['none while its script is broken', problem('x.ts'), { id: 'x:y', script: 'x.ts' }, undefined],
    ["none while an operator's problem may be its own", problem(''), { id: 'x:y', script: 'x.ts' }, undefined],
    ['the same script after a rename', catalog(), { id: 'd:old', script: 'd.ts' }, 'd:labels'],
    ['the same group after a delete', problem('z.ts'), { id: 'x:y', script: 'x.ts' }, 'c:print'],
  ])('%s', (_, view, wanted, id) => {
    expect(currentTool(view, wanted, 'Labels')?.id).toBe(id);
  });
});
