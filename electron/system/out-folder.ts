import { resolve } from 'node:path';
import { codeOf, fileReason } from '../common/errors';
import { t } from '../common/messages';
import { ensureFolder } from './file-names';

export async function createOutFolder(folder: string): Promise<void> {
  await ensureFolder(folder).catch((error: unknown) => {
    const reason = codeOf(error) === 'EEXIST' ? t('a file has that name') : fileReason(error);
    throw new Error(t('The folder {folder} could not be created: {reason}.', { folder: resolve(folder), reason }));
  });
}
