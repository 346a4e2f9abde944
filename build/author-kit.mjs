import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { gzipSync } from 'node:zlib';
import { bin, root } from './commands.mjs';
import { libraryNames } from './libraries.mjs';

/**
 * Writes dist/author-kit.json.gz: every declaration file that a script can reach, laid out as a `typeRoots` folder.
 * It is one file because the packaged app drops .d.ts files. dist/types must have been built.
 */
export async function buildAuthorKit() {
  /** @type {Record<string, string>} */
  const files = {};
  /** @type {Map<string, string>} */
  const entries = new Map();
  for (const { path, specifiers } of reachedFrom([
    'toolcrib',
    'toolcrib/files',
    'toolcrib/testing',
    'zod',
    ...(await libraryNames()),
  ])) {
    const { folder, name } = packageOf(path);
    const place = name + path.slice(folder.length);
    files[place] = readFileSync(join(root, path), 'utf8');
    for (const specifier of specifiers) entries.set(specifier, place);
    for (const licence of readdirSync(join(root, folder)).filter((each) => /^licen[cs]e/i.test(each))) {
      files[`${name}/${licence}`] ??= readFileSync(join(root, folder, licence), 'utf8');
    }
  }
  // TypeScript ignores a package's `exports` under `typeRoots`, and looks for an index.d.ts.
  for (const [specifier, place] of entries) {
    const target = `./${posix.relative(specifier, place)}`.replace(/\.d\.([cm]?)ts$/, '.$1js');
    files[`${specifier}/index.d.ts`] ??= forwarding(target, files[place] ?? '');
  }
  writeFileSync(join(root, 'dist/author-kit.json.gz'), gzipSync(JSON.stringify(files)));
}

/**
 * @param {string} target
 * @param {string} declarations what `target` holds
 */
function forwarding(target, declarations) {
  if (/^export = /m.test(declarations)) return `import all = require('${target}');\nexport = all;\n`;
  const hasDefault = /^export default |\bas default\b/m.test(declarations);
  return `export * from '${target}';\n${hasDefault ? `export { default } from '${target}';\n` : ''}`;
}

/**
 * Asks the compiler which files these imports and Node's own types need, and by what package names it found them.
 * @param {string[]} imports
 * @returns {{ path: string, specifiers: string[] }[]}
 */
function reachedFrom(imports) {
  const probe = 'dist/author-kit-probe.ts';
  writeFileSync(join(root, probe), imports.map((name, index) => `import * as m${index} from '${name}';\n`).join(''));
  const [node = '', ...tsc] = bin('typescript', 'tsc');
  const options =
    '--ignoreConfig --noEmit --noCheck --module preserve --customConditions node --types node --explainFiles';
  const { stdout, status } = spawnSync(node, [...tsc, probe, ...options.split(' ')], {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  rmSync(join(root, probe));
  if (status !== 0) throw new Error(`The author's kit did not build.\n${stdout}`);
  return stdout
    .split(/\r?\n(?=\S)/)
    .map((block) => ({
      path: block.split(/\r?\n/)[0] ?? '',
      specifiers: [...block.matchAll(/Imported via ["']([\w@][^"']*)["']/g)].map(([, name = '']) => name),
    }))
    .filter(({ path }) => /\.d\.[cm]?ts$/.test(path) && !/\/lib(\.[\w.]+)?\.d\.ts$/.test(path));
}

/**
 * @param {string} path
 * @returns {{ folder: string, name: string }}
 */
function packageOf(path) {
  const [, folder, name] = /^(.*node_modules\/(?:@types\/)?((?:@[^/]+\/)?[^/]+))\//.exec(path) ?? [];
  return folder && name ? { folder, name } : { folder: 'dist/types', name: 'toolcrib' };
}
