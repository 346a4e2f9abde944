import { statSync, type Stats } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { codeOf, fileReason } from '../../common/errors';
import { extensionsOf, isAccepted } from '../../common/file-kinds';
import { isSavableName, safeFileName } from '../../system/file-names';
import { uploadPath } from '../../system/uploads';
import type { Meta } from '../../common/zod/definitions';
import { Objection } from './marks';
import type { Pass } from './pass';

const longestPath = 32_767;

/** The absolute path that a file, folder or save-as field hands to the script. Throws where there is none. */
export function resolvePath(text: string, { widget, accept: written }: Meta, pass: Pass): string {
  const { uploadsFolder, saveFolder } = pass.read;
  const accept = extensionsOf(written);
  if (text.trim() === '') throw new Objection(' is required');
  if (text.length > longestPath || text.includes('\0')) throw new Objection(' is not a path');
  const uploadsOnly = uploadsFolder !== undefined && !pass.trusted;

  if (widget === 'saveAs') {
    if (uploadsOnly && /[\\/]/.test(text)) throw new Objection(' takes only a file name here, without a folder');
    const path = withExtension(uploadsOnly ? safeFileName(text) : localPath(text), accept);
    if (uploadsOnly) return join((pass.checking ? undefined : saveFolder?.()) ?? uploadsFolder, path);
    if (statOf(path)?.isDirectory()) throw new Objection(`: '${path}' is a folder. Add a file name`);
    if (!isSavableName(basename(path))) throw new Objection(`: Windows allows no file named '${basename(path)}'`);
    if (!statOf(dirname(path))?.isDirectory()) throw new Objection(`: the folder '${dirname(path)}' does not exist`);
    return path;
  }

  const noun = widget === 'folder' ? 'folder' : 'file';
  const path = uploadsOnly ? uploadPath(text, uploadsFolder) : localPath(text);
  if (path === undefined) throw new Objection(` must be an uploaded ${noun}, not a path`);
  const stats = statOf(path);
  const shown = `'${uploadsOnly ? basename(path) : path}'`;
  if (!stats)
    throw new Objection(uploadsOnly ? `: the upload ${shown} is gone. Choose it again` : `: ${shown} does not exist`);
  if (stats.isDirectory() !== (noun === 'folder'))
    throw new Objection(`: ${shown} is ${noun === 'file' ? 'a folder, not a file' : 'a file, not a folder'}`);
  if (noun === 'file' && !isAccepted(path, accept)) throw wrongKind(path, accept);
  return path;
}

/** Also as file managers copy it: in quotes, with a line end, or as a file: address. */
function localPath(text: string): string {
  if (text !== text.trim() && statOf(text)) return resolve(text);
  const path = text.trim().replace(/^(["'])(.+)\1$/s, '$2');
  if (/^file:\/\//i.test(path)) return fileURLToPath(path);
  return resolve(/^~($|[\\/])/.test(path) ? join(homedir(), path.slice(1)) : path);
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (codeOf(error) === 'ENOTDIR') return undefined;
    throw new Objection(`: '${basename(path)}' cannot be reached: ${fileReason(error)}`);
  }
}

function withExtension(path: string, accept: string[]): string {
  if (isAccepted(path, accept) || statOf(path)?.isDirectory()) return path;
  if (/^\.[a-z][a-z\d]{0,4}$/i.test(extname(path))) throw wrongKind(path, accept);
  return path + accept[0];
}

function wrongKind(path: string, accept: string[]): Objection {
  const kinds = accept.length > 1 ? `${accept.slice(0, -1).join(', ')} or ${accept.at(-1)}` : accept[0];
  return new Objection(` must be a ${kinds} file, which '${basename(path)}' is not`);
}
