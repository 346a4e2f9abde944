import { statSync, type Stats } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { codeOf, fileReason } from '../../common/errors';
import { extensionsOf, isAccepted } from '../../common/file-kinds';
import { t } from '../../common/messages';
import { eitherOf } from '../../common/text-parsers';
import { isSavableName, safeFileName } from '../../system/file-names';
import { uploadPath } from '../../system/uploads';
import type { Meta } from '../../common/zod/definitions';
import { afterName, FieldError, nameMark } from './marks';
import type { Pass } from './pass';

const longestPath = 32_767;

/** The absolute path that a file, folder or save-as field hands to the script. Throws where there is none. */
export function resolvePath(text: string, { widget, accept: written }: Meta, pass: Pass): string {
  const { uploadsFolder, saveFolder, typedPathsFolder = '.' } = pass.read;
  const accept = extensionsOf(written);
  if (text.trim() === '') throw new FieldError(t('{name} is required', { name: nameMark }));
  if (text.length > longestPath || text.includes('\0'))
    throw new FieldError(t('{name} is not a path', { name: nameMark }));
  const uploadsOnly = uploadsFolder !== undefined && !pass.trusted;

  if (widget === 'saveAs') {
    if (uploadsOnly && /[\\/]/.test(text))
      throw new FieldError(t('{name} takes only a file name here, without a folder', { name: nameMark }));
    const path = withExtension(uploadsOnly ? safeFileName(text) : localPath(text, typedPathsFolder), accept);
    if (uploadsOnly) return join((pass.checking ? undefined : saveFolder?.()) ?? uploadsFolder, path);
    if (statOf(path)?.isDirectory()) throw pathError(t('{path} is a folder. Add a file name', { path: `'${path}'` }));
    if (!isSavableName(basename(path)))
      throw pathError(t('Windows allows no file named {file}', { file: `'${basename(path)}'` }));
    if (!statOf(dirname(path))?.isDirectory())
      throw pathError(t('the folder {path} does not exist', { path: `'${dirname(path)}'` }));
    return path;
  }

  const noun = widget === 'folder' ? 'folder' : 'file';
  const path = uploadsOnly ? uploadPath(text, uploadsFolder) : existingPath(text, typedPathsFolder);
  if (path === undefined)
    throw new FieldError(
      noun === 'file'
        ? t('{name} must be an uploaded file, not a path', { name: nameMark })
        : t('{name} must be an uploaded folder, not a path', { name: nameMark }),
    );
  const stats = statOf(path);
  const shown = `'${uploadsOnly ? basename(path) : path}'`;
  if (!stats)
    throw pathError(
      uploadsOnly
        ? t('the upload {path} is gone. Choose it again', { path: shown })
        : t('{path} does not exist', { path: shown }),
    );
  if (stats.isDirectory() !== (noun === 'folder'))
    throw pathError(
      noun === 'file'
        ? t('{path} is a folder, not a file', { path: shown })
        : t('{path} is a file, not a folder', { path: shown }),
    );
  if (noun === 'file' && !isAccepted(path, accept)) throw wrongKind(path, accept);
  return path;
}

/** A field's default may name a file in the working folder, wherever typed paths lead. */
function existingPath(text: string, folder: string): string {
  const path = localPath(text, folder);
  return folder === '.' || statOf(path) || !statOf(localPath(text, '.')) ? path : localPath(text, '.');
}

/** Also as file managers copy it: in quotes, with a line end, or as a file: address. */
function localPath(text: string, folder: string): string {
  if (text !== text.trim() && statOf(resolve(folder, text))) return resolve(folder, text);
  const path = text.trim().replace(/^(["'])(.+)\1$/s, '$2');
  if (/^file:\/\//i.test(path)) return fileURLToPath(path);
  return resolve(folder, /^~($|[\\/])/.test(path) ? join(homedir(), path.slice(1)) : path);
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (codeOf(error) === 'ENOTDIR') return undefined;
    throw pathError(
      t('{path} cannot be reached: {reason}', { path: `'${basename(path)}'`, reason: fileReason(error) }),
    );
  }
}

function withExtension(path: string, accept: string[]): string {
  if (isAccepted(path, accept) || statOf(path)?.isDirectory()) return path;
  if (/^\.[a-z][a-z\d]{0,4}$/i.test(extname(path))) throw wrongKind(path, accept);
  return path + accept[0];
}

function wrongKind(path: string, accept: string[]): FieldError {
  return new FieldError(
    t('{name} must be a {extensions} file, which {file} is not', {
      name: nameMark,
      extensions: eitherOf(accept),
      file: `'${basename(path)}'`,
    }),
  );
}

function pathError(problem: string): FieldError {
  return new FieldError(afterName(problem));
}
