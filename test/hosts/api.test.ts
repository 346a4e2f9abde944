import { once } from 'node:events';
import { unzipSync } from 'fflate';
import { existsSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { cli } from '../support/cli';
import { tempFolder } from '../support/folders';
import { scripts } from './scripts';
import { createHandler, mount, token, type TestServer } from './server';

const folder = tempFolder({
  ...scripts,
  'nested.ts': `import { tool, z } from 'toolcrib';
    const node = z.object({ get children() { return z.array(node); } });
    export const nested = tool({ input: { root: node }, run() {} });`,
});
let server: TestServer;
beforeAll(async () => void (server = await mount(folder, { basePath: '/shop', maxUploadMegabytes: 1 })));
afterAll(() => server.close());

describe('runs', () => {
  test('/api/tools answers like list', async () => {
    const listed = await cli(['list', '--json', '--scripts', folder], { home: server.home });
    expect((await server.ask('/shop/api/tools')).json).toEqual(listed.json());
  });

  test('ok is 200, invalid 422 and failed 500', async () => {
    expect(await server.run('tools:add', { a: 1 })).toMatchObject({
      status: 200,
      json: { status: 'ok', outputs: [{ kind: 'text', text: '3' }], issues: [] },
    });
    expect(await server.run('add', { a: 1, b: -1 })).toMatchObject({
      status: 422,
      json: { status: 'invalid', issues: [{ path: ['b'] }] },
    });
    const failed = await server.run('fail');
    expect([failed.status, failed.json]).toEqual([
      500,
      {
        id: expect.any(String),
        status: 'failed',
        outputs: [],
        issues: [],
        warnings: [],
        error: { message: 'The saw is jammed.' },
      },
    ]);
    expect((await server.run('two/same:same')).json.outputs[0].text).toBe('2');
  });

  test.each([
    ['nothing/run', '{}', 404, 'no tool named'],
    ['add/run', '{"a":', 400, 'not valid JSON'],
    ['add/run', Buffer.from('{"a":"\xe9"}', 'latin1'), 400, 'not UTF-8'],
    ['add/run', '['.repeat(100_000) + ']'.repeat(100_000), 400, 'more than 500 levels'],
    ['add/run', Buffer.alloc(32 * 1024 * 1024 + 1, ' '), 413, 'limit of 32 MB'],
    ['add/run', undefined, 405, 'takes POST'],
    ['%E0/run', '{}', 400, 'URL-encoded'],
    ['add/run?timeout=x', '{}', 400, 'number of seconds'],
    ['hang/run?timeout=0.1', '', 500, 'timed out'],
    ['quiz/run', '', 500, 'Who goes there?'],
    ['wipe/run', '', 428, 'Really delete the old jobs?'],
  ])('request %# to %s is answered with a reason', async (path, body, status, reason) => {
    expect(await server.ask(`/shop/api/tools/${path}`, { body })).toMatchObject({
      status,
      json: { error: { message: expect.stringContaining(reason) } },
    });
  });

  test('?confirm=true says yes', async () => {
    expect((await server.run('wipe', {}, '?confirm=true')).json.outputs[0].text).toBe('wiped');
  });

  test('a client that leaves stops its run', async () => {
    const pidFile = join(tempFolder(), 'pid');
    const init = { method: 'POST', headers: { authorization: `Bearer ${token}` } };
    const asked = request(`${server.origin}/shop/api/tools/hang/run`, init).end(JSON.stringify({ pidFile }));
    await expect.poll(() => existsSync(pidFile) && readFileSync(pidFile, 'utf8')).toMatch(/\d/);
    asked.destroy();
    await expect(once(asked, 'response')).rejects.toThrow('hang up');
    await expect.poll(() => () => process.kill(Number(readFileSync(pidFile, 'utf8')), 0)).toSatisfy(throws);
  });
});

function throws(action: () => unknown) {
  try {
    action();
    return false;
  } catch {
    return true;
  }
}

describe('files', () => {
  test('an upload arrives under its name, and its output can be fetched', async () => {
    const name = "#1 (it's) 【final】.txt";
    const uploaded = await server.upload(name, 'oak');
    expect(uploaded.status).toBe(201);
    const [output] = (await server.run('shout', { file: uploaded.json.upload })).json.outputs;
    expect(output).toEqual({
      kind: 'file',
      name,
      path: expect.any(String),
      url: expect.stringMatching(/^\/shop\/runs\//),
    });
    const { text, headers } = await server.ask(output.url);
    expect(text).toBe('OAK');
    expect(decodeURIComponent(headers['content-disposition']!.split("UTF-8''")[1])).toBe(name);
  });

  test('a folder is uploaded file by file, and no file replaces another', async () => {
    const { upload } = (await server.upload('jobs/a.txt', '1')).json;
    for (const name of ['jobs/a.txt', 'jobs/old/b.txt', 'jobs/empty/']) await server.upload(name, '', upload);
    const { value } = (await server.run('tree', { folder: upload })).json.outputs[0];
    expect(value).toEqual(['jobs', 'a (2).txt', 'a.txt', 'empty', 'old', join('old', 'b.txt')]);
    expect((await server.upload('other/a.txt', '', upload)).status).toBe(400);
  });

  test('a path on the server is never read', async () => {
    const secret = join(tempFolder({ 'secret.txt': 'secret', 'secret.png': 'secret' }), 'secret.txt');
    const { upload } = (await server.upload('a.txt', '')).json;
    for (const file of [secret, `${upload}/${'../'.repeat(20)}${secret}`, `upload:../${'../'.repeat(20)}${secret}`]) {
      expect((await server.run('shout', { file })).status).toBe(422);
      expect((await server.ask(`/shop/preview?path=${encodeURIComponent(file.replace('.txt', '.png'))}`)).status).toBe(
        404,
      );
    }
    for (const name of ['', '../a.txt', '/a.txt', 'a/../../b.txt', 'a/'.repeat(33)])
      expect((await server.upload(name, '')).status).toBe(400);
  });

  test('only outputs are served, and never as a page', async () => {
    const { url } = (await server.run('pair')).json.outputs[1];
    expect((await server.ask(url)).headers).toMatchObject({
      'content-type': 'application/octet-stream',
      'content-security-policy': expect.stringContaining('sandbox'),
    });
    const run = /^\/shop\/runs\/[^/]+/.exec(url)![0];
    const others = [
      `${run}/run.json`,
      `${url}/../../run.json`,
      `${run}/x%2F..%2Frun.json`,
      '/shop/assets/../../cli.js',
      '/shop/assets/..%2F..%2Fcli.js',
    ];
    for (const path of others) expect((await server.ask(path)).status).toBe(404);
  });

  test('several outputs come as one zip file, with names kept apart', async () => {
    const files = (await server.run('pair')).json.outputs.map(({ url }: any, index: number) => {
      const [, runId, file] = /runs\/([^/]+)\/(.*)/.exec(url)!;
      return { runId, file, name: ['../same.txt', 'Same.txt'][index] };
    });
    const { id } = (await server.ask('/shop/ui/zips', { body: JSON.stringify(files) })).json;
    const entries = Object.entries(unzipSync((await server.ask(`/shop/ui/zips/${id}`)).bytes));
    expect(entries.map(([name, bytes]) => [name, Buffer.from(bytes).toString()])).toEqual([
      ['same.txt', 'first'],
      ['Same (2).txt', '<script>1</script>'],
    ]);
    const tooMany = await server.ask('/shop/ui/zips', { body: JSON.stringify(Array(65_001).fill(files[0])) });
    expect(tooMany).toMatchObject({ status: 413, text: expect.stringContaining('65,000 files') });
  });

  test('a zip file that would pass its limit is refused before it starts', async () => {
    const { upload } = (await server.upload('large.txt', Buffer.alloc(1024 * 1024, 'a'))).json;
    const [, runId, file] = /runs\/([^/]+)\/(.*)/.exec(
      (await server.run('shout', { file: upload })).json.outputs[0].url,
    )!;
    const body = JSON.stringify(Array.from({ length: 4001 }, () => ({ runId, file, name: 'large.txt' })));
    expect(await server.ask('/shop/ui/zips', { body })).toMatchObject({
      status: 413,
      text: expect.stringContaining('3.9 GB'),
    });
  });

  test('an upload past the limit is refused, whether or not it states its size', async () => {
    const body = Buffer.alloc(3 * 1024 * 1024);
    const refusal = { status: 413, json: { error: { message: '"big.txt" is larger than the limit of 1 MB.' } } };
    expect(await server.upload('big.txt', body)).toMatchObject(refusal);
    const headers = { authorization: `Bearer ${token}`, 'transfer-encoding': 'chunked' };
    expect(await server.ask('/shop/api/uploads?name=big.txt', { body, headers })).toMatchObject(refusal);
  });
});

test('the OpenAPI description has an operation for each tool, and every reference resolves', async () => {
  const { json: api, text } = await server.ask('/shop/api/openapi.json');
  const resolve = (reference: string) =>
    reference
      .split('/')
      .slice(1)
      .reduce((node, key) => node?.[key], api);
  expect(api).toMatchObject({ openapi: '3.1.0', info: { title: 'Test shop' }, servers: [{ url: '/shop' }] });
  const { tools } = (await server.ask('/shop/api/tools')).json;
  for (const { id, title } of tools)
    expect(api.paths[`/api/tools/${encodeURIComponent(id)}/run`].post.summary).toBe(title);
  const { schema } = api.paths['/api/tools/tools%3Aadd/run'].post.requestBody.content['application/json'];
  expect(resolve(schema.$ref)).toMatchObject({ properties: { a: { type: 'number' } }, required: ['a'] });
  const references = [...text.matchAll(/"\$ref":"([^"]*)"/g)].map(([, reference]) => reference);
  expect(references.some((reference) => reference.includes('run_nested_nested/'))).toBe(true);
  expect(references.filter((reference) => resolve(reference) === undefined)).toEqual([]);
});

describe('mounted under a base path', () => {
  test('it leaves other paths to the server around it', async () => {
    for (const path of ['/', '/api/tools', '/shopping']) expect((await server.ask(path)).text).toBe('the other server');
    for (const path of ['/shop', '/shop/', '/shop/tools/one/same:same'])
      expect((await server.ask(path)).text).toContain('<base href="/shop/"');
  });

  test('wrong options are refused', async () => {
    await expect(createHandler({ scripts: folder, token: '' })).rejects.toThrow('token');
    await expect(createHandler({ scripts: folder, token, basePath: 'shop' })).rejects.toThrow('basePath');
    await expect(createHandler({ scripts: join(folder, 'nowhere'), token, home: server.home })).rejects.toThrow(
      'does not exist',
    );
  });
});
