import { constants, copyFileSync, existsSync, linkSync, mkdirSync } from 'node:fs';
import { accessSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, sep } from 'node:path';
import { fileReason } from '../../common/errors';
import { inBytes, outputLimits } from '../../common/output-limits';
import type { Output } from '../../common/outputs';
import { storing, writeContent, type Write } from '../../system/content-writer';
import { readRange } from '../../system/file-pieces';
import { writeTableFile, type TableFormat } from '../../tables/write';
import type { Bytes } from '../../sdk/output-options';
import type { OutputRequest } from '../../sdk/output-request';
import { imageExtension, imageSize } from './image-facts';
import type { OutputStore } from './output-store';
import { readRows } from './table';
import { ownerOnlyFolder } from '../../system/owner-only';

export async function storeFile(request: OutputRequest & { kind: 'file' }, store: OutputStore): Promise<Output> {
  const { data } = request;
  const name = store.uniqueName(request.name);
  const file = `files/${name}`;
  if (typeof data === 'object' && 'path' in data) {
    checkSource(data.path, outputLimits.fileBytes);
    keepFile(data.path, file, store);
  } else if (typeof data === 'object' && 'rows' in data) {
    const { columns, rows, toCells } = readRows(data.rows, data.columns, (text) => text);
    const cells = (function* () {
      for (const row of rows) yield toCells(row);
    })();
    const format = extname(request.name).slice(1).toLowerCase() as TableFormat;
    writeFile(file, store, (write) => writeTableFile(format, columns, cells, write));
  } else {
    const bytes = await toBuffer(data);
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
    const kinds = 'PNG, JPEG, GIF, WebP, AVIF, BMP or SVG';
    throw new Error(`"${given}" is not a readable ${kinds} image. Use output.file for other files.`);
  }
  const { width = 0, height = 0 } = size;
  if (bytes.length > outputLimits.imageBytes || width * height > outputLimits.imagePixels) {
    const limit = `${outputLimits.imagePixels / 1e6} megapixels and ${inBytes(outputLimits.imageBytes)}`;
    throw new Error(`"${given}" is too large to show: the limit is ${limit}. Use output.file for it.`);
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
  let reason: string;
  try {
    accessSync(path, constants.R_OK);
    const facts = statSync(path);
    if (facts.isFile() && facts.size <= limit) return facts.size;
    if (facts.isFile()) reason = `it is larger than the limit of ${inBytes(limit)}`;
    else reason = facts.isDirectory() ? 'it is a folder' : 'it is not an ordinary file';
  } catch (error) {
    reason = fileReason(error);
  }
  throw new Error(`The output "${path}" cannot be used: ${reason}.`);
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

function writeFile(file: string, { runFolder: folder }: OutputStore, produce: (write: Write) => void): void {
  writeContent({ folder, file, inline: -1, limit: outputLimits.fileBytes }, produce);
}

async function toBuffer(data: string | Bytes): Promise<Buffer> {
  if (typeof data === 'string') return Buffer.from(data);
  if (ArrayBuffer.isView(data)) return Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  return Buffer.from('arrayBuffer' in data ? await data.arrayBuffer() : data);
}

function looksLikeText(start: Buffer): boolean {
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(start, { stream: true });
    return !text.includes('\0') && !text.startsWith('%PDF-');
  } catch {
    return false;
  }
}
