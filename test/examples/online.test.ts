// The services are played by a loopback server that gives the replies their documentation describes.
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { openEngine, type TestEngine } from '../support/engine';
import { examples, tempFolder } from '../support/folders';
import { fetchWorks } from '../support/platform';
import { decoded, fileWith, painted } from '../support/sample-files';

type Reply = { status?: number; headers?: Record<string, string>; body: unknown } | 'hang up';

let replies: Reply[];
let requests: { url?: string; authorization?: string; body: any }[];
const server = createServer(async (request, response) => {
  requests.push({ url: request.url, authorization: request.headers.authorization, body: await json(request) });
  const reply = replies.length > 1 ? replies.shift()! : replies[0]!;
  if (reply === 'hang up') return void request.socket.destroy();
  response.writeHead(reply.status ?? 200, reply.headers);
  response.end(typeof reply.body === 'string' ? reply.body : JSON.stringify(reply.body));
});

const folder = tempFolder();
let host: string;
let engine: TestEngine;

/** Both addresses are always set, so that no test can reach a real service. */
function open(secrets: [string, string][], { protocol = 'http', shared = false } = {}) {
  const addresses: [string, string][] = [
    ['dataForSeoAddress', `${protocol}://${host}`],
    ['visionAddress', `${protocol}://${host}/v1/`],
  ];
  return openEngine(folder, { shared, watch: false, globalOverrides: [...addresses, ...secrets] });
}

beforeAll(async () => {
  for (const part of ['_shared', 'online']) cpSync(join(examples, part), join(folder, part), { recursive: true });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  engine = await open(
    [
      ['dataForSeoLogin', 'ann'],
      ['dataForSeoKey', 'seo-secret'],
      ['visionKey', 'vision-secret'],
    ],
    { shared: true },
  );
});
beforeEach(() => void (requests = []));
afterAll(async () => {
  await engine.close();
  server.close();
});

const file = fileWith(painted(2048, 64, () => [0, 0, 0, 0]).pngSync(), 'logo.png');
const noWait = { 'retry-after': '0' };

describe.runIf(fetchWorks)('Keyword research', () => {
  const task = (status_code: number, status_message: string, result: unknown = null) => ({
    body: {
      status_code: 20000,
      status_message: 'Ok.',
      tasks_count: 1,
      tasks: [{ status_code, status_message, result }],
    },
  });
  const refusal = (status: number, status_code: number) => ({
    status,
    headers: noWait,
    body: { status_code, status_message: 'No.', tasks: null },
  });
  const figures = task(20000, 'Ok.', [
    { keyword: 'rare', search_volume: null, cpc: null, competition: null, competition_index: null },
    { keyword: 'laser cutting', search_volume: 2900, cpc: 7.95, competition: 'HIGH', competition_index: 88 },
  ]);
  const run = () => engine.result('keywordResearch', { keywords: ['rare', 'laser cutting'], language: null });

  test('asks as documented, waits out a rate limit, and shows volume, CPC and competition', async () => {
    replies = [task(40202, 'The rate-limit per minute has been exceeded.'), figures];
    expect((await run()).outputs).toMatchObject([
      {
        rows: [
          ['laser cutting', 2900, 7.95, 'HIGH', 88],
          ['rare', '', '', '', ''],
        ],
      },
    ]);
    const request = {
      url: '/v3/keywords_data/google_ads/search_volume/live',
      authorization: `Basic ${btoa('ann:seo-secret')}`,
      body: [{ keywords: ['rare', 'laser cutting'], location_name: 'United States' }],
    };
    expect(requests).toEqual([request, request]);
  });

  test.each<[Reply, string, number]>([
    [refusal(401, 40100), 'did not accept the login', 1],
    [refusal(402, 40200), 'run out of credit', 1],
    [refusal(200, 40202), 'too many requests', 4],
    [{ ...task(50301, 'Too many requests.'), headers: noWait }, 'too many requests', 4],
    [refusal(500, 50000), 'has a fault', 1],
    [
      task(40501, "Invalid Field: 'location_name'."),
      "refused the request. (40501: Invalid Field: 'location_name'.)",
      1,
    ],
    [{ body: '<html>Sign in to the guest network</html>' }, 'Check its address in Globals', 1],
    ['hang up', 'could not be reached. Check the network', 1],
  ])('reply %# says: %s', async (reply, message, asked) => {
    replies = [reply];
    expect((await run()).error?.message).toContain(message);
    expect(requests.length).toBe(asked);
  });

  test.each(['saw (used)', 'why?', 'saw 🪚'])('"%s" is refused before anything is billed', async (keyword) => {
    const { issues } = await engine.result('keywordResearch', { keywords: ['c++ saw-blade', keyword] });
    expect(issues).toMatchObject([{ path: ['keywords', 1], message: expect.stringContaining('Leave out emoji') }]);
    expect(requests).toEqual([]);
  });
});

describe.runIf(fetchWorks)('Alt text', () => {
  const answer = (message: object, finish_reason = 'stop') => ({
    body: { choices: [{ message: { role: 'assistant', ...message }, finish_reason }] },
  });
  const error = (status: number, type: string, headers = noWait, code: string | null = null) => ({
    status,
    headers,
    body: { error: { message: 'No.', type, param: null, code } },
  });

  test('sends a small copy with the site’s context, and waits out a rate limit', async () => {
    replies = [error(429, 'rate_limit_error'), answer({ content: ' "A walnut sign."\n' })];
    const { outputs } = await engine.result('altText', { file, context: 'A sign shop' });
    expect(outputs[0]).toMatchObject({ text: 'A walnut sign.' });
    expect(requests[1]).toMatchObject({
      url: '/v1/chat/completions',
      authorization: 'Bearer vision-secret',
      body: { model: 'gpt-4o-mini' },
    });
    const [prompt, image] = requests[1]!.body.messages[0].content;
    expect(prompt.text).toContain('A sign shop');
    const sent = decoded(Buffer.from(image.image_url.url.replace('data:image/jpeg;base64,', ''), 'base64'));
    expect([sent.width, sent.at(0, 0)]).toEqual([1024, [255, 255, 255]]);
  });

  test.each<[Reply, string, number]>([
    [error(401, 'invalid_request_error'), 'The key was not accepted', 1],
    [error(429, 'insufficient_quota'), 'run out of credit', 1],
    [error(429, 'insufficient_quota', noWait, 'credit_balance_exhausted'), 'run out of credit', 1],
    [error(429, 'insufficient_quota', noWait, 'project_spend_limit_exceeded'), 'spending limit', 1],
    [error(403, 'request_forbidden', noWait, 'unsupported_country_region_territory'), 'in this country', 1],
    [error(429, 'rate_limit_error'), 'too many requests', 4],
    [error(429, 'rate_limit_error', { 'retry-after': '3600' }), 'too many requests', 1],
    [error(503, 'server_error'), 'has a fault', 4],
    [{ status: 404, body: { error: 'model not found' } }, 'address and model in Globals. (404: model not found)', 1],
    [
      answer({ content: null, refusal: 'I cannot help with that.' }),
      'gave no description. I cannot help with that.',
      1,
    ],
    [answer({ content: 'A wal' }, 'length'), 'cut off', 1],
    ['hang up', 'could not be reached. Check the network', 1],
  ])('reply %# says: %s', async (reply, message, asked) => {
    replies = [reply];
    expect((await engine.result('altText', { file })).error?.message).toContain(message);
    expect(requests.length).toBe(asked);
  });

  test('a local model needs no key', async () => {
    replies = [answer({ content: '<think>Hm.</think>A sign.' })];
    expect((await (await open([])).result('altText', { file })).outputs[0]).toMatchObject({ text: 'A sign.' });
    expect(requests[0]!.authorization).toBeUndefined();
  });
});

test('a missing key is named before anything is sent', async () => {
  const keyless = await open([], { protocol: 'https' });
  expect((await keyless.result('altText', { file })).error?.message).toContain('Enter the Vision key in Globals');
  expect((await keyless.result('keywordResearch', { keywords: ['a'] })).error?.message).toContain(
    'Enter your DataForSEO login',
  );
});
