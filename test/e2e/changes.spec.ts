import { writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from '../support/app';
import { tempFolder } from '../support/folders';
import { accessibilityFaults, windowOf } from '../support/window';
import { treeOf } from '../support/tree';

const script = (root: string, steps: string) => ({
  'tidy.ts': `import { join, sep } from 'node:path';
    import { output } from 'toolcrib';
    const at = (name: string) => join(${JSON.stringify(root)}, name);
    const move = (from: string, to: string) => ({ move: at(from), to: at(to) });
    export const tidy = () => output.changes(${steps});`,
});

test('a plan is previewed, unticked, applied, and undone from history after a restart', async ({ launch }) => {
  const files = {
    'job 1 draft.txt': '1',
    'job 2 draft.txt': '2',
    'job 2 final.txt': 'taken',
    'rates.ini': 'speed = 18\n',
    'old.bak': 'old',
    same: '',
  };
  const root = tempFolder(files);
  const steps = `[move('job 1 draft.txt', 'done/job 1 final.txt'), move('job 2 draft.txt', 'job 2 final.txt'),
    { write: at('rates.ini'), data: 'speed = 22\\n' }, { remove: at('old.bak') }, move('same', 'same')]`;
  const app = await launch({ files: script(root, steps) });
  let ui = windowOf(app);
  const output = await ui.runTool('Tidy');
  await expect(output).toContainText('1 conflict blocks Apply');
  await expect(output).toContainText('1 unchanged, not shown');
  await expect(output.locator('ins')).toHaveText(['final', `done${sep}`, 'final', '22']);
  await expect(ui.button('Apply 4 changes')).toBeDisabled();
  await expect(ui.status).toHaveText('Plan made');
  expect(await accessibilityFaults(ui.page)).toEqual([]);
  await ui.button('Untick the conflicts').click();

  await expect(ui.button('Apply 3 changes')).toBeEnabled();
  writeFileSync(join(root, 'old.bak'), 'needed after all');
  await ui.button('Apply 3 changes').click();
  await expect(output.getByRole('alert')).toContainText('old.bak: It has changed since the preview.');
  await output.getByRole('checkbox', { name: 'Remove old.bak' }).uncheck();
  const before = treeOf(root);
  expect(before).toEqual({ ...files, 'old.bak': 'needed after all' });
  await ui.button('Apply 2 changes').click();
  await expect(output).toContainText('2 changes were made.');
  await expect(output).toContainText('Undo is possible until');
  await expect(ui.status).toHaveText('Applied');
  expect(treeOf(root)).toMatchObject({
    'done/job 1 final.txt': '1',
    'rates.ini': 'speed = 22\n',
    'job 2 draft.txt': '2',
  });
  expect(await accessibilityFaults(ui.page)).toEqual([]);

  writeFileSync(join(root, 'rates.ini'), 'speed = 23\n');
  await app.restart();
  ui = windowOf(app);
  await ui.button('History').click();
  await ui.dialog.getByText('Applied ·').click();
  await ui.button('Undo').click();
  await ui.page.getByRole('dialog', { name: 'Put the files back' }).getByRole('button', { name: 'Undo' }).click();
  await expect(ui.dialog).toContainText('rates.ini was edited since, so it was left alone.');
  await expect(ui.dialog).toContainText('Partly undone ·');
  await expect(ui.dialog).not.toContainText('Plan made');
  expect(treeOf(root)).toEqual({ ...before, 'rates.ini': 'speed = 23\n' });
});

test('a long plan shows its progress, stops, and goes on @slow', async ({ launch }) => {
  const count = 2000;
  const root = tempFolder({ source: 'x' });
  // Each copy waits for the disk, which leaves time to press Stop.
  const steps = `Array.from({ length: ${count} }, (_, n) => ({ copy: at('source'), to: at('copy ' + n) }))`;
  const ui = windowOf(await launch({ files: script(root, steps) }));
  const output = await ui.runTool('Tidy');
  await ui.button('Previous page').click();
  await output
    .getByRole('row', { name: `copy ${count - 1}` })
    .getByRole('checkbox')
    .uncheck();
  await ui.button('Apply 1,999 changes').dblclick();
  await expect(output).toContainText(/[1-9]\d* of 1,999 changes/);
  await ui.button('Stop').click();
  await expect(output).toContainText(/Only [\d,]+ of 1,999 changes were made/);
  await expect(output).toContainText(`Only ${(Object.keys(treeOf(root)).length - 1).toLocaleString('en')} of`);
  await ui.button('Go on').click();
  await expect(output).toContainText('1,999 changes were made.', { timeout: 120_000 });
  expect(Object.keys(treeOf(root))).toHaveLength(count);
});
