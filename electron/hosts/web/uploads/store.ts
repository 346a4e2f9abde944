import { randomBytes } from 'node:crypto';
import { mkdir, open, rm, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf, fileReason } from '../../../common/errors';
import { uploadPrefix } from '../../../common/fields';
import { t } from '../../../common/messages';
import { inBytes } from '../../../common/output-limits';
import { numberedName, safeFileName } from '../../../system/file-names';
import { Refusal } from '../exchange';
import { webLimits } from '../limits';
import { ownerOnlyFolder } from '../../../system/owner-only';

interface Upload {
  id: string;
  /** The file or folder that the reference stands for. */
  name: string;
  isFolder: boolean;
  bytes: number;
  files: number;
  receiving: number;
}

export interface UploadStore {
  readonly isEmpty: boolean;
  /**
   * Stores one file and returns its reference. A `name` with slashes makes a folder, to which `into` adds more files;
   * one that ends in a slash makes only the folder.
   */
  receive(name: string, body: AsyncIterable<Buffer>, into?: string): Promise<{ id: string; reference: string }>;
  keepOnly(ids: Set<string>): Promise<void>;
}

export function createUploadStore(folder: string, capacity: { bytes: number; files: number }): UploadStore {
  const uploads = new Map<string, Upload>();
  const total = { bytes: 0, files: 0 };

  function take(upload: Upload, bytes: number, files: number): void {
    for (const tally of [upload, total]) {
      tally.bytes += bytes;
      tally.files += files;
    }
    if (bytes + files > 0 && (total.bytes > capacity.bytes || total.files > capacity.files)) {
      const message = t(
        'The server keeps no more than {size} or {count, plural, one {# file} other {# files}} of uploads at once. Try again later.',
        { size: inBytes(capacity.bytes), count: capacity.files },
      );
      throw new Refusal(507, message);
    }
  }

  async function write(upload: Upload, parent: string, name: string, body: AsyncIterable<Buffer>): Promise<void> {
    const [file, path] = await createFile(parent, name);
    let size = 0;
    try {
      for await (const piece of body) {
        size += piece.length;
        take(upload, piece.length, 0);
        await file.appendFile(piece);
      }
      await file.close();
    } catch (error) {
      // Half a file must never pass for a whole one.
      take(upload, -size, 0);
      await file.close().catch(() => {});
      await rm(path, { force: true });
      throw error;
    }
  }

  async function remove(reference: string, upload: Upload): Promise<void> {
    uploads.delete(reference);
    take(upload, -upload.bytes, -upload.files);
    // What Windows will not let go of now goes with the whole folder when the engine closes.
    await rm(join(folder, upload.id), { recursive: true, force: true }).catch(() => {});
  }

  return {
    get isEmpty() {
      return uploads.size === 0;
    },
    async receive(name, body, into) {
      const { folders, file } = partsOf(name);
      const top = folders[0] ?? file ?? '';
      const id = randomBytes(12).toString('hex');
      const reference = into ?? `${uploadPrefix}${id}/${top}`;
      if (!into)
        uploads.set(reference, { id, name: top, isFolder: folders.length > 0, bytes: 0, files: 0, receiving: 0 });
      const upload = uploads.get(reference);
      if (!upload) throw new Refusal(404, t('The folder to add to is not on the server. Upload it again.'));
      if (into && !(upload.isFolder && folders[0] === upload.name)) {
        throw new Refusal(400, 'To add to an uploaded folder, "name" must start with that folder\'s name and a slash.');
      }
      upload.receiving++;
      try {
        take(upload, 0, 1);
        const parent = join(folder, upload.id, ...folders);
        await mkdir(parent, ownerOnlyFolder);
        if (file !== undefined) await write(upload, parent, file, body);
        return { id: upload.id, reference };
      } catch (error) {
        if (into) take(upload, 0, -1);
        else await remove(reference, upload);
        throw error instanceof Refusal
          ? error
          : new Refusal(507, t('"{file}" could not be stored: {reason}.', { file: name, reason: fileReason(error) }));
      } finally {
        upload.receiving--;
      }
    },
    async keepOnly(ids) {
      const unneeded = [...uploads].filter(([, { id, receiving }]) => receiving === 0 && !ids.has(id));
      await Promise.all(unneeded.map(([reference, upload]) => remove(reference, upload)));
    },
  };
}

function partsOf(name: string): { folders: string[]; file?: string } {
  const folders = name.split('/');
  const file = folders.pop();
  if (!name || folders.includes('') || [...folders, file].some((part) => part === '.' || part === '..')) {
    throw new Refusal(
      400,
      'Give the file a name, such as ?name=jobs.csv, or a path within a folder: ?name=jobs/1.csv.',
    );
  }
  if (folders.length > webLimits.uploadFolderDepth) {
    throw new Refusal(
      400,
      t('An uploaded folder can be at most {levels} levels deep.', { levels: webLimits.uploadFolderDepth }),
    );
  }
  return { folders: folders.map(safeFileName), file: file ? safeFileName(file) : undefined };
}

/** Two names in an uploaded folder can be the same here, by case or once made safe. */
async function createFile(folder: string, name: string): Promise<[FileHandle, string]> {
  for (let number = 1; ; number++) {
    const path = join(folder, numberedName(name, number));
    try {
      return [await open(path, 'wx', 0o600), path];
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
  }
}
