import { register } from 'esbuild-register/dist/node.js';
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';

// `toolcrib` always resolves to the app's own copy, and an installed one may be a link to a whole checkout.
const leftOut = /(^|\/)(\.git|\.hg|\.svn|\.DS_Store|node_modules\/(\.bin|\.cache|toolcrib))$/;

/**
 * Copies a scripts folder, and writes its title and id into the copy's toolcrib.json: the app's stored data then
 * goes by that id, wherever the app is put.
 * @param {string} source
 * @param {string} target
 * @param {string} out where the results go, which may be inside `source`
 * @returns {Promise<{ title: string, id: string, description?: string, python?: boolean | string }>}
 */
export async function stageScripts(source, target, out) {
  const values = await readSettings(source);
  const title = values.title ?? basename(source);
  const settings = { ...values, title, id: values.id ?? title };
  const folder = realpathSync(source);
  const skipped = [join(folder, 'toolcrib.json'), ...(existsSync(out) ? [realpathSync(out)] : [])];
  copyTree(folder, target, skipped);
  writeFileSync(join(target, 'toolcrib.json'), `${JSON.stringify(settings, null, 2)}\n`);
  return settings;
}

/**
 * Through the app's own reader, so that the two cannot disagree.
 * @param {string} folder
 */
async function readSettings(folder) {
  const { unregister } = register({ extensions: ['.ts'] });
  /** @type {typeof import('../../electron/engine/catalog/folder-settings')} */
  const reader = createRequire(import.meta.url)('../../electron/engine/catalog/folder-settings.ts');
  unregister();
  const { values, problems } = await reader.readFolderSettings(folder);
  if (values && problems.length === 0) return values;
  throw new Error(problems.map(({ file, line, message }) => `${file}${line ? `:${line}` : ''}: ${message}`).join('\n'));
}

/**
 * A link within the folder stays a link, because pnpm's packages find each other that way; Windows' installers carry
 * none. Any other link is replaced by what it leads to.
 * @param {string} folder a real path
 * @param {string} target
 * @param {string[]} skipped
 */
export function copyTree(folder, target, skipped = []) {
  /**
   * @param {string} from
   * @param {string} to
   * @param {string[]} above the real folders that led here
   */
  function copy(from, to, above) {
    // A link that leads nowhere.
    if (!existsSync(from) || skipped.includes(from) || leftOut.test(relative(target, to).replaceAll(sep, '/'))) return;
    const real = realpathSync(from);
    const inside = relative(folder, real);
    const stats = statSync(real);
    if (above.includes(real)) return;
    if (real !== from && process.platform !== 'win32' && !isAbsolute(inside) && inside.split(sep)[0] !== '..') {
      symlinkSync(relative(dirname(to), join(target, inside)), to);
    } else if (stats.isFile()) {
      copyFileSync(real, to);
      // An installer keeps these modes and makes root the owner, so a private file would be unreadable.
      chmodSync(to, stats.mode & 0o100 ? 0o755 : 0o644);
    } else if (stats.isDirectory()) {
      mkdirSync(to, { recursive: true });
      for (const name of readdirSync(real)) copy(join(real, name), join(to, name), [...above, real]);
    }
  }
  copy(folder, target, []);
}
