import { chmodSync, existsSync, readFileSync, statSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { cli, startCli } from '../../support/cli';
import { openEngine } from '../../support/engine';
import { tempFolder } from '../../support/folders';
import { isRunning, scriptHead } from '../../support/traces';

/** Notes its id, then keeps printing. Where nobody reads that, it dies of the error. */
const editor = `const fs = require('fs'), file = process.argv[2];
fs.writeFileSync(file + '.part', String(process.pid)); fs.renameSync(file + '.part', file);
setInterval(() => { for (const out of [process.stdout, process.stderr]) out.write('.'.repeat(2000)); fs.appendFileSync(file + '.beats', '.'); }, 20);`;

const source = (version: number) => `${scriptHead}
import { exec, spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { open } from 'toolcrib';
const editor = import.meta.dirname + '/_editor.cjs';
export const edit = tool({ input: { ways: z.string(), folder: z.string(), hang: z.boolean().default(false) }, async run({ ways, folder, hang }) {
  for (const way of ways.split(' ')) {
    const file = folder + '/' + way;
    if (way === 'open') { writeFileSync(tempDir() + '/a b.txt', file); await open(tempDir() + '/a b.txt'); }
    else if (way === 'shell') exec(\`"\${process.execPath}" "\${editor}" "\${file}" >/dev/null 2>&1 &\`);
    else if (way === 'held') spawn(process.execPath, [editor, file], { detached: true });
    else spawn(process.execPath, [editor, file], { detached: true, stdio: way as 'pipe' }).unref();
    await passed(file);
  }
  if (folder.endsWith('fails')) throw new Error('No');
  if (hang) { progress('Hanging'); await never(); }
  return ${version};
} });
export const opens = tool({ input: { target: z.string() }, run: ({ target }) => open(target) });`;

const scripts = () => tempFolder({ 'edit.ts': source(1), '_editor.cjs': editor });
const ways = ['ignore', 'pipe', 'inherit', 'held', ...(process.platform === 'linux' ? ['shell'] : [])];

function editors(names = ways, name = 'editors') {
  const folder = join(tempFolder({ [`${name}/empty`]: '' }), name);
  const pids = () =>
    names
      .map((way) => join(folder, way))
      .filter(existsSync)
      .map((file) => Number(readFileSync(file, 'utf8')));
  onTestFinished(() =>
    pids()
      .filter(isRunning)
      .forEach((pid) => process.kill(pid, 'SIGKILL')),
  );
  const beats = (way: string) => statSync(join(folder, `${way}.beats`), { throwIfNoEntry: false })?.size ?? 0;
  return {
    typed: { folder, ways: names.join(' ') },
    words: [`folder=${folder}`, `ways=${names.join(' ')}`],
    started: () => pids().length === names.length,
    running: () => pids().filter(isRunning),
    async expectAlive() {
      const before = names.map(beats);
      await expect.poll(() => names.filter((way, at) => beats(way) < before[at] + 10)).toEqual([]);
    },
  };
}

test('detached programs outlive a save, a later Stop, time-out and failure, and the engine; those end their own', async () => {
  const engine = await openEngine(scripts());
  const [kept, stopped, late] = [editors(), editors(), editors(['ignore'])];
  expect(await engine.result('edit', kept.typed)).toMatchObject({ status: 'ok', warnings: [] });

  const runId = await engine.start('edit', { ...stopped.typed, hang: 'true' });
  await engine.until(runId, (run) => run.progress);
  await engine.call('run.stop', { runId });
  await engine.ended(runId);
  expect((await engine.result('edit', { ...late.typed, hang: 'true' }, { timeout: 1 })).status).toBe('failed');
  const failed = editors(['ignore'], 'fails');
  expect((await engine.result('edit', failed.typed)).error?.message).toBe('No');
  await expect.poll(() => [stopped, late, failed].flatMap(({ running }) => running())).toEqual([]);

  const { hash } = await engine.findTool('edit');
  engine.write({ 'edit.ts': source(2) });
  await expect.poll(async () => (await engine.findTool('edit')).hash).not.toBe(hash);
  await engine.close();
  await kept.expectAlive();
});

test.skipIf(process.platform !== 'linux')(
  'a Stop in the same runner spares what a shell left (needs /proc)',
  async () => {
    const engine = await openEngine(scripts());
    const [kept, stopped] = [editors(['shell']), editors(['shell'])];
    await engine.run('edit', kept.typed);
    const runId = await engine.start('edit', { ...stopped.typed, hang: 'true' });
    await engine.until(runId, (run) => run.progress);
    await engine.call('run.stop', { runId });
    await expect.poll(stopped.running).toEqual([]);
    await kept.expectAlive();
  },
);

test('they outlive the command, and do not hold it', async () => {
  const kept = editors();
  expect((await cli(['run', 'edit', '--scripts', scripts(), ...kept.words])).code).toBe(0);
  await kept.expectAlive();
});

/** Stands in for the desktop's opener, which would need a display. */
function withOpener(body: string) {
  const folder = tempFolder({ 'xdg-open': `#!/bin/sh\n${body}\n` });
  chmodSync(join(folder, 'xdg-open'), 0o755);
  return { env: { PATH: folder + delimiter + process.env.PATH } };
}

test.skipIf(process.platform !== 'linux')(
  'so does what open() opens, with its temporary file (needs xdg-open)',
  async () => {
    const [folder, kept, stopped] = [scripts(), editors(['open']), editors(['open'])];
    const note = join(tempFolder(), 'opened');
    const options = withOpener(
      `printf %s "$1" >"${note}"; "${process.execPath}" "${folder}/_editor.cjs" "$(cat "$1")" &`,
    );
    expect((await cli(['run', 'edit', '--scripts', folder, ...kept.words], options)).code).toBe(0);
    const opened = readFileSync(note, 'utf8');
    expect([basename(opened), existsSync(opened)]).toEqual(['a b.txt', true]);

    const command = startCli(['run', 'edit', '--scripts', folder, 'hang=true', ...stopped.words], options);
    await expect.poll(stopped.started).toBe(true);
    command.child.kill('SIGINT');
    await command.ended;
    await expect.poll(stopped.running).toEqual([]);
    await kept.expectAlive();
  },
);

test.skipIf(process.platform !== 'linux')('open() says what it could not open (needs xdg-open)', async () => {
  const [folder, options] = [scripts(), withOpener('exit 3')];
  const failure = async (target: string) =>
    (await cli(['run', 'opens', '--scripts', folder, `target=${target}`], { ...options, cwd: folder })).stderr;
  expect(await failure('gone.pdf')).toContain(
    `"${join(folder, 'gone.pdf')}" cannot be opened, because it does not exist.`,
  );
  expect(await failure('label:a b')).toContain('"label:a%20b" could not be opened.');
});
