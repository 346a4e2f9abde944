import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { splitSecret } from '../../electron/engine/storage/keychain';
import { openEngine } from '../support/engine';
import { dist, tempFolder } from '../support/folders';
import { serveApp } from '../support/served-app';
import { filesHolding, scriptHead } from '../support/traces';

const installed = (program: string) => !spawnSync(program, ['--version']).error;
const canStartOne = process.platform === 'linux' && installed('dbus-daemon') && installed('gnome-keyring-daemon');

/** A real Secret Service on a bus of its own, so that the user's keychain is never touched. */
async function startKeychain() {
  const folder = tempFolder();
  const config = join(
    tempFolder({
      config: `<busconfig><listen>unix:dir=${folder}</listen><policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>`,
    }),
    'config',
  );
  const bus = spawn('dbus-daemon', [`--config-file=${config}`, '--print-address']);
  const env = { DBUS_SESSION_BUS_ADDRESS: String((await once(bus.stdout, 'data'))[0]).trim() };
  const own = { ...process.env, ...env, HOME: folder, XDG_DATA_HOME: folder, XDG_RUNTIME_DIR: folder };
  const keyring = spawn('gnome-keyring-daemon', ['--foreground', '--unlock', '--components=secrets'], { env: own });
  keyring.stdin.end('password');
  onTestFinished(() => [keyring, bus].forEach((child) => child.kill()));
  return env;
}

test.skipIf(!canStartOne)('a secret global goes in the system keychain, and the command line can use it', async () => {
  const env = await startKeychain();
  const [home, key] = [tempFolder(), 'key-5f3a9c'];
  const folder = tempFolder({
    'a.ts': `${scriptHead} const key = globalVariable('key', field.secret()); export const size = tool({ run: () => key.value.length });`,
  });
  const app = await serveApp({ folder, home, env });
  onTestFinished(() => app.close());
  await expect.poll(async () => (await app.call('globals.list', {})).secretsKeptIn).toBe('keychain');
  await app.call('globals.set', { name: 'key', typed: key });
  expect(await app.call('globals.list', {})).toMatchObject({ secretsKeptIn: 'keychain', globals: [{ isSet: true }] });
  expect(filesHolding(home, key)).toEqual([]);

  const run = (bus: object) =>
    spawnSync(process.execPath, [join(dist, 'cli.js'), 'run', 'size', '--scripts', folder], {
      encoding: 'utf8',
      env: { ...process.env, ...bus, TOOLCRIB_HOME: home },
    });
  expect(run(env).stdout).toBe('10\n');
  expect(run({}).stderr).toContain('could not be read from the system keychain');

  const without = await serveApp({ folder, home });
  onTestFinished(() => without.close());
  await without.call('globals.set', { name: 'key', typed: key });
  expect((await without.call('globals.list', {})).secretsKeptIn).toBe('file');
  expect((await app.call('globals.list', {})).secretsKeptIn).toBe('someInFile');
  expect(readFileSync(join(home, 'logs', 'toolcrib.log'), 'utf8')).toContain('"key" is kept in a file');
});

test('a long secret is split between characters', () => {
  expect(splitSecret('abc🔑defg', 4)).toEqual(['abc', '🔑de', 'fg']);
  expect(splitSecret('abcd', 4)).toEqual(['abcd']);
});

test.runIf(process.platform === 'win32')(
  'a secret longer than Credential Manager holds stays out of files',
  async () => {
    const script = `${scriptHead} const key = globalVariable('key', field.secret()); export const size = tool({ run: () => key.value.length });`;
    const engine = await openEngine({ 'a.ts': script });
    await engine.listing();
    await engine.call('globals.set', { name: 'key', typed: 'key-🔑'.repeat(700) });
    try {
      expect(filesHolding(engine.home, 'key-🔑')).toEqual([]);
      const later = await openEngine(engine.folder, { home: engine.home });
      const { error, outputs } = await later.result('size');
      expect([error, outputs]).toEqual([undefined, [{ kind: 'text', text: '4200' }]]);
    } finally {
      await engine.call('globals.reset', { name: 'key' });
    }
  },
);
