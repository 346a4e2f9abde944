import { build } from 'esbuild';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { root } from './commands.mjs';
import { runtimePackages } from './runtime-packages.mjs';

export const noticesFile = 'third-party-notices.txt';

/** The styles and the font reach the page without esbuild. */
const folders = new Set(['tailwindcss', '@fontsource-variable/inter'].map((name) => join(root, 'node_modules', name)));

/** unpdf has this inside it, without its notice. */
const pdfJs = `PDF.js, within unpdf (Apache-2.0)

Copyright Mozilla Foundation. Licensed under the Apache License, Version 2.0:
https://www.apache.org/licenses/LICENSE-2.0`;

/**
 * esbuild's `build`, noting each package whose code goes into the result.
 * @param {import('esbuild').BuildOptions} options
 */
export async function bundle(options) {
  const { metafile } = await build({ ...options, metafile: true });
  for (const input of Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs))) {
    const folder = /^(?!\(disabled\)).*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
    if (folder) folders.add(resolve(options.absWorkingDir ?? '.', folder));
  }
}

/** Writes the licences of all that was bundled, and of all that is installed beside the bundles. */
export function writeNotices() {
  const notices = new Set([...folders, ...runtimePackages().map((path) => join(root, path))].map(noticeOf));
  const heading = 'Toolcrib includes the following software. Electron and Chromium have notices of their own.';
  writeFileSync(
    join(root, 'dist', noticesFile),
    `${[heading, ...[...notices].toSorted(), pdfJs].join(`\n\n${'-'.repeat(80)}\n`)}\n`,
  );
}

/** @param {string} folder */
function noticeOf(folder) {
  const { name, version, license, author, repository } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[sc]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  // Some packages name their licence without including it.
  const source = [author?.name ?? author, repository?.url ?? repository].filter(Boolean).join(', ');
  return [`${name} ${version} (${license})`, ...(texts.length > 0 ? texts : [source])].join('\n\n');
}
