import fc from 'fast-check';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { readJsonLines } from '../../electron/system/json-lines';
import { cli } from '../support/cli';
import { openEngine } from '../support/engine';
import { dist, tempFolder } from '../support/folders';
import { logbookFiles, packScript, shopWith } from '../support/records';

/** Notes each number as it gets it, and again once its row is reported saved. */
const endless = `${packScript}
  import { appendFileSync } from 'node:fs';
  import { progress } from 'toolcrib';
  export const endless = tool({ id: 'endless', input: { notes: z.string() }, async run({ notes }) {
    for (let turn = 0; ; turn++) {
      const count = 1 + (turn % 3);
      const first = await serial.next(count);
      appendFileSync(notes, JSON.stringify({ first, count }) + '\\n');
      await packed.add({ serial: first, part: 'Hinge' });
      appendFileSync(notes, JSON.stringify({ logged: first }) + '\\n');
      if (turn === 0) progress(String(process.pid));
    }
  } });`;

test(
  'killed at 60 seeded moments on 3 workstations, no number repeats and no row is lost @slow',
  { timeout: 900_000 },
  async () => {
    const { share, folder } = shopWith(endless);
    const notes = tempFolder();
    await Promise.all(
      [1, 2, 3].map(async (seed) => {
        const engine = await openEngine(folder);
        await engine.listing();
        for (const [round, moment] of fc.sample(fc.noBias(fc.nat(200)), { seed, numRuns: 20 }).entries()) {
          const runId = await engine.start('endless', { notes: join(notes, `${seed}-${round}`) });
          const { progress, error } = await engine.until(
            runId,
            (run) => /^\d+$/.test(run.progress?.message ?? '') || run.error,
          );
          expect(error).toBeUndefined();
          await setTimeout(moment);
          process.kill(Number(progress!.message), 'SIGKILL');
          await engine.ended(runId);
        }
      }),
    );
    const noted = readdirSync(notes).flatMap((file) => [...readJsonLines(join(notes, file))]) as any[];
    const numbers = noted.flatMap(({ first, count = 0 }) => Array.from({ length: count }, (_, at) => first + at));
    expect(numbers.length).toBeGreaterThan(60);
    expect(new Set(numbers).size).toBe(numbers.length);
    const rows = logbookFiles(share).flatMap((file) => [...readJsonLines(file)].map(({ serial }) => serial));
    const saved = new Set(rows);
    expect(saved.size).toBe(rows.length);
    expect(noted.filter(({ logged }) => logged !== undefined && !saved.has(logged))).toEqual([]);
  },
);

// Opening a named pipe that nobody writes to never returns, as on a share that has stalled.
test.skipIf(process.platform === 'win32')(
  'a stalled share fails its runs and holds up nothing else @slow',
  { timeout: 120_000 },
  async () => {
    const { share, folder } = shopWith(`${packScript} export const other = tool({ run: () => 'fine' });`);
    const engine = await openEngine(folder);
    expect((await engine.run('pack')).status).toBe('ok');
    const marker = join(share, 'toolcrib-records.json');
    renameSync(marker, `${marker}.kept`);
    execFileSync('mkfifo', [marker]);

    const run = engine.result('pack');
    const page = engine.answer('records.list', {});
    expect((await engine.run('other')).status).toBe('ok');
    expect((await run).error?.message).toContain('it does not answer');
    expect(await page).toEqual({ ok: false, message: expect.stringContaining('it does not answer') });

    renameSync(`${marker}.kept`, marker);
    expect((await engine.result('pack')).outputs).toMatchObject([{ value: { number: 1001 } }]);
  },
);

// In a namespace of its own, where a temporary folder stands in for /mnt.
const canMount =
  process.platform === 'linux' &&
  existsSync('/mnt') &&
  statSync(tempFolder()).dev === statSync('/').dev &&
  spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', '/mnt']).status === 0;

test.runIf(canMount)('a new workstation does not take a bare mount point for new records', async () => {
  const mnt = tempFolder({ 'shop/.keep': '' });
  const folder = tempFolder({ 'pack.ts': packScript, 'toolcrib.json': '{ "records": "/mnt/shop" }' });
  async function runAfter(mount: string) {
    const script = `mount --bind "$0" /mnt && ${mount} && exec "$@"`;
    const program = ['unshare', '-rm', 'sh', '-c', script, mnt, process.execPath, join(dist, 'cli.js')];
    return (await cli(['run', 'pack', '--scripts', folder, '--json'], { program })).json();
  }
  expect((await runAfter('true')).error.message).toContain('may not be connected');
  expect(readdirSync(join(mnt, 'shop'))).toEqual(['.keep']);
  expect((await runAfter('mount -t tmpfs none /mnt/shop')).status).toBe('ok');
});
