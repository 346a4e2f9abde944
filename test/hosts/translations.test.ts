import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { cli } from '../support/cli';
import { dist, tempFolder, writeFiles } from '../support/folders';
import { shippedMessage } from '../support/languages';
import { serveApp } from '../support/served-app';

const read = (...path: string[]): Record<string, string> => JSON.parse(readFileSync(join(...path), 'utf8'));

const scripts = {
  'toolcrib.json': '{ "title": "Saw shop" }',
  'Stores/pick.ts': `import { globalVariable, tool, z } from 'toolcrib';
    globalVariable('shelf', z.string().default('Top'));
    export const pick = tool({
      help: 'Scan first.',
      presets: { Usual: { item: 'Hinge' } },
      input: {
        item: z.string().describe('As on the box.'),
        counts: z.array(z.number()).default([]),
        size: z.enum(['small', '10']).default('small'),
      },
      run: ({ item }) => item,
    });`,
};

test('translations lists what an author wrote, and a later run keeps every translation', async () => {
  const folder = tempFolder(scripts);
  const update = () => cli(['translations', 'pt_br', '--scripts', folder]);
  expect(await update()).toMatchObject({ code: 0, stdout: expect.stringContaining('11 texts to translate') });
  const texts = 'Saw shop|Stores|Pick|Item|As on the box.|Counts|Size|small|Usual|Scan first.|Shelf'.split('|');
  expect(Object.entries(read(folder, '_translations/pt-BR.json'))).toEqual(texts.map((text) => [text, '']));

  writeFiles(folder, {
    '_translations/pt-BR.json': '\uFEFF{ "Pick": "Separar", "How many?": "Quantos?", "Gone": "" }',
    'broken.ts': 'export const broken = (;',
  });
  const { stdout, stderr } = await update();
  expect(stdout).toMatch(/10 texts to translate.*Kept 1 translation/s);
  expect(stderr).toContain('broken.ts');
  const empty = Object.fromEntries(texts.map((text) => [text, '']));
  expect(read(folder, '_translations/pt-BR.json')).toEqual({ ...empty, Pick: 'Separar', 'How many?': 'Quantos?' });
});

test('translations leaves a file that it cannot read as it is, and refuses what is no language', async () => {
  const half = '{ "Pick": "Elegir", ';
  const folder = tempFolder({ ...scripts, '_translations/es.json': half });
  const { code, stderr } = await cli(['translations', 'es', '--scripts', folder]);
  expect([code === 0, stderr]).toEqual([false, expect.stringContaining('es.json cannot be used')]);
  expect(readFileSync(join(folder, '_translations/es.json'), 'utf8')).toBe(half);
  for (const name of ['Spanish', '../es'])
    expect(await cli(['translations', name, '--scripts', folder])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('is not a language tag'),
    });
});

test("translations --app starts a shop's own file, which then corrects or adds a language", async () => {
  const [home, folder] = [tempFolder(), tempFolder(scripts)];
  const shipped = read(dist, 'languages/de.json');
  for (const [tag, text] of [
    ['de', '{name} bitte angeben'],
    ['fr', '{name} est obligatoire'],
  ]) {
    expect((await cli(['translations', tag, '--app'], { home })).code).toBe(0);
    const own = read(home, `languages/${tag}.json`);
    expect(own).toEqual(Object.fromEntries(Object.keys(shipped).map((message) => [message, ''])));
    writeFiles(home, { [`languages/${tag}.json`]: JSON.stringify({ ...own, '{name} is required': text }) });
    const { stderr } = await cli(['run', 'pick', '--scripts', folder, '--language', tag], { home });
    expect(stderr).toContain(text.replace('{name}', 'Item'));
  }
  expect(read(home, 'languages/de.shipped.json')).toEqual(shipped);
  expect(existsSync(join(home, 'languages/fr.shipped.json'))).toBe(false);
});

test('on a Spanish system, commands and the API stay English unless they are asked @slow', async () => {
  const folder = tempFolder({ ...scripts, '_translations/es.json': '{ "Item": "Artículo" }' });
  const env = { LANGUAGE: 'es', LANG: 'es_ES.UTF-8', LC_ALL: 'es_ES.UTF-8' };
  for (const [args, message] of [
    [[], 'Item is required'],
    [['--language', 'es'], shippedMessage('es', '{name} is required').replace('{name}', 'Artículo')],
  ] as [string[], string][]) {
    const refused = { status: 'invalid', issues: [{ path: ['item'], message: expect.stringContaining(message) }] };
    expect((await cli(['run', 'pick', '--json', '--scripts', folder, ...args], { env })).json()).toMatchObject(refused);
    const server = await serveApp({ folder, home: tempFolder(), env, args });
    onTestFinished(server.close);
    expect(await server.run('pick')).toMatchObject(refused);
  }
});
