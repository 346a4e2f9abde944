import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { initFolder } from '../../electron/system/author-kit';
import { openEngine } from '../support/engine';
import { dist, root, tempFolder } from '../support/folders';

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page: string) => readFileSync(join(root, page), 'utf8');

/** A code block whose first line is a file's name is a whole script. Each page's go in a sub-folder. */
const samples = Object.fromEntries(
  pages.flatMap((page) =>
    [...read(page).matchAll(/^```ts\n(\/\/ (\S+\.ts)\n[^]*?)^```/gm)].map(([, code, name]) => [
      `${page.slice(0, -3)}/${name}`,
      code,
    ]),
  ),
);

test("the docs' scripts load without a problem or a warning, and the README's first tool works", async () => {
  const engine = await openEngine(samples);
  const { manifests, problems } = await engine.listing();
  expect([problems, manifests.flatMap(({ warnings }) => warnings)]).toEqual([[], []]);
  const scripts = Object.keys(samples).filter((name) => !name.includes('/_'));
  expect(new Set(manifests.map(({ script }) => script))).toEqual(new Set(scripts));

  const cutList = join(tempFolder({ 'job.csv': 'Part;Minutes\nLeg;2,5\nTop;10\n' }), 'job.csv');
  expect((await engine.result('README/total:totalMinutes', { cutList })).outputs[0]).toEqual({
    kind: 'text',
    text: 'Total: 12.5 min',
  });
});

test("the docs' scripts pass the type checker in a folder that toolcrib init has prepared", async () => {
  const folder = tempFolder(samples);
  await initFolder(folder, dist);
  const { status, stdout } = spawnSync(
    process.execPath,
    [join(root, 'node_modules/typescript/bin/tsc'), '-p', folder],
    { encoding: 'utf8' },
  );
  expect([stdout, status]).toEqual(['', 0]);
});

test('every link and picture in the docs leads somewhere', () => {
  const anchorsOf = (text: string) =>
    [...text.matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [
      ...read(page)
        .replace(/```[^]*?```|`[^`\n]*`/g, 'code')
        .matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g),
    ].flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return existsSync(join(root, target)) && (!anchor || anchorsOf(read(target)).includes(anchor))
        ? []
        : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
