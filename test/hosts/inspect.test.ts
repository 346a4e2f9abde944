import { once } from 'node:events';
import { SourceMap, type SourceMapping } from 'node:module';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import { cli, startCli } from '../support/cli';
import { tempFolder } from '../support/folders';

const script = `import { tool, z } from 'toolcrib';
import { rate } from './_rates';

interface Job {
  minutes: number;
}

export const quote = tool({
  input: { minutes: z.number() },
  timeout: 0.001,
  run({ minutes }: Job) {
    const total: number = minutes * rate();
    return total + 1;
  },
});
`;
const helper = `type Rate = number;\nconst base: Rate = await Promise.resolve(3);\nexport function rate(): Rate {\n  return base;\n}\n`;

/** Speaks the protocol that editors do. */
async function attach(url: string) {
  const socket = new WebSocket(url);
  onTestFinished(() => socket.terminate());
  await once(socket, 'open');
  socket.on('message', (data) => {
    const { id, method, result, params } = JSON.parse(String(data));
    socket.emit(`cdp ${id ?? method}`, result ?? params);
  });
  let id = 0;
  return {
    on: (method: string, listener: (params: any) => unknown) => socket.on(`cdp ${method}`, listener),
    async send(method: string, params = {}) {
      socket.send(JSON.stringify({ id: ++id, method, params }));
      return (await once(socket, `cdp ${id}`))[0];
    },
  };
}

test("a debugger stops on the author's TypeScript lines, in a folder made by init", async () => {
  const folder = tempFolder({ 'my quote.ts': script, '_rates.ts': helper });
  expect((await cli(['init', folder])).code).toBe(0);
  const { child, printed, ended } = startCli(['run', 'quote', 'minutes=20', '--inspect=0', '--scripts', folder]);
  onTestFinished(() => void child.kill());
  await expect.poll(() => printed.stderr).toMatch(/ws:\/\/127\.0\.0\.1:\S+\s/);
  const { on, send } = await attach(/ws:\S+/.exec(printed.stderr)![0]);

  const wanted = new Map([
    [pathToFileURL(join(folder, 'my quote.ts')).href, { text: script, line: 'return total + 1;', watch: 'total' }],
    [pathToFileURL(join(folder, '_rates.ts')).href, { text: helper, line: 'return base;', watch: 'base' }],
  ]);
  const maps = new Map<string, SourceMap>();
  const seen: unknown[] = [];
  on('Debugger.scriptParsed', ({ scriptId, sourceMapURL }) => {
    if (!sourceMapURL?.startsWith('data:')) return;
    maps.set(scriptId, new SourceMap(JSON.parse(Buffer.from(sourceMapURL.split(',')[1], 'base64').toString())));
  });
  on('Debugger.paused', async ({ reason, data, callFrames: [frame] }) => {
    const { scriptId, lineNumber, columnNumber } = frame.location;
    const map = maps.get(reason === 'instrumentation' ? data.scriptId : scriptId)!;
    const at = map?.payload.sources.findIndex((source) => wanted.has(source)) ?? -1;
    const { text = '', line = '', watch = '' } = wanted.get(map?.payload.sources[at]) ?? {};
    const lineIn = (generated: number, column: number) =>
      (map.findEntry(generated, column) as SourceMapping).originalLine;
    if (at !== -1 && reason === 'instrumentation') {
      seen.push(map.payload.sourcesContent[at] === text);
      const original = text.split('\n').findIndex((each) => each.trim() === line);
      const generated = Array.from({ length: 500 }, (_, each) => each).find((each) => lineIn(each, 4) === original);
      await send('Debugger.setBreakpoint', { location: { scriptId: data.scriptId, lineNumber: generated } });
    } else if (at !== -1) {
      const { result } = await send('Debugger.evaluateOnCallFrame', {
        callFrameId: frame.callFrameId,
        expression: watch,
      });
      seen.push([text.split('\n')[lineIn(lineNumber, columnNumber)].trim(), result.value]);
    }
    void send('Debugger.resume');
  });
  await send('Debugger.enable');
  await send('Debugger.setInstrumentationBreakpoint', { instrumentation: 'beforeScriptWithSourceMapExecution' });
  await send('Runtime.runIfWaitingForDebugger');

  expect(await ended).toMatchObject({ code: 0, stdout: '61\n' });
  expect(seen).toEqual([true, true, ['return base;', 3], ['return total + 1;', 60]]);
});

test('a port that is taken, or is none, is refused', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  const folder = tempFolder({ 'a.ts': 'export const a = () => 1;' });
  const run = (flag: string) => cli(['run', 'a', flag, '--scripts', folder]);
  expect(await run(`--inspect=${port}`)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`Port ${port} is in use`),
  });
  expect((await run('--inspect=0.0.0.0:9229')).code).toBe(2);
});
