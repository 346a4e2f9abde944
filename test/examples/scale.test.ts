import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openEngine } from '../support/engine';
import { examples, tempFolder } from '../support/folders';

const scale = readFileSync(join(examples, 'workshop/scale.ts'), 'utf8');
const forgetful = `import { SerialPort } from 'serialport';
export const forgetful = (path: string) => new Promise((resolve) => {
  new SerialPort({ path, baudRate: 9600 }).on('data', (bytes) => resolve(String(bytes).trim())).write('S\\r\\n');
});`;

/** A pseudo-terminal that answers each `S` with the next of these lines. */
async function fakeScale(answers: string[]) {
  const path = join(tempFolder(), 'tty');
  const socat = spawn('socat', ['STDIO', `PTY,link=${path},raw,echo=0,ignoreeof`]);
  onTestFinished(() => void socat.kill());
  socat.stdout.on('data', (command) => String(command) === 'S\r\n' && socat.stdin.write(`${answers.shift()}\r\n`));
  await expect.poll(() => existsSync(path)).toBe(true);
  return path;
}

const hasSocat = spawnSync('socat', ['-V']).status === 0;

test.skipIf(!hasSocat)('the scale is read on a pseudo-terminal, with nothing installed (needs socat)', async () => {
  const path = await fakeScale(['S S     100.50 g', 'S S 1.250 kg', 'S D 99.1 g', 'S +', 'ES', 'one', 'two']);
  const engine = await openEngine(
    { 'scale.ts': scale, 'forgetful.ts': forgetful },
    { globalOverrides: [['scalePort', path]] },
  );
  const shown = async (tool: string, typed = {}) => {
    const { outputs, error, warnings } = await engine.result(tool, typed);
    expect(warnings).toEqual([]);
    return error?.message ?? (outputs[0] as { text: string }).text;
  };
  expect(await shown('weigh')).toBe('100.50 g');
  expect(await shown('weigh', { pieceWeight: '25' })).toBe('1.250 kg: 50 pieces');
  expect(await shown('weigh')).toBe('The scale did not settle. Try again.');
  expect(await shown('weigh')).toBe('The scale is overloaded.');
  expect(await shown('weigh')).toContain('"ES", which is not a weight');
  // A port that a run leaves open is free again for the next.
  expect([await shown('forgetful', { path }), await shown('forgetful', { path })]).toEqual(['one', 'two']);
});

test('a port that is not there is named', async () => {
  const engine = await openEngine({ 'scale.ts': scale }, { globalOverrides: [['scalePort', 'COM99']] });
  expect((await engine.result('weigh')).error?.message).toContain('The port COM99 could not be opened.');
});
