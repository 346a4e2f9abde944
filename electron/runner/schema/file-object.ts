// z.file() takes a File, where everything else passes files as paths.
import { Blob } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { fileReason } from '../../common/errors';
import { t } from '../../common/messages';
import { quoted } from '../../common/text-parsers';
import { afterName, FieldError } from './marks';

const extensionsByType: Record<string, string> = {
  'image/png': '.png',
  'image/jpeg': '.jpg .jpeg',
  'image/gif': '.gif',
  'image/webp': '.webp',
  'image/avif': '.avif',
  'image/bmp': '.bmp',
  'image/tiff': '.tif .tiff',
  'image/svg+xml': '.svg',
  'text/plain': '.txt .log',
  'text/csv': '.csv',
  'text/tab-separated-values': '.tsv',
  'text/markdown': '.md',
  'text/html': '.html .htm',
  'application/json': '.json',
  'application/xml': '.xml',
  'application/pdf': '.pdf',
  'application/zip': '.zip',
  'application/msword': '.doc',
  'application/vnd.ms-excel': '.xls',
  'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet': '.xlsx',
  'application/vnd.openxmlformats-officedocument.wordprocessingml.document': '.docx',
  'audio/mpeg': '.mp3',
  'audio/wav': '.wav',
  'audio/ogg': '.ogg',
  'video/mp4': '.mp4',
  'video/webm': '.webm',
};

/** Empty, which accepts any file, as soon as one of the media types is not known here. */
export function extensionsOfTypes(types: string[]): string[] {
  const known = types.every((type) => Object.hasOwn(extensionsByType, type));
  return known ? types.flatMap((type) => extensionsByType[type]?.split(' ') ?? []) : [];
}

/** Node 18 has no global File, and warns when its own class is used. */
function fileClass(): typeof File {
  globalThis.File ??= class File extends Blob {
    readonly name: string;
    readonly lastModified: number;
    constructor(parts: Uint8Array[], name: string, options: { type: string; lastModified: number }) {
      super(parts, options);
      this.name = name;
      this.lastModified = options.lastModified;
    }
  } as unknown as typeof File;
  return globalThis.File;
}

export function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new FieldError(
      afterName(t('{file} cannot be read: {reason}', { file: quoted(basename(path)), reason: fileReason(error) })),
    );
  }
}

const readers = ['text', 'arrayBuffer', 'bytes', 'stream', 'slice'] as const;

/** A `lazy` File has its name, type and size, but is read only if a check asks for its content. */
export function openFile(path: string, lazy: boolean): File {
  const { size, mtimeMs } = statSync(path);
  const extension = extname(path).toLowerCase();
  const [type = ''] = Object.entries(extensionsByType).find(([, known]) => known.split(' ').includes(extension)) ?? [];
  const parts = lazy ? [] : [new Uint8Array(readBytes(path))];
  const file = new (fileClass())(parts, basename(path), { type, lastModified: Math.round(mtimeMs) });
  if (!lazy) return file;
  for (const name of readers) {
    Object.defineProperty(file, name, { value: (...range: []) => openFile(path, false)[name](...range) });
  }
  return Object.defineProperty(file, 'size', { value: size });
}
