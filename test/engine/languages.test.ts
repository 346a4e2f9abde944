import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { currentLanguage, t } from '../../electron/common/messages';
import { searchTools } from '../../renderer/catalog/search-tools';
import { openEngine, type TestEngine } from '../support/engine';
import { dist, tempFolder } from '../support/folders';
import { shippedMessage } from '../support/languages';

const stateOf = (engine: TestEngine) => engine.call('engine.state', {});
const desktop = (...languages: string[]) => ({ systemLanguages: () => languages });

const scripts = {
  'toolcrib.json': '{ "title": "Saw shop", "locale": "en-US" }',
  'Quotes/quote.ts': `import { ask, field, globalVariable, tool, z } from 'toolcrib';
    const wood = globalVariable('wood', z.enum(['oak', 'pine']).default('oak'));
    export const quote = tool({
      title: 'Cutting quote',
      description: 'Prices a job.',
      help: 'Measure twice.',
      presets: { Small: { length: 1 } },
      input: {
        length: z.number().min(1),
        edge: z.enum(['raw', 'sanded']).default('raw'),
        note: z.string().default('raw'),
      },
      run: (input) => ({ ...input, wood: wood.value }),
    });
    export const read = tool({
      input: { sheet: field.table(z.object({ length: z.number(), day: z.date() })), extra: z.number() },
      run: ({ sheet, extra }) => [sheet.rows[0].length, sheet.rows[0].day.getMonth(), extra, (1234.5).toFixed(1)].join(' '),
    });
    export const check = tool({ confirm: 'Is the guard on?', run: () => ask('Which saw?', z.object({ saw: z.string() })) });`,
};

const spanish = {
  'Saw shop': 'Aserradero',
  Quotes: 'Presupuestos',
  'Cutting quote': 'Cotización de corte',
  'Prices a job.': 'Calcula un precio.',
  'Measure twice.': 'Mida dos veces.',
  'Is the guard on?': '¿Está puesta la guarda?',
  'Which saw?': '¿Qué sierra?',
  Saw: 'Sierra',
  Small: 'Pequeño',
  Length: 'Largo',
  raw: 'En bruto',
  sanded: '',
  Wood: 'Madera',
  oak: 'Roble',
};
const translated = { ...scripts, '_translations/es.json': JSON.stringify(spanish) };

describe('which language applies', () => {
  test.each([
    [['es-MX', 'en-US'], 'es-MX', 'es'],
    [['fr-FR', 'de-CH'], 'de-CH', 'de'],
    [['zh-Hans-CN'], 'zh-Hans-CN', 'zh'],
    [['zh-TW', 'pl'], 'pl', 'pl'],
    [['en-GB', 'de'], undefined],
    [['C', 'fr'], undefined],
  ])('a desktop whose system asks for %j has %s', async (system, tag, file?: string) => {
    const engine = await openEngine({}, desktop(...system));
    expect([(await stateOf(engine)).language?.tag, t('Run')]).toEqual([
      tag,
      file ? shippedMessage(file, 'Run') : 'Run',
    ]);
    expect((await stateOf(engine)).notices).toEqual([]);
  });

  test('a choice beats the system, --language beats the choice, and other hosts follow neither', async () => {
    const home = tempFolder();
    async function tagWith(options: object, choice?: string) {
      const engine = await openEngine({}, { home, shared: true, ...options });
      if (choice !== undefined) await engine.call('language.choose', { language: choice });
      const { language } = await stateOf(engine);
      await engine.close();
      return language?.tag;
    }
    expect(await tagWith(desktop('de'), 'pl')).toBe('pl');
    expect(await tagWith(desktop('de'))).toBe('pl');
    expect(await tagWith({ ...desktop('de'), language: 'es' })).toBe('es');
    expect(await tagWith({})).toBeUndefined();
    // What a server's page chooses is not stored.
    expect(await tagWith({ language: 'es' }, 'zh')).toBe('zh');
    expect(await tagWith(desktop('de'))).toBe('pl');
    expect(await tagWith(desktop('de'), 'en')).toBeUndefined();
    expect(await tagWith(desktop('de'), '')).toBe('de');
  });

  test('a page cannot take a server out of English unless it was started with a language', async () => {
    const engine = await openEngine(translated);
    await expect(engine.call('language.choose', { language: 'es' })).rejects.toThrow('toolcrib serve --language');
    await engine.listing();
    expect((await stateOf(engine)).catalog?.folder.title).toBe('Saw shop');
  });

  test('only a language that has a file can be chosen', async () => {
    const engine = await openEngine({}, desktop('de'));
    for (const language of ['fr', '../settings/polling'])
      await expect(engine.call('language.choose', { language })).rejects.toThrow(language);
    expect(currentLanguage()?.tag).toBe('de');
  });

  test('the files of a language that is not in use are not read', async () => {
    const home = tempFolder({ 'languages/pl.json': 'broken' });
    const engine = await openEngine({ ...scripts, '_translations/pl.json': 'broken' }, { home, ...desktop('de') });
    const complaints = async () => [...(await engine.listing()).problems, ...(await stateOf(engine)).notices];
    expect((await engine.call('language.choices', {})).available).toEqual(['en', 'de', 'es', 'pl', 'zh']);
    expect(await complaints()).toEqual([]);
    await engine.call('language.choose', { language: 'pl' });
    expect(await complaints()).toEqual([
      expect.objectContaining({ file: '_translations/pl.json' }),
      expect.stringContaining('pl.json cannot be used'),
    ]);
  });

  test('no bundle holds a translation', () => {
    const bundles = ['main.js', 'cli.js', 'server.js', 'worker.js', 'sdk.js', 'page/assets/main.js'];
    const text = shippedMessage('de', 'Choose a scripts folder first.').match(/[\w -]{12,}/)![0];
    expect(bundles.filter((name) => readFileSync(join(dist, name), 'utf8').includes(text))).toEqual([]);
  });
});

describe("a shop's own file", () => {
  const homeWith = (files: Record<string, object>) =>
    tempFolder(
      Object.fromEntries(Object.entries(files).map(([tag, own]) => [`languages/${tag}.json`, JSON.stringify(own)])),
    );

  test('corrects a message, and leaves the rest and what is empty as shipped', async () => {
    await openEngine(
      {},
      { language: 'de-AT', home: homeWith({ de: { Run: 'Los', Stop: '' }, 'de-AT': { Yes: 'Jo' } }) },
    );
    expect([t('Run'), t('Yes'), t('Stop'), t('Close')]).toEqual([
      'Los',
      'Jo',
      shippedMessage('de', 'Stop'),
      shippedMessage('de', 'Close'),
    ]);
  });

  test('adds a language, for runs too, in which what it lacks is English', async () => {
    const home = homeWith({ fr: { '{name} is required': '{name} est obligatoire' } });
    const engine = await openEngine(scripts, { home, ...desktop('fr-CA') });
    expect((await engine.call('language.choices', {})).available).toContain('fr');
    expect((await engine.result('quote')).issues[0].message).toContain('Length est obligatoire');
    expect(t('Run')).toBe('Run');
  });

  test('with a wrong placeholder, says so and keeps the shipped message', async () => {
    const engine = await openEngine({}, { language: 'de', home: homeWith({ de: { 'Row {number}': 'Reihe {n}' } }) });
    expect(t('Row {number}', { number: 3 })).toBe(shippedMessage('de', 'Row {number}').replace('{number}', '3'));
    expect((await stateOf(engine)).notices).toEqual([
      expect.stringMatching(/"Row \{number\}" in .*de\.json.*no \{n\}/),
    ]);
  });

  test.each([
    ['{ "Run": ', 'JSON'],
    ['["Los"]', 'must be an object'],
    ['{ "Run": 1 }', '"Run" must be text'],
    [Buffer.from('{ "Run": "Ausführen" }', 'latin1'), 'UTF-8'],
  ])('that cannot be read is named, and the shipped language stays: %s', async (content, reason) => {
    const engine = await openEngine({}, { language: 'de', home: tempFolder({ 'languages/de.json': content }) });
    expect((await stateOf(engine)).notices).toEqual([expect.stringContaining(reason)]);
    expect(t('Run')).toBe(shippedMessage('de', 'Run'));
  });
});

test.each([
  ['en-US', ['de', 'pl'], '1.250', '1,250.5', '1.25 11 1250.5 1234.5'],
  ['de-DE', ['en', 'zh'], '1,250', '1.250,5', '1.25 11 1250.5 1234.5'],
])("a folder in %s reads numbers alike in %j, and in the language that it's changed to", async (...given) => {
  const [locale, languages, cell, extra, text] = given;
  const sheet = join(tempFolder({ 'a.csv': `Length;Day\n${cell};2026-12-03\n` }), 'a.csv');
  const engine = await openEngine({ ...scripts, 'toolcrib.json': JSON.stringify({ locale }) }, desktop(languages[0]));
  const read = async () => [
    (await engine.result('read', { sheet, extra })).outputs,
    (await engine.result('quote', { length: cell })).outputs,
  ];
  const first = await read();
  expect(first).toMatchObject([[{ text }], [{ value: { length: 1.25 } }]]);
  await engine.call('language.choose', { language: languages[1] });
  expect(await read()).toEqual(first);
});

describe("authors' texts", () => {
  const open = async (engine: TestEngine, tool: string) =>
    engine.call('tool.open', { toolId: await engine.idOf(tool) });

  test('are shown translated, and the script gets the same values', async () => {
    const engine = await openEngine(translated, { language: 'es' });
    const { manifest, presets } = await open(engine, 'quote');
    expect(manifest).toMatchObject({ title: 'Cotización de corte', help: 'Mida dos veces.', group: 'Quotes' });
    expect(presets).toMatchObject([{ name: 'Pequeño' }]);
    const options = [
      { text: 'raw', label: 'En bruto' },
      { text: 'sanded', label: 'sanded' },
    ];
    expect(manifest.form).toMatchObject({
      fields: [{ key: 'length', field: { title: 'Largo' } }, { field: { options } }, { field: { default: 'raw' } }],
    });
    expect((await stateOf(engine)).catalog?.folder.title).toBe('Aserradero');
    expect((await engine.result('quote', { length: '0' })).issues[0].message).toContain('Largo');
    expect((await engine.result('quote', { length: '2' })).outputs).toMatchObject([
      { value: { length: 2, edge: 'raw', note: 'raw', wood: 'oak' } },
    ]);
    expect(await engine.call('tool.globals', { toolId: manifest.id })).toMatchObject([
      { title: 'Madera', text: 'Roble' },
    ]);
  });

  test('include what a tool asks', async () => {
    const engine = await openEngine(translated, { language: 'es' });
    const toolId = await engine.idOf('check');
    await expect(engine.call('run.start', { toolId, typed: {} })).rejects.toThrow('¿Está puesta la guarda?');
    const { runId } = await engine.call('run.start', { toolId, typed: {}, confirmed: true });
    const { question } = await engine.until(runId, (run) => run.question);
    expect(question).toMatchObject({ message: '¿Qué sierra?', form: { fields: [{ field: { title: 'Sierra' } }] } });
  });

  test('are searched in either language, among tools and past runs', async () => {
    const engine = await openEngine(translated, { language: 'es' });
    await engine.run('quote', { length: '2' });
    const { tools } = (await stateOf(engine)).catalog!;
    for (const words of ['cotizacion', 'cutting', 'precio', 'prices'])
      expect(searchTools(tools, words), words).toMatchObject([{ title: 'Cotización de corte' }]);
    for (const search of ['cotización', 'cutting'])
      expect((await engine.call('history.list', { search })).runs).toMatchObject([
        { toolTitle: 'Cotización de corte' },
      ]);
  });

  test('follow a change of language under the lock, and an edit of their file', async () => {
    const engine = await openEngine(translated, desktop('en'));
    const refusal = async () => (await engine.result('quote')).issues[0].message;
    const inSpanish = (name: string) => shippedMessage('es', '{name} is required').replace('{name}', name);
    expect(await refusal()).toContain('Length is required');
    await engine.call('operator.lock', { pin: '2468', fullScreen: false, shown: { groups: ['Quotes'], tools: [] } });
    await engine.call('language.choose', { language: 'es' });
    expect(await refusal()).toContain(inSpanish('Largo'));
    expect((await stateOf(engine)).catalog?.tools.map(({ groupTitle }) => groupTitle)).toContain('Presupuestos');

    engine.write({ '_translations/es.json': '{ "Length": "Longitud" }' });
    await expect.poll(refusal).toContain(inSpanish('Longitud'));
    await engine.call('language.choose', { language: 'en' });
    expect(await refusal()).toContain('Length is required');
  });
});
