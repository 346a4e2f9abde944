import * as fs from 'node:fs';
import { join } from 'node:path';

/** Each file's text, and each folder as "name/". With `details`, also permissions and the files' times. */
export function treeOf(root: string, { details = false } = {}, prefix = ''): Record<string, string> {
  const tree: Record<string, string> = {};
  for (const name of fs.readdirSync(root).sort()) {
    const path = join(root, name);
    const stats = fs.lstatSync(path);
    const more = details ? ` ${stats.mode.toString(8)} ${stats.isFile() ? Math.round(stats.mtimeMs) : ''}` : '';
    // A link named "far" stands for another disk.
    if (stats.isSymbolicLink() && name !== 'far') tree[prefix + name] = `-> ${fs.readlinkSync(path)}`;
    else if (stats.isFile()) tree[prefix + name] = fs.readFileSync(path, 'latin1') + more;
    else Object.assign(tree, { [`${prefix}${name}/`]: more }, treeOf(path, { details }, `${prefix}${name}/`));
  }
  return tree;
}
