import { once } from 'node:events';
import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, test } from '../support/app';
import { tempFolder } from '../support/folders';
import { png } from '../support/png';
import { sharedApp } from '../support/window';

// Every address in the markup leads to this server, which should hear nothing.
const requests: string[] = [];
const server = createServer((request, response) => response.end(String(requests.push(request.url!))));
let site: string;
test.beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  site = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});
test.afterAll(() => void server.close().closeAllConnections());

// On Linux the desktop hands links and files to xdg-open. This one only notes them.
let opener: string;
const opened = () => readFileSync(join(opener, 'opened'), 'utf8');
function withOpener() {
  opener = tempFolder({ opened: '', 'xdg-open': '#!/bin/sh\necho "$1" >> "$(dirname "$0")/opened"\n' });
  chmodSync(join(opener, 'xdg-open'), 0o755);
  return process.platform === 'linux' ? { PATH: `${opener}:${process.env.PATH}` } : {};
}

const markup = () =>
  `<script>top.ran = 1</script><img src="${site}/img" alt="Remote" onerror="top.ran = 1"><img src="/assets/own.png" srcset="${site}/set">` +
  `<link rel="stylesheet" href="${site}/css"><meta http-equiv="refresh" content="0;url=${site}/refresh"><base href="${site}/">` +
  `<iframe src="${site}/frame"></iframe><object data="${site}/object"></object><video poster="${site}/poster"></video>` +
  `<svg onload="top.ran = 1"><image href="${site}/svg"/></svg><form action="${site}/form"><input type="password"></form>` +
  `<style>@import "${site}/import"; body { background: url(${site}/background) } p { color: rgb(1, 2, 3) }</style>` +
  `<p id="root" class="hidden" style="position: fixed">Plain words</p>` +
  `<a href="javascript:top.ran = 1">Script link</a> <a href="file:///nothing">File link</a> <a href="${site}/link">Web link</a>` +
  `<img alt="Embedded" src="data:image/png;base64,${png(7, 7).toString('base64')}">`;

/** Short enough for a label, and told apart by its name. */
const tag = (name: string) => `<b>${name}</b><img src="${site}/tag" onerror="top.ran = 1">`;

const shared = sharedApp(
  () => ({
    'toolcrib.json': JSON.stringify({ title: tag('folder'), description: tag('about') }),
    'throws.ts': `export const never = () => 1; throw new Error(${JSON.stringify(tag('problem'))});`,
    'words.ts': `
      import { ask, field, globalVariable, tool, z } from 'toolcrib';
      const tag = (name) => ${JSON.stringify(tag('NAME'))}.replace('NAME', name);
      globalVariable('rate', z.string().default('').meta({ title: tag('global') }));
      export const asWords = tool({
        group: tag('group'), description: tag('description'), confirm: tag('confirm'),
        input: {
          code: z.string().refine((text) => text !== 'bad', tag('issue')),
          loaded: field.choice(async () => [{ value: 'a', label: tag('loaded') }]).default('a'),
          sheet: field.file(),
        },
        async run() {
          await ask(tag('question'), z.object({ sure: z.boolean().default(true) }));
          throw new Error(tag('error'));
        },
      });`,
    'markup.ts': `
      import { output, progress, tool, z } from 'toolcrib';
      const markup = ${JSON.stringify(markup())};
      const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" onload="top.ran = 1"><script>top.ran = 1</script><image href="${site}/in-svg"/></svg>';
      export const asText = tool({ run: () => [
        output.text(markup, { title: '<b>title</b>' }),
        output.json({ [markup]: markup }),
        output.table([{ '<i>head</i>': markup, ['__proto__']: 'kept' }], { action: { label: '<u>go</u>', tool: 'asText' } }),
        output.diff(markup, '', { beforeTitle: markup }),
        output.chart({ type: 'bar', rows: [{ x: markup, y: 1 }], x: 'x', y: 'y' }),
        output.file('<img src=x onerror=top.ran=1>.txt', markup),
        output.image(svg, { title: 'Drawing' }),
      ] });
      export const inForm = tool({
        input: { pick: z.enum([markup, 'other']).default(markup).meta({ title: markup, description: markup, unit: markup }) },
        presets: { [markup]: {} },
        run() { progress(markup); console.log(markup); console.error(markup); },
      });
      export const asMarkdown = tool({ run: () => output.markdown('# Title\\n\\n![Photo](${site}/photo)\\n\\n| a |\\n|---|\\n| ~~b~~ |\\n\\n<div>' + markup) });
      export const asHtml = tool({ run: () => output.html(markup, { title: 'Page' }) });
      export const slowMarkdown = tool({ run: () => output.markdown('*a **a '.repeat(15_000) + 'b' + ' a** a*'.repeat(15_000)) });
      export const program = tool({ run: () => [output.file('setup.bat', 'echo'), output.file('notes.txt', 'words')] });`,
  }),
  withOpener,
);

async function expectNothingHappened() {
  expect(await shared().page.evaluate('window.ran')).toBeUndefined();
  expect(requests).toEqual([]);
}

async function expectLinkToOpen(click: () => Promise<void>) {
  const { page, host } = shared().app;
  const address = page.url();
  if (host === 'browser') {
    const [popup] = await Promise.all([page.context().waitForEvent('page'), click()]);
    await popup.waitForURL(`${site}/link`);
    await popup.close();
    expect(requests.splice(0)).toContain('/link');
  } else if (process.platform === 'linux') {
    const before = opened();
    await click();
    await expect.poll(opened).toBe(`${before}${site}/link\n`);
  }
  expect(page.url()).toBe(address);
}

test('markup in text, cells, titles, names and an SVG stays text', async () => {
  const pane = await shared().runTool('As text');
  await expect(pane.getByRole('group', { name: '<b>title</b>' })).toContainText(markup());
  await expect(pane.getByRole('columnheader')).toContainText(['<i>head</i>', '__proto__']);
  await expect(pane.getByRole('cell', { name: 'kept' })).toBeVisible();
  await expect(pane.getByRole('img', { name: /^Bar chart/ })).toBeVisible();
  await expect(pane.getByRole('img', { name: 'Drawing' })).toHaveJSProperty('naturalWidth', 9);
  await expect(pane.locator('script, iframe, form, b, i, u, style')).toHaveCount(0);
  await expectNothingHappened();
});

test('markup in labels, options, presets and the log stays text', async () => {
  const { page, runTool } = shared();
  await expect(await runTool('In form')).toContainText(markup());
  await expect(page.locator('#tool-form form')).toContainText(markup());
  await expect(page.getByRole('main').locator('script, img, iframe, object, video, link, style')).toHaveCount(0);
  await expectNothingHappened();
});

test('markup in messages, dialogs, loaded options and chosen files stays text', async () => {
  const { app, page, run, output, dialog, button, field } = shared();
  async function expectAsText(...texts: string[]) {
    for (const text of texts) await expect(page.locator('body')).toContainText(text);
    await expect(page.locator('b, img')).toHaveCount(0);
  }
  // Neither Windows nor an upload keeps angle brackets in a name.
  const fileName =
    process.platform === 'win32' || app.host === 'browser' ? '&lt;b&gt;.txt' : '<img src=x onerror=top.ran=1>.txt';
  await app.openTool('As words');
  await app.chooseFiles('Sheet', join(tempFolder({ [fileName]: '' }), fileName));
  await field('Code').fill('bad');
  await run.click();
  const inForm = ['folder', 'about', 'group', 'description', 'loaded', 'issue'];
  await expectAsText(fileName, ...inForm.map(tag));

  await field('Code').fill(tag('typed'));
  await run.click();
  await expectAsText(tag('confirm'));
  await button('Yes').click();
  await expectAsText(tag('question'));
  await button('Continue').click();
  await expect(output.getByRole('alert')).toContainText(tag('error'));
  for (const [name, text] of Object.entries({ History: 'typed', Globals: 'global', '1 problem': 'problem' })) {
    await button(name).click();
    await expect(dialog).toContainText(tag(text));
    await expectAsText();
    await page.keyboard.press('Escape');
    await expect(dialog).toBeHidden();
  }
  await expectNothingHappened();
});

test('Markdown keeps its formatting, and neither runs, loads nor restyles anything', async () => {
  const document = (await shared().runTool('As markdown')).getByRole('group', { name: 'Document' });
  await expect(document.getByRole('heading', { name: 'Title' })).toBeVisible();
  await expect(document.locator('td del')).toHaveText('b');
  await expect(document).toContainText('[Photo]');
  await expect(document.getByRole('img')).toHaveJSProperty('naturalWidth', 7);
  await expect(document.getByText('Plain words')).toBeVisible();
  await expect(
    document.locator('script, iframe, object, form, input, style, link, svg, [style], [class=hidden], #root'),
  ).toHaveCount(0);
  await expect(document.getByRole('link')).toHaveText(['Web link']);
  await expectNothingHappened();
  await expectLinkToOpen(() => document.getByRole('link').click());
});

test('HTML keeps its styles in a frame that runs and loads nothing', async () => {
  const element = (await shared().runTool('As html')).getByTitle('Page');
  const frame = element.contentFrame();
  await expect(frame.getByText('Plain words')).toHaveCSS('color', 'rgb(1, 2, 3)');
  await expect(frame.getByRole('img', { name: 'Embedded' })).toHaveJSProperty('naturalWidth', 7);
  await expect(element).toHaveAttribute('sandbox', 'allow-same-origin');
  await expect(frame.locator('script, iframe, object, form, link, base')).toHaveCount(0);
  await expect(frame.getByRole('link')).toHaveText(['Web link']);
  await expectNothingHappened();
  await expectLinkToOpen(() => frame.getByRole('link').click());
  await expect(frame.getByText('Plain words')).toBeVisible();
});

test('Markdown that would take minutes is shown as its source @browser', async () => {
  await expect(await shared().runTool('Slow markdown')).toContainText('This Markdown takes too long to lay out');
});

test('"Saved to" opens what was saved, and nothing else @desktop', async () => {
  test.skip(process.platform !== 'linux', 'it would open real programs');
  const { app, page } = shared();
  const pane = await shared().runTool('Program');
  const file = pane.getByRole('group', { name: 'notes.txt' });
  const path = await app.saved(() => file.getByRole('button', { name: 'Save' }).click());
  const message = page.getByRole('status').filter({ hasText: `Saved to ${path}` });
  await expect(message.getByRole('button', { name: 'Show in folder' })).toBeVisible();
  await message.getByRole('button', { name: 'Open' }).click();
  await expect.poll(opened).toContain(path);
  const other = JSON.stringify({ path: join(opener, 'opened'), inFolder: false });
  expect(await page.evaluate(`toolcrib.call('file.openSaved', ${other})`)).toMatchObject({ ok: false });
  writeFileSync(join(opener, 'opened'), '');
});

test('Open asks before a program, and not before a document @desktop', async () => {
  test.skip(process.platform !== 'linux', 'it would open real programs');
  const { page } = shared().app;
  const pane = await shared().runTool('Program');
  const open = (name: string) => pane.getByRole('group', { name }).getByRole('button', { name: 'Open' }).click();
  await open('setup.bat');
  await expect(page.getByText('"setup.bat" may be a program')).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await open('notes.txt');
  await expect.poll(opened).toContain('notes.txt');
  expect(statSync(opened().trim().split('\n').at(-1)!).mode & 0o222, 'it is read-only').toBe(0);
  expect(opened()).not.toContain('setup.bat');
  await open('setup.bat');
  await page.getByRole('button', { name: 'Open anyway' }).click();
  await expect.poll(opened).toContain('setup.bat');
});
