import { appendFileSync, existsSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createClaims } from '../../electron/engine/automations/claims';
import { automatedScripts, eventually, namesIn, textOf, workplace } from '../support/automations';
import { cli, startCli } from '../support/cli';
import { openEngine } from '../support/engine';
import { tempFolder, writeFiles } from '../support/folders';

const scripts = tempFolder(automatedScripts);
type Workplace = ReturnType<typeof workplace>;

const watchArgs = ({ inbox, out, notes }: Workplace) => [
  'watch',
  'shout',
  'file',
  inbox,
  '--out',
  out,
  `notes=${notes}`,
  '--scripts',
  scripts,
];

async function started(args: string[], home: string) {
  const command = startCli(args, { home });
  const end = (signal: NodeJS.Signals) => (command.child.kill(signal), command.ended);
  onTestFinished(async () => void (await end('SIGKILL')));
  const said = () => command.printed.stderr;
  await eventually(said).toContain('Ctrl+C');
  return { ...command, said, end };
}

const watch = (place: Workplace, { home = tempFolder(), settle = '0', more = [] as string[] } = {}) =>
  started([...watchArgs(place), '--settle', settle, ...more], home);

const numbered = (count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${index}.txt`, `text ${index}`]));

test('a command that could not work is refused with the reason, also one that loops with another', async () => {
  const place = workplace();
  const home = tempFolder();
  const refusal = async (args: string[]) => {
    const { code, stderr } = await cli(args, { home });
    return `${code} ${stderr}`;
  };
  expect(await refusal(['watch', 'shout', 'file', place.inbox])).toMatch(/^2 .*--out DIR/);
  expect(await refusal(watchArgs(place).with(2, 'notes').toSpliced(6, 1))).toMatch(
    /^2 "notes" is not a field that takes a file. Use "file"/,
  );
  expect(await refusal(['automate', '--scripts', scripts])).toMatch(/^1 No automation is set up/);
  await watch(place, { home });
  expect(await refusal(watchArgs({ ...place, inbox: place.out, out: place.inbox }))).toMatch(
    /^2 Together with "toolcrib watch shout"/,
  );
});

test('a file that was under way at a kill waits for a person, and the rest is caught up @slow', async () => {
  const place = workplace();
  const home = tempFolder();
  const first = await watch(place, { home });
  place.drop({ 'label.txt': 'wait' });
  await eventually(place.calls).toEqual(['label.txt']);
  await first.end('SIGKILL');
  place.drop({ 'next.txt': 'two' });

  const second = await watch(place, { home });
  await eventually(second.said).toContain('next.txt: Done');
  expect(second.said()).toContain('label.txt: Interrupted: ');
  expect(textOf(place.inbox, 'failed/label.txt.reason.txt')).toContain('may have printed');
  expect(place.calls()).toEqual(['label.txt', 'next.txt']);
  await eventually(() => second.printed.stdout.trim()).toBe(join(place.out, 'next.out'));

  // Windows has no signal that a process can answer.
  if (process.platform === 'win32') return;
  renameSync(join(place.inbox, 'failed/label.txt'), join(place.inbox, 'label.txt'));
  await eventually(place.calls).toHaveLength(3);
  expect((await second.end('SIGINT')).code).toBe(0);
  expect(second.said().match(/label.txt: Interrupted/g)).toHaveLength(2);
  expect(readdirSync(join(place.inbox, '.toolcrib'))).toEqual([]);
});

test(
  'kills at any moment of a backlog lose nothing, double nothing and leave no half result @slow',
  { timeout: 240_000 },
  async () => {
    const place = workplace();
    const home = tempFolder();
    const files = numbered(400);
    writeFiles(place.inbox, files);
    for (let kill = 1; kill <= 5; kill++) {
      const command = await watch(place, { home });
      await eventually(() => place.calls().length + namesIn(place.inbox, 'failed').length).toBeGreaterThan(kill * 40);
      await command.end('SIGKILL');
    }
    await watch(place, { home });
    await eventually(() => namesIn(place.inbox).filter((name) => name.endsWith('.txt')), 150_000).toEqual([]);

    const [done, failed] = [namesIn(place.inbox, 'done'), namesIn(place.inbox, 'failed')];
    expect(new Set(place.calls()).size).toBe(place.calls().length);
    expect(Object.keys(files).filter((name) => !done.includes(name) && !failed.includes(name))).toEqual([]);
    expect(done.filter((name) => !existsSync(join(place.out, name.replace('.txt', '.out'))))).toEqual([]);
    for (const name of readdirSync(place.out)) expect(textOf(place.out, name)).toBe(`TEXT ${/\d+/.exec(name)}`);
  },
);

test('a slow writer is waited for @slow', async () => {
  const place = workplace();
  const command = await watch(place, { settle: '3' });
  for (let line = 0; line < 50; line++) {
    appendFileSync(join(place.inbox, 'scan.txt'), 'x');
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  await eventually(command.said).toContain('scan.txt: Done');
  expect([place.calls(), textOf(place.out, 'scan.out')]).toEqual([['scan.txt'], 'X'.repeat(50)]);
});

test('a folder that vanishes, even during a run, is said to be away and is resumed @slow', async () => {
  const place = { ...workplace(), out: join(tempFolder(), 'share', 'results') };
  const command = await watch(place);
  place.drop({ 'a.txt': 'wait' });
  await eventually(place.calls).toEqual(['a.txt']);
  renameSync(place.inbox, `${place.inbox}-away`);
  place.go();
  await eventually(command.said).toContain(`The folder ${place.inbox} cannot be reached`);
  expect(existsSync(place.inbox)).toBe(false);
  renameSync(`${place.inbox}-away`, place.inbox);
  await eventually(command.said).toContain('a.txt: Done');

  const share = join(place.out, '..');
  renameSync(share, `${share}-away`);
  await eventually(command.said).toContain(`The folder ${place.out} cannot be reached`);
  place.drop({ 'b.txt': 'two' });
  renameSync(`${share}-away`, share);
  await eventually(() => namesIn(place.inbox, 'done')).toEqual(['a.txt', 'b.txt']);
  expect([place.calls(), namesIn(place.out)]).toEqual([
    ['a.txt', 'b.txt'],
    ['a.out', 'b.out'],
  ]);
});

test('an original that cannot be moved is not run again, and is moved when it can be', async () => {
  const place = workplace();
  place.drop({ done: 'a file in the way', 'a.txt': 'one' });
  const command = await watch(place);
  await eventually(command.said).toContain('"a.txt" has run, but could not be put away');
  rmSync(join(place.inbox, 'done'));
  await eventually(command.said).toContain('a.txt: Done');
  expect([place.calls(), namesIn(place.inbox, 'done')]).toEqual([['a.txt'], ['a.txt']]);
});

test.each([[[]], [['--keep']]])('two workstations on one folder handle each file once %j @slow', async (more) => {
  const place = workplace();
  const both = await Promise.all([watch(place, { more }), watch(place, { more })]);
  const files = numbered(300);
  place.drop(files);
  await eventually(
    () =>
      both
        .map(({ said }) => said())
        .join('')
        .match(/: Done/g)?.length,
  ).toBe(300);
  await Promise.all(both.map(({ end }) => end('SIGTERM')));

  place.drop({ 'f0.txt': 'another job' });
  const third = await watch(place, { more });
  await eventually(third.said).toContain('f0.txt: Done');
  expect(place.calls().sort()).toEqual([...Object.keys(files), 'f0.txt'].sort());
  expect(namesIn(place.out)).toHaveLength(301);
  expect(namesIn(place.inbox)).toHaveLength(more.length > 0 ? 300 : 1);
  // A file that is rewritten all day must not leave a mark for each time.
  await eventually(() => namesIn(place.inbox, '.toolcrib')).toHaveLength(more.length > 0 ? 300 : 0);
});

test("another workstation's claim is taken over only after it has been silent for two minutes", async () => {
  const path = join(tempFolder(), 'a.claim');
  writeFileSync(path, JSON.stringify({ version: 1, station: 'saw', pid: 1, token: 'x', file: 'a.txt' }));
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const stations = [createClaims('press'), createClaims('lathe')];
  const recover = vi.fn(async () => {});
  async function lookAfter(seconds: number) {
    vi.advanceTimersByTime(seconds * 1000);
    await Promise.all(stations.map((claims) => claims.recoverIfAbandoned(path, recover)));
  }
  // An hour's sleep of the one who looks is no silence of the owner.
  for (const seconds of [0, 3600, 20, 20, 20, 20]) await lookAfter(seconds);
  expect(recover).not.toHaveBeenCalled();
  await lookAfter(20);
  expect(recover).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ file: 'a.txt' }));
  expect(existsSync(path)).toBe(false);
});

test('a workstation whose file was called interrupted while it was out of touch delivers nothing @slow', async () => {
  const place = workplace();
  const command = await watch(place);
  place.drop({ 'a.txt': 'wait' });
  await eventually(place.calls).toEqual(['a.txt']);
  // What the other does after two minutes. In its first five seconds, a claim is not read again.
  await new Promise((resolve) => setTimeout(resolve, 5100));
  renameSync(join(place.inbox, 'a.txt'), join(tempFolder(), 'a.txt'));
  rmSync(join(place.inbox, '.toolcrib', namesIn(place.inbox, '.toolcrib')[0]));
  place.go();
  await eventually(command.said).toContain('a.txt: ');
  expect(command.said()).toContain('a.txt: Failed: This workstation was out of touch');
  expect(readdirSync(place.out)).toEqual([]);
});

test('`automate` and a window share saved automations, and a killed schedule is shown as interrupted @slow', async () => {
  const [place, clock] = [workplace(), workplace()];
  const window = await openEngine(scripts, { automations: {} });
  const allowed = { print: false, apply: false, confirmed: false };
  await window.call('automations.save', {
    setup: {
      ...allowed,
      name: 'Inbox',
      toolId: await window.idOf('shout'),
      out: place.out,
      trigger: { kind: 'folder', folder: place.inbox, path: ['file'], settleSeconds: 0, keep: false },
    },
    typed: { notes: place.notes },
  });
  const command = await started(['automate', '--scripts', scripts], window.home);
  place.drop(numbered(100));
  await eventually(() => namesIn(place.inbox, 'done')).toHaveLength(100);
  expect(place.calls()).toHaveLength(100);

  // Far enough ahead for the window to have closed.
  const due = new Date(Date.now() + 8000);
  await window.call('automations.save', {
    setup: {
      ...allowed,
      name: 'Clock',
      toolId: await window.idOf('tick'),
      trigger: { kind: 'schedule', cron: `${due.getSeconds()} ${due.getMinutes()} * * * *`, missed: 'once' },
    },
    typed: { notes: clock.notes },
  });
  await window.close();
  await eventually(clock.calls).toEqual(['start']);
  await command.end('SIGKILL');
  const again = await openEngine(scripts, { automations: {}, home: window.home });
  await eventually(() => again.automations()[1]?.attention).toMatchObject([{ status: 'interrupted' }]);
  expect(clock.calls()).toEqual(['start']);
});

test('10,000 files at once are each handled once @slow', { timeout: 900_000 }, async () => {
  const place = workplace();
  const waiting = tempFolder(numbered(10_000));
  const command = await watch(place);
  for (const name of readdirSync(waiting)) renameSync(join(waiting, name), join(place.inbox, name));
  await expect.poll(() => command.said().match(/: Done/g)?.length, { timeout: 840_000, interval: 1000 }).toBe(10_000);
  expect(new Set(place.calls()).size).toBe(10_000);
  expect([place.calls(), namesIn(place.inbox, 'done'), readdirSync(place.out)].map(({ length }) => length)).toEqual([
    10_000, 10_000, 10_000,
  ]);
});
