import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer, get, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { announcement } from '../../electron/hosts/cli/commands/serve';
import type { AppEvent } from '../../electron/common/contract';
import { streamEvents } from '../../electron/hosts/web/events';
import { cli, startCli } from '../support/cli';
import { tempFolder, writeFiles } from '../support/folders';
import { ask, token } from './server';

async function serve(folder: string, args: string[], env: Record<string, string>, home = tempFolder()) {
  const started = startCli(['serve', '--scripts', folder, ...args], { env, home });
  onTestFinished(async () => void (started.child.kill(), await started.ended));
  await expect.poll(() => started.printed.stdout).toContain('\n');
  const url = new URL(started.printed.stdout);
  return { ...started, url, port: Number(url.port) };
}

test('it listens on loopback behind a random token, and prints only the address that signs in', async () => {
  const { printed, url, port } = await serve(tempFolder(), ['--port', '0'], { HOST: '', TOOLCRIB_TOKEN: '' });
  expect(printed.stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\da-f]{48}\n$/);
  expect(printed.stderr).not.toContain('TLS');
  expect((await ask(port, url.pathname + url.search, { headers: {} })).status).toBe(303);
  expect(await cli(['serve', '--scripts', tempFolder(), '--port', url.port])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('another program is using that port'),
  });
});

test('it follows the folder, unless --no-reload is given, and scripts do not see the token', async () => {
  const folder = tempFolder({ 'a.ts': 'export const a = () => String(process.env.TOOLCRIB_TOKEN);' });
  const env = { PORT: '0', HOST: '127.0.0.1', TOOLCRIB_TOKEN: token };
  const [live, fixed] = [await serve(folder, [], env), await serve(folder, ['--no-reload'], env)];
  const ids = async ({ port }: { port: number }) => (await ask(port, '/api/tools')).json.tools.map(({ id }: any) => id);
  expect([await ids(live), await ids(fixed)]).toEqual([['a:a'], ['a:a']]);
  writeFiles(folder, { 'b.ts': 'export const b = () => 2;' });
  await expect.poll(() => ids(live)).toEqual(['a:a', 'b:b']);
  expect(await ids(fixed)).toEqual(['a:a']);
  expect((await ask(fixed.port, '/api/tools/a/run', { body: '' })).json.outputs[0].text).toBe('undefined');
});

test.skipIf(process.platform === 'win32')(
  'a signal stops the runs, answers their clients and leaves no upload',
  async () => {
    const home = tempFolder();
    const folder = tempFolder({
      'a.ts': `import { writeFileSync } from 'node:fs';\nexport function spin() { writeFileSync('started', ''); for (;;); }`,
    });
    const { child, port, ended } = await serve(folder, ['--port', '0'], { TOOLCRIB_TOKEN: token }, home);
    const stored = () => readdirSync(home, { recursive: true }).join();
    await ask(port, '/api/uploads?name=uploaded.txt', { body: 'x' });
    const answer = ask(port, '/api/tools/spin/run', { body: '' });
    await expect.poll(() => readdirSync(home)).toContain('started');
    expect(stored()).toContain('uploaded.txt');
    child.kill('SIGTERM');
    expect((await answer).json.status).toBe('stopped');
    expect((await ended).code).toBe(0);
    expect(stored()).not.toContain('uploaded.txt');
  },
);

test('beyond loopback it warns that there is no TLS', () => {
  expect(announcement({ address: '0.0.0.0', port: 1 }, '0.0.0.0', 'short').warnings).toEqual([
    expect.stringContaining('no TLS'),
    expect.stringContaining('short enough to guess'),
  ]);
  expect(announcement({ address: '::1', port: 1 }, '::1', 'a&b')).toEqual({
    url: 'http://[::1]:1/?token=a%26b',
    warnings: [],
  });
});

test('a page that takes no events is dropped, not buffered for', async () => {
  let listener: ((event: AppEvent) => void) | undefined;
  const server = createServer((_, response) =>
    streamEvents(response, (added) => {
      listener = added;
      return () => (listener = undefined);
    }),
  );
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const [response] = (await once(
    get({ host: '127.0.0.1', port: (server.address() as AddressInfo).port }),
    'response',
  )) as IncomingMessage[];
  response.on('error', () => {});
  let megabytes = 0;
  for (; listener && megabytes < 200; megabytes++) {
    listener({ type: 'notice', message: 'x'.repeat(1024 * 1024) });
    await new Promise(setImmediate);
  }
  expect(megabytes).toBeGreaterThan(8);
  expect(listener).toBeUndefined();
});
