import { expect, test } from '../support/app';
import { writeFiles } from '../support/folders';
import { python, pythonFolder } from '../support/python';
import { windowOf } from '../support/window';

const script = `
import argparse
parser = argparse.ArgumentParser(description="Books parts in.")
parser.add_argument("count", type=int, help="How many have come")
count = parser.parse_args().count
print(count, "to", input("Which bin? "))
if count > 100:
    raise ValueError("The bin is full.")
`;

test('a Python script gets a hint, then a form, a question and a traceback', async ({ launch }) => {
  test.skip(!python, 'Python 3.9 or later is not installed');
  const app = await launch({ files: { 'book_in.py': script } });
  const { page } = app;
  const { run, output } = windowOf(app);
  const hint = page.getByText('"python": true');
  await expect(hint).toBeVisible();
  writeFiles(app.folder, pythonFolder({}));

  async function bookIn(count: string) {
    await page.getByLabel('Count').fill(count);
    await run.click();
    await expect(page.getByText('Which bin?')).toBeVisible();
    await page.getByRole('textbox', { name: 'Answer' }).fill('Süd');
    await page.keyboard.press('Enter');
  }
  await bookIn('12');
  await expect(output).toContainText('12 to Süd');
  await expect(hint).toHaveCount(0);
  await bookIn('101');
  await expect(output).toContainText('The bin is full.');
  await output.getByText('Details').click();
  await expect(output).toContainText('book_in.py", line 8');
});
