import { app } from 'electron';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileReason } from '../../common/errors';
import { t } from '../../common/messages';
import { numberedName } from '../../system/file-names';

/** The user's own copy of the examples: the one made before, else a new one in a place that nothing else has. */
export async function copyOfExamples(
  source: string,
  home: string,
  isOurs: (folder: string) => boolean,
): Promise<string> {
  const parent = process.env.TOOLCRIB_HOME ? home : app.getPath('documents');
  for (let number = 1; ; number++) {
    const folder = join(parent, numberedName('Toolcrib scripts', number));
    if (existsSync(folder)) {
      if (isOurs(folder)) return folder;
      continue;
    }
    await copyFolder(source, folder).catch((error: unknown) => {
      throw new Error(
        t('The examples could not be copied to {folder}: {reason}.', { folder, reason: fileReason(error) }),
      );
    });
    return folder;
  }
}

/** `fs.cp` cannot read the packaged app's archive, and would keep an installed file's read-only mode. */
async function copyFolder(from: string, to: string): Promise<void> {
  await mkdir(to, { recursive: true });
  for (const entry of await readdir(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    await (entry.isDirectory() ? copyFolder(source, target) : writeFile(target, await readFile(source)));
  }
}
