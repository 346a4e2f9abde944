import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { renameWithRetry } from '../rename-with-retry';

/** Within a scripts folder. The dot keeps it from being scanned. */
export const typesFolder = '.toolcrib/types';

/** Whole or not at all, so that a folder which exists is complete. False where another process was quicker. */
export async function writeTypes(folder: string, bundleFolder: string): Promise<boolean> {
  const packed = await readFile(join(bundleFolder, 'author-kit.json.gz')).catch((cause: unknown) => {
    throw new Error('This copy of Toolcrib was built without its types. Run "npm run build".', { cause });
  });
  const files = JSON.parse(String(await promisify(gunzip)(packed))) as Record<string, string>;
  const target = join(folder, typesFolder);
  await mkdir(dirname(target), { recursive: true });
  const partial = await mkdtemp(`${target}-`);
  try {
    for (const [name, text] of Object.entries(files)) {
      await mkdir(dirname(join(partial, 'types', name)), { recursive: true });
      await writeFile(join(partial, 'types', name), text);
    }
    await renameWithRetry(join(partial, 'types'), target);
    return true;
  } catch (error) {
    if (existsSync(target)) return false;
    throw error;
  } finally {
    await rm(partial, { recursive: true, force: true });
  }
}
