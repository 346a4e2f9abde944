import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { cli } from '../support/cli';
import { openEngine } from '../support/engine';
import { dist, tempFolder } from '../support/folders';
import { onWine } from '../support/platform';
import { scripts } from './scripts';

const home = tempFolder();
const good = tempFolder(scripts);
const broken = tempFolder({ 'fine.ts': 'export const fine = () => 1;', 'broken.ts': '\nexport const = ;' });

test('--version, --help and a wrong command', async () => {
  expect(await cli(['--version'])).toMatchObject({ code: 0, stdout: `${version}\n` });
  expect(await cli(['--help'])).toMatchObject({ code: 0, stdout: expect.stringContaining('handbook') });
  expect(await cli(['serve', '--help'])).toMatchObject({ code: 0, stdout: expect.stringContaining('--no-reload') });
  expect(await cli(['toString'])).toMatchObject({ code: 2, stderr: expect.stringContaining('no command "toString"') });
});

describe('list', () => {
  test('--json has the public shape', async () => {
    const { tools, globals, problems } = (await cli(['list', '--json', '--scripts', good], { home })).json();
    expect(tools.find(({ id }: any) => id === 'tools:add')).toEqual({
      id: 'tools:add',
      title: 'Add',
      description: 'Adds two numbers.',
      group: 'General',
      hidden: false,
      inputSchema: expect.objectContaining({ type: 'object', required: ['a'] }),
      warnings: [],
    });
    expect(globals).toEqual([
      { name: 'rate', title: 'Rate', description: '', schema: expect.objectContaining({ type: 'number' }) },
    ]);
    expect(problems).toEqual([]);
  });

  test('shows a table, and problems beside it', async () => {
    const { code, stdout, stderr } = await cli(['list', '--scripts', broken], { home });
    expect(code).toBe(0);
    expect(stdout).toMatch(/^fine:fine +Fine +General$/m);
    expect(stderr).toContain('broken.ts:2: ');
  });

  test("without --scripts it takes the desktop app's folder, or says what to do", async () => {
    expect(await cli(['list'])).toMatchObject({ code: 2, stderr: expect.stringContaining('--scripts DIR') });
    const remembering = tempFolder({ 'desktop.json': JSON.stringify({ folder: broken }) });
    expect((await cli(['list'], { home: remembering })).stdout).toContain('fine:fine');
  });

  test('a missing folder is an error, not an empty list', async () => {
    expect(await cli(['list', '--scripts', 'nowhere'])).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('does not exist'),
    });
  });
});

test('check exits with 1 on any problem', async () => {
  expect(await cli(['check', good], { home })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('0 problems'),
  });
  expect(await cli(['check', '--scripts', broken], { home })).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^broken\.ts:2: .*1 tool, 1 problem/s),
  });
});

test('unlock ends operator mode in an app that is open', async () => {
  const engine = await openEngine({});
  await engine.call('operator.lock', { pin: '1234', fullScreen: false });
  expect(() => engine.requireUnlocked()).toThrow();
  expect(await cli(['unlock'], { home: engine.home })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('is off'),
  });
  expect(() => engine.requireUnlocked()).not.toThrow();
});

// There is no Windows build of Electron under Wine.
test.skipIf(process.env.TOOLCRIB_TEST_NO_DESKTOP || onWine)('Electron runs it as Node', async () => {
  const program = [(await import('electron')).default as unknown as string, join(dist, 'cli.js')];
  const ended = await cli(['run', 'add', 'a=1', '--scripts', good], { program, env: { ELECTRON_RUN_AS_NODE: '1' } });
  expect(ended).toMatchObject({ code: 0, stdout: '3\n' });
});

describe('handbook', () => {
  const markup = '<img src=x onerror=alert(1)>"';
  const help = `# How?\n\n**Gently.** <script>alert(1)</script> ![a saw](http://127.0.0.1/saw.png) [go](javascript:alert(1))`;
  const folder = tempFolder({
    'toolcrib.json': JSON.stringify({ title: markup, description: markup }),
    'tools.ts': `import { tool, z } from 'toolcrib';
      const markup = ${JSON.stringify(markup)};
      export const cut = tool({ title: 'Cut', description: 'Cuts a sheet.', help: ${JSON.stringify(help)}, run() {},
        input: z.discriminatedUnion('shape', [
          z.object({ shape: z.literal('disc'), radius: z.number().default(5).meta({ unit: 'mm' }) }),
          z.object({ shape: z.literal('square'), side: z.number() }),
        ]) });
      export const odd = tool({ id: 'index', title: markup, description: markup, group: markup, confirm: markup, run() {},
        input: { pick: z.enum([markup]).default(markup).meta({ title: markup, description: markup }) } });`,
  });
  const write = (out: string, from = folder) => cli(['handbook', '--scripts', from, '--out', out], { home });

  test('has an index and a page for each tool, in which markup stays text', async () => {
    const out = join(tempFolder(), 'book');
    expect((await write(out)).code).toBe(0);
    expect(readdirSync(out).sort()).toEqual(['index-2.html', 'index.html', 'tools-cut.html']);
    const [odd, index, cut] = readdirSync(out)
      .sort()
      .map((name) => readFileSync(join(out, name), 'utf8'));
    expect(index).toContain('<a href="tools-cut.html">Cut</a>');
    expect(cut).toContain('<title>Cut</title>\n<meta name="description" content="Cuts a sheet.">');
    expect(cut).toMatch(/Radius<small>Only when Shape is disc<\/small>.*A number, in mm.*Default: 5/i);
    expect(cut).toMatch(/<h3>How\?<\/h3>\s*<p><strong>Gently.<\/strong>.* a saw /);
    expect(odd).toContain('&#60;img src=x onerror=alert(1)&#62;&#34;');
    expect(odd + index + cut).not.toMatch(/<img|<script|javascript:|127\.0/);
  });

  test('replaces its own pages, and no other file', async () => {
    const out = tempFolder({ 'notes.html': 'mine' });
    await write(out);
    await write(out, broken);
    expect(readdirSync(out).sort()).toEqual(['fine-fine.html', 'index.html', 'notes.html']);
    const site = tempFolder({ 'index.html': 'mine' });
    expect(await write(site)).toMatchObject({ code: 1, stderr: expect.stringContaining('would be replaced') });
    expect([readFileSync(join(site, 'index.html'), 'utf8'), existsSync(join(site, 'tools-cut.html'))]).toEqual([
      'mine',
      false,
    ]);
  });
});
