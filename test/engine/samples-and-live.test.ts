import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openEngine } from '../support/engine';

const files = {
  'shop/samples/a.txt': 'A',
  'shop/samples/list.csv': 'part,count\nLid,2\n',
  'shop/samples/inbox/b.txt': 'B',
  'shop/tools.ts': `import { readdirSync, readFileSync, rmSync } from 'node:fs';
    import { ask, field, tool, z } from 'toolcrib';
    export const tidy = tool({
      input: { deep: z.object({ files: z.array(field.file()) }), list: field.table(), inbox: field.folder(), name: z.string() },
      sample: { deep: { files: ['samples/a.txt'] }, list: 'samples/list.csv', inbox: 'samples/inbox', name: 'samples/a.txt' },
      run({ deep, list, inbox, name }) {
        const found = readdirSync(inbox);
        rmSync(inbox + '/b.txt');
        return [readFileSync(deep.files[0], 'utf8'), list.rows.length, ...found, name].join();
      },
    });
    export const lost = tool({ input: { file: field.file() }, sample: { file: 'gone.txt' }, run() {} });
    export const echo = tool({ live: true, input: { text: z.string() }, run: ({ text }) => text === 'ask' ? ask('Sure?', z.boolean()) : text });
    export const careful = tool({ live: true, confirm: 'Sure?', icon: 'unicorn', run() {} });`,
  'plain.ts': `/**
     * Doubles.
     * @icon calculator
     * @live
     * @sample { "amount": 21 }
     */
    export const double = (amount: number) => amount * 2;`,
};

describe.each([false, true])('with uploads only: %s', (uploads) => {
  test('a sample runs, and a tool that changes its folder leaves the original whole', async () => {
    const engine = await openEngine(files, { uploads, watch: false });
    const toolId = await engine.idOf('tidy');
    for (const _try of [1, 2]) {
      const { outputs } = await engine.result('tidy', await engine.call('tool.sample', { toolId }));
      expect(outputs).toMatchObject([{ text: 'A,1,b.txt,samples/a.txt' }]);
    }
    expect(readdirSync(join(engine.folder, 'shop/samples/inbox'))).toEqual(['b.txt']);
    expect(readFileSync(join(engine.folder, 'shop/samples/a.txt'), 'utf8')).toBe('A');

    const byPath = await engine.result('lost', { file: join(engine.folder, 'shop/samples/a.txt') });
    expect(byPath.status).toBe(uploads ? 'invalid' : 'ok');
    await expect(engine.call('tool.sample', { toolId: await engine.idOf('lost') })).rejects.toThrow(
      'The sample "gone.txt" cannot be used',
    );
  });
});

test('JSDoc gives the same options, and those that cannot apply are warned of', async () => {
  const engine = await openEngine(files, { watch: false });
  expect(await engine.findTool('double')).toMatchObject({
    description: 'Doubles.',
    icon: 'calculator',
    live: true,
    sample: { amount: '21' },
  });
  const { live, icon, warnings } = await engine.findTool('careful');
  expect([live, icon]).toEqual([undefined, undefined]);
  expect(warnings).toEqual([expect.stringContaining('no icon "unicorn"'), expect.stringContaining('cannot be live')]);
});

test('a live run is not in history, cannot ask, and is only for a live tool', async () => {
  const engine = await openEngine(files, { watch: false });
  const live = async (tool: string, text: string) => {
    const order = { toolId: await engine.idOf(tool), typed: { text }, live: true };
    return engine.ended((await engine.call('run.start', order)).runId);
  };
  const pressed = await engine.ended(await engine.start('echo', { text: 'pressed' }));
  expect(await live('echo', 'typed')).toMatchObject({
    status: 'ok',
    live: true,
    outputs: [{ content: { text: 'typed' } }],
  });
  expect((await live('echo', 'ask')).error?.message).toContain('Nobody is there');
  await expect(live('lost', '')).rejects.toThrow('only when you press Run');
  expect((await engine.call('history.list', {})).runs.map(({ id }) => id)).toEqual([pressed.id]);
  expect((await engine.call('engine.state', {})).runs.map(({ id }) => id)).toEqual([pressed.id]);
});
