import { mkdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import { codeOf, fileReason } from '../common/errors';

export async function createOutFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    const reason = codeOf(error) === 'EEXIST' ? 'a file has that name' : fileReason(error);
    throw new Error(`The folder ${resolve(folder)} could not be created: ${reason}.`);
  });
}
