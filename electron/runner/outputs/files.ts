import { constants, copyFileSync, existsSync, linkSync, mkdirSync } from 'node:fs';
import { accessSync, readFileSync, realpathSync, statSync, type Stats } from 'node:fs';
import { basename, dirname, extname, join, sep } from 'node:path';
import { t } from '../../common/messages';
import { fileReason } from '../../common/errors';
import { inBytes, outputLimits } from '../../common/output-limits';
import type { Output } from '../../common/outputs';
import { storing, writeContent, type Write } from '../../system/content-writer';
import { readRange } from '../../system/file-pieces';
import type { Bytes } from '../../sdk/output-options';
import { holdsTable, type OutputRequest } from '../../sdk/output-request';
import { looksLikeText } from './bytes';
import { imageExtension, imageSize } from './image-facts';
import type { OutputStore } from './output-store';
import { writeRows } from './table';
import { ownerOnlyFolder } from '../../system/owner-only';

export async function storeFile(request: OutputRequest & { kind: 'file' }, store: OutputStore): Promise<Output> {
  const { data } = request;
  const name = store.uniqueName(request.name);
  const file = `files/${name}`;
  if (typeof data === 'object' && 'path' in data && !holdsTable(data)) {
    checkSource(data.path, outputLimits.fileBytes);
    keepFile(data.path, file, store);
  } else if (typeof data === 'object' && 'rows' in data) {
    writeFile(file, store, (write) => writeRows(extname(request.name).toLowerCase(), data, write));
  } else {
    // `readStreams` has already replaced a stream by its content.
    const bytes = await toBuffer(data as string | Bytes);
    writeFile(file, store, (write) => write(bytes));
  }
  const path = join(store.runFolder, file);
  return { kind: 'file', name, file, size: statSync(path).size, isText: looksLikeText(readRange(path, 0, 4096)) };
}

export async function storeImage(request: OutputRequest & { kind: 'image' }, store: OutputStore): Promise<Output> {
  const { data } = request;
  const path = typeof data === 'object' && 'path' in data ? data.path : undefined;
  if (path !== undefined) checkSource(path, outputLimits.imageBytes);
  const bytes = path === undefined ? await toBuffer(data as string | Bytes) : readFileSync(path);
  const given = request.name || (path && basename(path)) || request.title?.replace(/[\\/]/g, '-') || 'image';

  const extension = imageExtension(bytes);
  const size = extension && imageSize(bytes, extension);
  if (!size) {
    throw new Error(
      t('"{name}" is not a readable PNG, JPEG, GIF, WebP, AVIF, BMP or SVG image. Use output.file for other files.', {
        name: given,
      }),
    );
  }
  const { width = 0, height = 0 } = size;
  if (bytes.length > outputLimits.imageBytes || width * height > outputLimits.imagePixels) {
    throw new Error(
      t('"{name}" is too large to show: the limit is {megapixels} megapixels and {size}. Use output.file for it.', {
        name: given,
        megapixels: outputLimits.imagePixels / 1e6,
        size: inBytes(outputLimits.imageBytes),
      }),
    );
  }

  // Hosts serve and open a file by its extension, so that must tell the truth.
  const fits = extname(given).toLowerCase().replace('jpeg', 'jpg') === `.${extension}`;
  const stem = given.replace(/\.(png|jpe?g|gif|webp|avif|bmp|svg)$/i, '');
  const name = store.uniqueName(fits ? given : `${stem}.${extension}`);
  const file = `files/${name}`;
  writeFile(file, store, (write) => write(bytes));
  return { kind: 'image', name, file, size: bytes.length, ...size, ...(request.dpi && { dpi: request.dpi }) };
}

/** The size of a file that a script named, or a plain message. */
export function checkSource(path: string, limit: number): number {
  let facts: Stats;
  try {
    accessSync(path, constants.R_OK);
    facts = statSync(path);
  } catch (error) {
    throw new Error(t('The output "{path}" cannot be used: {reason}.', { path, reason: fileReason(error) }), {
      cause: error,
    });
  }
  if (facts.isDirectory()) throw new Error(t('The output "{path}" cannot be used: it is a folder.', { path }));
  if (!facts.isFile()) throw new Error(t('The output "{path}" cannot be used: it is not an ordinary file.', { path }));
  if (facts.size <= limit) return facts.size;
  throw new Error(
    t('The output "{path}" cannot be used: it is larger than the limit of {limit}.', { path, limit: inBytes(limit) }),
  );
}

export function keepFile(path: string, file: string, { runFolder, tempFolder }: OutputStore): void {
  const source = realpathSync(path);
  const target = join(runFolder, file);
  storing(() => mkdirSync(dirname(target), ownerOnlyFolder));
  if (existsSync(tempFolder) && source.startsWith(realpathSync(tempFolder) + sep)) {
    try {
      // As cheap as a move, since the folder is about to be removed, and the file can be returned twice.
      return linkSync(source, target);
    } catch {
      // Another disk, or one without links.
    }
  }
  storing(() => copyFileSync(source, target, constants.COPYFILE_FICLONE));
}

export function writeFile(file: string, { runFolder: folder }: OutputStore, produce: (write: Write) => void): void {
  writeContent({ folder, file, inline: -1, limit: outputLimits.fileBytes }, produce);
}

export async function toBuffer(data: string | Bytes): Promise<Buffer> {
  if (typeof data === 'string') return Buffer.from(data);
  if (ArrayBuffer.isView(data)) return Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  return Buffer.from('arrayBuffer' in data ? await data.arrayBuffer() : data);
}
