import * as fs from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { ChangeStep } from '../../electron/sdk/output-options';
import { tempFolder, writeFiles, type Files } from './folders';

/** A tool whose plan is its input, and the JSON that it takes. */
export const planScript = `import { output, tool, z } from 'toolcrib';
  export const plan = tool({ id: 'plan', input: { steps: z.string() }, run: ({ steps }) => output.changes(JSON.parse(steps)) });`;

/** The same steps, with their paths starting from `root`. */
export function within(root: string, steps: ChangeStep[]) {
  const whole = ([key, value]: [string, unknown]) => [key, key === 'data' ? value : join(root, String(value))];
  return steps.map((step) => Object.fromEntries(Object.entries(step).map(whole)) as ChangeStep);
}

const secondDisk = process.env.TOOLCRIB_TEST_SECOND_DISK ?? '/dev/shm';
export const hasSecondDisk =
  process.platform === 'linux' &&
  fs.existsSync(secondDisk) &&
  fs.statSync(secondDisk).dev !== fs.statSync(tempFolder()).dev;

/** A folder of these files, in which `far` is on another disk where the machine has one. */
export function twoDisks(files: Files) {
  const root = tempFolder();
  if (hasSecondDisk) {
    const far = fs.mkdtempSync(join(secondDisk, 'toolcrib-test-'));
    onTestFinished(() => fs.rmSync(far, { recursive: true, force: true }));
    fs.symlinkSync(far, join(root, 'far'));
  } else fs.mkdirSync(join(root, 'far'));
  writeFiles(root, files);
  // Old and all different, so that a time which was not kept shows.
  Object.keys(files).forEach((name, at) => {
    fs.utimesSync(join(root, name), 1.5e9, 1.6e9 + at * 1.001);
    if (at % 3 === 0) fs.chmodSync(join(root, name), 0o750);
  });
  return root;
}

export const ignoresCase = fs.existsSync(join(tempFolder({ a: '' }), 'A'));
