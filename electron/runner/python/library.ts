import { randomUUID } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { digestOf } from '../../system/file-digest';
import { ownerOnlyFolder } from '../../system/owner-only';

let files: [name: string, content: Buffer][] | undefined;

/**
 * The folder with our own Python code. It is copied to the cache, because Python cannot read the packaged app's
 * archive, nor keep its compiled files in an install folder.
 */
export function libraryFolder(cacheFolder: string): string {
  const source = join(__dirname, 'python');
  files ??= filesIn(source, '');
  const folder = join(cacheFolder, `python-${digestOf(Buffer.concat(files.map(([, content]) => content)))}`);
  try {
    for (const [name, content] of files) keep(join(folder, name), content);
    // The cache is swept by age.
    utimesSync(folder, new Date(), new Date());
    return folder;
  } catch (error) {
    if (source.includes('.asar')) throw error;
    return source;
  }
}

function filesIn(root: string, folder: string): [string, Buffer][] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry): [string, Buffer][] => {
    const name = join(folder, entry.name);
    if (entry.isDirectory()) return filesIn(root, name);
    return name.endsWith('.py') ? [[name, readFileSync(join(root, name))]] : [];
  });
}

/** In one step, because other runners do the same at the same time. */
function keep(file: string, content: Buffer): void {
  const isThere = (): boolean => existsSync(file) && readFileSync(file).equals(content);
  if (isThere()) return;
  const draft = `${file}.${randomUUID()}.tmp`;
  try {
    mkdirSync(dirname(file), ownerOnlyFolder);
    writeFileSync(draft, content);
    renameSync(draft, file);
  } catch (error) {
    rmSync(draft, { force: true });
    if (!isThere()) throw error;
  }
}
