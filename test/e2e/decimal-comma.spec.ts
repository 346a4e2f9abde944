import { expect, test } from '../support/app';
import { sharedApp } from '../support/window';

const shared = sharedApp(() => ({
  'toolcrib.json': '{ "locale": "de-DE" }',
  'sizes.ts': `export const sizes = () => [{ Part: 'Lid', Size: 1.125, Rev: '1.10' }, { Part: 'Top', Size: 2, Rev: 'B' }];`,
}));

test('a table without formats shows its numbers as Save writes them, and is searched so', async () => {
  const pane = await shared().runTool('Sizes');
  await expect(pane.getByRole('cell')).toHaveText(['Lid', '1,125', '1.10', 'Top', '2', 'B']);
  await pane.getByPlaceholder('Search rows').fill('1,125');
  await expect(pane.getByRole('cell')).toHaveText(['Lid', '1,125', '1.10']);
});
