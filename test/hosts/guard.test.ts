import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import type { HandlerOptions } from '../../electron/hosts/web';
import { createGuard } from '../../electron/hosts/web/guard';
import { createAllowance } from '../../electron/hosts/web/guard/allowance';
import { isKnownHost } from '../../electron/hosts/web/guard/origin';
import { tempFolder } from '../support/folders';
import { mount, token, type TestServer } from './server';

const folder = tempFolder();
const authorization = `Bearer ${token}`;
let server: TestServer;
beforeAll(async () => void (server = await mount(folder, { allowedHosts: ['Tools.test'] })));
afterAll(() => server.close());

async function another(options?: Partial<HandlerOptions>) {
  const other = await mount(folder, options);
  onTestFinished(other.close);
  return other;
}

const signIn = async (at: TestServer) =>
  (await at.ask(`/?token=${token}`, { headers: {} })).headers['set-cookie']![0].split(';')[0];

test.each([
  ...['/', '/tools/a', '/assets/main.js', '/ui/events', '/ui/zips/a', '/preview', '/runs/a/b/c', '/nothing'].map(
    (path) => ['GET', path],
  ),
  ...['/api/tools', '/api/openapi.json', `/api/tools?token=${token}`].map((path) => ['GET', path]),
  ...['/ui/call/engine.state', '/ui/closed', '/ui/zips', '/api/uploads?name=a', '/api/tools/a/run'].map((path) => [
    'POST',
    path,
  ]),
])('%s %s needs the token', async (method, path) => {
  expect((await server.ask(path, { method, headers: {} })).status).toBe(401);
});

test('the sign-in address trades the token for a cookie that is not the token', async () => {
  const { status, headers } = await server.ask(`/tools/a?token=${token}&size=2`, { headers: {} });
  expect([status, headers.location]).toEqual([303, '/tools/a?size=2']);
  const [cookie] = headers['set-cookie']!;
  expect(cookie).toMatch(/HttpOnly; SameSite=Lax/);
  expect(cookie).not.toContain(token);
  const signedIn = { cookie: `other=1; ${cookie.split(';')[0]}` };
  const page = await server.ask('/tools/a?token=a-field', { headers: signedIn });
  expect([page.status, page.headers['content-security-policy']]).toEqual([
    200,
    expect.stringContaining("script-src 'self'"),
  ]);
  expect((await server.ask('/api/tools', { headers: { cookie: `${signedIn.cookie}0` } })).status).toBe(401);
});

test('the sign-in page keeps the query as text', async () => {
  const { text } = await server.ask('/tools/a?note=%22%3E%3Cscript%3E', { headers: {} });
  expect(text).toContain('name="note" value="&#34;&#62;&#60;script&#62;"');
});

test.each([
  [{ host: 'localhost:1' }, 200],
  [{ host: '[::1]' }, 200],
  [{ host: 'tools.test', origin: 'https://tools.test' }, 200],
  [{ host: 'other.test' }, 403],
  [{ host: '127.0.0.1.other.test' }, 403],
  [{ host: 'other.test/.localhost' }, 403],
  [{ origin: 'http://other.test' }, 403],
  [{ origin: 'http://127.0.0.1:1' }, 403],
  [{ origin: 'null' }, 403],
  [{ 'sec-fetch-site': 'same-site', 'sec-fetch-dest': 'image' }, 403],
  [{ 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' }, 200],
])('with the right token, the headers %j give %i', async (headers, status) => {
  expect((await server.ask('/api/tools', { headers: { authorization, ...headers } })).status).toBe(status);
});

test('beyond loopback any address is a known host, but not any name', () => {
  expect(['192.0.2.7', '[2001:db8::1]', 'other.test'].map((name) => isKnownHost(name, '192.0.2.1', []))).toEqual([
    true,
    true,
    false,
  ]);
  expect(isKnownHost('192.0.2.7', '127.0.0.1', [])).toBe(false);
});

test('twenty wrong tokens end all guessing, but not the session of a browser', async () => {
  const guarded = await another();
  const cookie = await signIn(guarded);
  const status = async (headers: Record<string, string>) => (await guarded.ask('/api/tools', { headers })).status;
  expect(await status({ cookie })).toBe(200);
  for (let tries = 0; tries < 30; tries++) expect(await status({ cookie: `${cookie}0` })).toBe(401);
  for (let tries = 1; tries < 20; tries++) expect(await status({ authorization: `Bearer ${tries}` })).toBe(401);
  expect(await guarded.ask('/api/tools')).toMatchObject({
    status: 429,
    headers: { 'retry-after': expect.stringMatching(/^\d+$/) },
    text: expect.stringContaining('Too many failed sign-ins'),
  });
  expect(await status({ cookie })).toBe(200);
});

test('a rate limit that is set holds on loopback too', async () => {
  const limited = await another({ rateLimit: 2 });
  for (const status of [200, 200]) expect((await limited.ask('/api/tools')).status).toBe(status);
  expect(await limited.ask('/api/tools')).toMatchObject({
    status: 429,
    text: expect.stringContaining('2 requests a minute'),
  });
});

test('unless it is set, only addresses beyond loopback have a rate limit', () => {
  const guard = createGuard({ scripts: folder, token });
  const flood = (remoteAddress: string) => () => {
    const request = { headers: { host: 'localhost', authorization }, socket: { remoteAddress } };
    for (let sent = 0; sent <= 3000; sent++) guard({ request } as any, false);
  };
  expect(flood('::ffff:127.0.0.1')).not.toThrow();
  expect(flood('192.0.2.7')).toThrow('3,000 requests a minute');
});

test('an allowance is for one address, and returns after a minute', () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const allowance = createAllowance(1, (seconds) => `Enough. Try again in ${seconds} s.`);
  allowance.spend('a');
  vi.advanceTimersByTime(59_000);
  expect(() => allowance.check('a')).toThrow('Enough. Try again in 1 s.');
  expect(() => allowance.check('b')).not.toThrow();
  vi.advanceTimersByTime(1000);
  expect(() => allowance.check('a')).not.toThrow();
});
