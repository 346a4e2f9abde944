import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../support/app';
import { tempFolder } from '../support/folders';
import { isRunning } from '../support/traces';
import { windowOf } from '../support/window';

test('a tool works in the scripts folder, and its editor outlives the app @desktop', async ({ launch }) => {
  const note = join(tempFolder(), 'pid');
  const app = await launch({
    files: {
      'rates.txt': '45',
      'edit.ts': `import { spawn } from 'node:child_process';
        import { readFileSync, writeFileSync } from 'node:fs';
        const rate = readFileSync('rates.txt', 'utf8');
        export function edit() {
          const editor = spawn(${JSON.stringify(process.execPath)}, ['-e', 'setInterval(() => console.log("."), 20)'], { detached: true });
          editor.unref();
          writeFileSync(${JSON.stringify(note)}, String(editor.pid));
          return 'Rate ' + rate;
        }`,
    },
  });
  const pid = () => Number(readFileSync(note, 'utf8'));
  try {
    const { run, output } = windowOf(app);
    await run.click();
    await expect(output).toContainText('Rate 45');
    await app.restart();
    expect(isRunning(pid())).toBe(true);
  } finally {
    if (existsSync(note) && isRunning(pid())) process.kill(pid(), 'SIGKILL');
  }
});
