import { readFileSync, renameSync, mkdirSync, rmSync } from 'node:fs';
import { expect, test } from '../support/app';
import { writeFiles } from '../support/folders';
import { packScript, shopWith } from '../support/records';
import { accessibilityFaults, windowOf } from '../support/window';

test('a badge says who packs, and Records shows, searches, saves and moves forward', async ({ launch }) => {
  // With one tool, the window opens on its form.
  const script = packScript.replace('export const rows', 'const rows');
  const { share, folder } = shopWith(script, { badges: true });
  const earlier = Array.from({ length: 5000 }, (_, serial) => {
    const at = new Date(2020, 0, 1 + Math.floor(serial / 100), 8, serial % 100);
    return `${JSON.stringify({ at, station: 'PACK-2', operator: 'Ben', serial, part: `Part ${serial}` })}\n`;
  });
  writeFiles(share, { 'logbooks/packed/pack-2.jsonl': earlier.join('') });
  const app = await launch({ folder });
  const { page, field, run, output, button, title } = windowOf(app);
  const records = page.getByRole('dialog', { name: 'Records' });
  const firstRow = records.getByRole('row').nth(1);

  await test.step('nothing runs before someone has said who is there', async () => {
    await expect(title).toHaveText('Who is there?');
    await expect(run).toBeHidden();
    await button('Start').click();
    await expect(page.getByText('Scan your badge or type your name first.')).toBeVisible();
    expect(await accessibilityFaults(page)).toEqual([]);
    // The focus is on the button, and the scan still arrives whole.
    await page.keyboard.type('PART-77\n');
    await expect(page.getByText('"PART-77" is new here.')).toBeVisible();
    await page.keyboard.type('B-1042\n');
    await expect(page.getByText('"B-1042" is new here.')).toBeVisible();
    await button('Start').click();
    await expect(field('Part')).toBeFocused();
    await field('Part').fill('Lid');
    await run.click();
    await expect(output).toContainText('B-1042');
  });

  await test.step('the next person finds the form as it was', async () => {
    await field('Part').fill('Base');
    await button('Leave').click();
    await field('Badge or name').fill('Ana');
    await button('Start').click();
    await expect(field('Part')).toHaveValue('Base');
    await run.click();
    await expect(output).toContainText('1001');
  });

  await test.step('search, choose days and save', async () => {
    await button('Records').click();
    await expect(records).toContainText('5,002 rows');
    await expect(firstRow).toContainText(/Ana.*1001.*Base/);
    expect(await accessibilityFaults(page)).toEqual([]);
    await records.getByRole('searchbox').fill('b-1042');
    await expect(firstRow).toContainText(/1000.*Lid/);
    await field('First day').fill('2020-01-02');
    await field('Last day').fill('2020-01-03');
    await expect(records).toContainText('200 rows');
    await records.getByRole('button', { name: 'Save' }).click();
    const saved = await app.saved(() => page.getByRole('menuitem', { name: /CSV/ }).click());
    expect(readFileSync(saved, 'utf8').trim().split('\n')).toHaveLength(201);
  });

  await test.step('a counter moves only forward', async () => {
    await expect(records).toContainText('Next number: 1002');
    await records.getByRole('button', { name: /^Move forward/ }).click();
    const move = page.getByRole('dialog', { name: 'Move "serial" forward' });
    for (const [typed, message] of [
      ['2.000', 'digits only'],
      ['900', 'Enter 1003 or more'],
    ]) {
      await move.getByLabel('Next number').fill(typed);
      await page.keyboard.press('Enter');
      await expect(move).toContainText(message);
    }
    await move.getByLabel('Next number').fill('2000');
    await page.keyboard.press('Enter');
    await expect(records).toContainText('Next number: 2000');
  });

  await test.step('an empty mount point is not taken for empty records', async () => {
    renameSync(share, `${share}-away`);
    mkdirSync(share);
    await button('Refresh').click();
    await expect(records.getByRole('alert')).toContainText('may not be connected');
    await button('Use this folder').click();
    await page
      .getByRole('dialog', { name: /^Use this/ })
      .getByRole('button', { name: 'Use this folder' })
      .click();
    await expect(records).toContainText('Nothing has been counted');
    rmSync(`${share}-away`, { recursive: true });
    await page.keyboard.press('Escape');
  });

  await test.step('a badge ends when nobody does anything, and a folder without records offers none', async () => {
    await button('Leave').click();
    await page.reload();
    await expect(field('Badge or name')).toBeFocused();
    await page.keyboard.type('B-1042\n');
    await expect(page.getByText('Working: B-1042')).toBeVisible();
    app.write({ 'toolcrib.json': '{ "badges": true, "badgeMinutes": 0.01 }' });
    await expect(title).toHaveText('Who is there?');
    app.write({ 'toolcrib.json': '{}', 'pack.ts': 'export const plain = () => 1;' });
    await expect(title).not.toHaveText('Who is there?');
    await expect(button('Records')).toBeHidden();
    await expect(button('Leave')).toBeHidden();
  });
});
