import { resolve } from 'node:path';
import { codeOf, fileReason } from '../../common/errors';
import { ensureFolder } from '../../system/file-names';

export async function createOutFolder(folder: string): Promise<void> {
  await ensureFolder(folder).catch((error: unknown) => {
    const reason = codeOf(error) === 'EEXIST' ? 'a file has that name' : fileReason(error);
    throw new Error(`The folder ${resolve(folder)} could not be created: ${reason}.`);
  });
}
