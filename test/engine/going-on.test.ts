import { cpSync, existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import type { Typed } from '../../electron/common/fields';
import { initialTyped } from '../../electron/common/form-values';
import { fitOf, withReceiver, type Offer } from '../../electron/common/sending';
import { filesOfOutputs } from '../../electron/hosts/sent-outputs';
import { openEngine } from '../support/engine';
import { root, tempFolder } from '../support/folders';
import { scriptHead } from '../support/traces';

const svg = `'<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>'`;

test('a row of history says what came out, and never a secret', async () => {
  const login = (key: string) => `${scriptHead} export const login = tool({
    input: { key: ${key} }, run: ({ key }) => ['Signed in with ' + key, output.image(${svg})] });`;
  const engine = await openEngine({
    'login.ts': login('z.string()'),
    'give.ts': `${scriptHead} const results = {
      text: () => [output.table([{ a: 1 }]), output.text('\\n42.50 EUR\\nwith tax', { title: 'Total' })],
      long: () => 'x'.repeat(100_000),
      table: () => output.table([{ part: 'Leg', minutes: 4 }, { part: 'Trestle', minutes: 9 }]),
      json: () => ({ total: 7 }),
      markdown: () => output.markdown('# Quote\\n\\n**12** for [Acme](https://example.com)\\n---'),
      html: () => output.html('<style>p { color: red }</style><h1>Quote</h1><p>A &amp; B</p>'),
      file: () => output.file('cut.nc', 'G1'),
      image: () => output.image(${svg}, { name: 'tag.svg' }),
      error() { throw new Error('Jammed'); },
    };
    export const give = tool({ input: { what: z.string() }, run: ({ what }) => results[what]() });`,
  });
  const newest = async (search?: string) => (await engine.call('history.list', { search, most: 1 })).runs[0];
  for (const [what, brief] of Object.entries({
    text: { line: 'Total: 42.50 EUR' },
    long: { line: `${'x'.repeat(160)}…` },
    table: { line: '2 rows · Leg, 4' },
    json: { line: '{"total":7}' },
    markdown: { line: 'Quote · 12 for Acme' },
    html: { line: 'Quote A & B' },
    file: { line: 'cut.nc' },
    image: { line: 'tag.svg', image: 'files/tag.svg' },
    error: { line: 'Jammed' },
  })) {
    await engine.run('give', { what });
    expect((await newest()).brief).toEqual(brief);
  }
  expect((await newest('trestle')).typed).toEqual({ what: 'table' });

  await engine.run('login', { key: 'plain-at-first' });
  engine.write({ 'login.ts': login('field.secret()') });
  await engine.call('catalog.rescan', {});
  await engine.run('login', { key: 'hunter2-secret' });
  const { runs } = await engine.call('history.list', { toolId: 'login:login' });
  expect(runs.map(({ brief }) => brief)).toEqual(runs.map(() => ({ line: 'Signed in with [secret]' })));
  expect(JSON.stringify(runs)).not.toMatch(/plain-at-first|hunter2/);
  expect(runs).toHaveLength(2);
});

test('the runs of the first release have such rows too', async () => {
  const home = tempFolder();
  cpSync(join(root, 'test/fixtures/stored-v1/home'), home, { recursive: true });
  const engine = await openEngine(join(root, 'test/fixtures/stored-v1/scripts'), { home });
  await engine.listing();
  expect((await engine.call('history.list', {})).runs.map(({ brief }) => brief)).toEqual([
    { line: '' },
    { line: 'Too deep' },
    { line: '130 with a key of 11', image: 'files/image.svg' },
  ]);
});

test('two outputs are the same only if all of them is', async () => {
  const engine = await openEngine({
    'make.ts': `${scriptHead} export const make = tool({ input: { n: z.number() }, run: ({ n }) => [
      output.file(n + '.txt', 'constant'),
      output.table(Array.from({ length: 5000 }, (_, row) => ({ row, value: row === 4321 ? n : 0 }))),
      output.table([{ price: 1 + n / 1e4 }], { formats: { price: '0.00' } }),
      output.file('a.bin', new Uint8Array([0, n])),
      'y\\n'.repeat(1e6) + n,
    ] });`,
  });
  const [one, other, again] = [
    await engine.run('make', { n: '1' }),
    await engine.run('make', { n: '2' }),
    await engine.run('make', { n: '1' }),
  ];
  const against = ({ id }: { id: string }) =>
    Promise.all(
      one.outputs.map((_, output) =>
        engine.call('output.compare', { runId: one.id, output, other: { runId: id, output } }),
      ),
    );
  const found = await against(other);
  expect(found.map(({ same }) => same)).toEqual([true, false, false, false, false]);
  expect(found[1].lines?.rows[0][2]).toMatch(/^row \| value/);
  expect(found[1].lines?.rows.filter(([change]) => change === 'changed')).toEqual([
    ['changed', 4323, expect.stringMatching(/^4321 \| 1\s+$/), 4323, expect.stringMatching(/^4321 \| 2\s+$/)],
  ]);
  expect(await against(again)).toEqual(one.outputs.map(() => ({ same: true })));
});

test('only fields that accept a result are offered it', async () => {
  const engine = await openEngine({
    'take.ts': `${scriptHead} export const take = tool({ input: {
      photo: field.file({ accept: 'image' }), any: field.file(), csv: field.file({ accept: '.csv' }), rows: field.table(),
      pdfs: z.array(field.file({ accept: '.pdf' })), folder: field.folder(), target: field.saveAs(), key: field.secret(),
      name: z.string(), mail: z.email(), count: z.number(),
      extra: z.object({ copies: z.number().default(2), source: z.discriminatedUnion('from', [
        z.object({ from: z.literal('none') }),
        z.object({ from: z.literal('drawing'), file: field.file({ accept: '.dxf' }), scale: z.number().default(1) }),
      ]) }).optional(),
    }, run() {} });
    export const unlisted = tool({ hidden: true, input: { any: field.file() }, run() {} });`,
  });
  const [{ form }] = (await engine.listing()).manifests.filter(({ hidden }) => !hidden);
  const receivers = await engine.call('send.receivers', {});
  const takers = (offer: Offer) =>
    receivers.flatMap((receiver) => {
      const fit = fitOf(receiver, offer);
      return fit ? `${receiver.path.join('.')}: ${fit.as === 'text' ? 'text' : fit.name}` : [];
    });
  expect(takers({ as: 'file', name: 'A.PNG' })).toEqual(['photo: A.PNG', 'any: A.PNG']);
  expect(takers({ as: 'file', name: 'a.pdf' })).toEqual(['any: a.pdf', 'pdfs: a.pdf']);
  expect(takers({ as: 'table', name: 'a.csv' })).toEqual(['any: a.csv', 'csv: a.csv', 'rows: a.xlsx']);
  expect(takers({ as: 'text', name: 'a.txt', text: { line: 'Oak' } })).toEqual(['any: a.txt', 'name: text']);
  expect(takers({ as: 'text', name: 'a.txt', text: { line: 'a@example.com' } })).toContain('mail: text');
  expect(takers({ as: 'text', name: 'a.txt', text: {} })).toEqual(['any: a.txt', 'rows: a.txt']);

  const drawing = receivers.find(({ path }) => path.at(-1) === 'file')!;
  expect(withReceiver(form, initialTyped(form), drawing)).toMatchObject({
    extra: { copies: '2', source: { from: 'drawing', scale: '1' } },
  });
});

test('a copy for a form outlasts its run, and goes when nothing names it any more', async () => {
  const scripts = tempFolder({
    'tools.ts': `${scriptHead} import { readFileSync } from 'node:fs';
      export const make = tool({ run: () => output.file('part.nc', 'G1') });
      export const secretly = tool({ history: false, run: () => output.file('part.nc', 'G2') });
      export const read = tool({ input: { file: field.file() }, run: ({ file }) => readFileSync(file, 'utf8') });`,
  });
  const options = { home: tempFolder(), desktop: { documentsFolder: () => tempFolder() } };
  const first = await openEngine(scripts, options);
  async function send(tool: string) {
    const sent = { runId: (await first.run(tool)).id, output: 0, name: 'part.nc' };
    return (await first.keepInputs(await filesOfOutputs(first, [sent])))[0];
  }
  const paths = [await send('secretly'), await send('make'), await send('make'), await send('secretly')];
  const [inHistory, inPreset, inLastValues] = paths.map((file): Typed => ({ file }));
  await first.call('history.clear', {});
  expect(paths.map((path) => `${basename(path)} ${readFileSync(path)}`)).toEqual(
    ['G2', 'G1', 'G1', 'G2'].map((text) => `part.nc ${text}`),
  );
  await first.run('read', inHistory);
  await first.call('presets.save', { toolId: 'tools:read', name: 'Part', typed: inPreset });
  const { id } = await first.ended(await first.start('read', inLastValues));
  await first.call('history.delete', { runId: id });

  // Another host knows nothing of the window's forms.
  await (await openEngine(scripts, { home: options.home })).close();
  expect(paths.map(existsSync)).toEqual([true, true, true, true]);
  await first.close();
  expect(paths.map(existsSync)).toEqual([true, true, true, false]);

  const second = await openEngine(scripts, options);
  expect((await second.result('read', inHistory)).outputs).toEqual([{ kind: 'text', text: 'G2' }]);
  await second.call('history.clear', {});
  await second.call('presets.delete', { toolId: 'tools:read', name: 'Part' });
  await second.close();
  expect(paths.map(existsSync)).toEqual([false, false, true, false]);
});
