import { t } from '../../common/messages';
import { fileError } from '../../system/file-start';

export function damaged(path: string, cause?: unknown): Error {
  return fileError(
    path,
    (file) => t('"{file}" is damaged or incomplete. Open it in a spreadsheet program and save it again.', { file }),
    cause,
  );
}

export function hasPassword(path: string): Error {
  return fileError(path, (file) =>
    t('"{file}" is protected by a password. Open it in a spreadsheet program and save a copy without one.', { file }),
  );
}

export function unpacksTooLarge(path: string, maxBytes: number): Error {
  const size = maxBytes / 1024 ** 2;
  return fileError(path, (file) =>
    t('"{file}" unpacks to more than {size} MB. Split it, or save it as CSV.', { file, size }),
  );
}
