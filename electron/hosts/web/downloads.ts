import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { t } from '../../common/messages';
import type { Engine } from '../../engine';
import { safeFileName } from '../../system/file-names';
import { runFileHeaders } from '../../system/served-files';
import { Refusal, type Exchange } from './exchange';

const gone = (): Refusal => new Refusal(404, t('There is no such output. Its run may have been deleted from history.'));

export function downloadHeaders(name: string): Record<string, string> {
  const encoded = encodeURIComponent(safeFileName(name)).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  const plain = safeFileName(name).replace(/[^\w .()-]/g, '_');
  const disposition = `attachment; filename="${plain}"; filename*=UTF-8''${encoded}`;
  return { ...runFileHeaders(name), 'Content-Disposition': disposition };
}

export async function sendFile({ request, response, query }: Exchange, path: string): Promise<void> {
  const size = await sizeOf(path);
  const name = query.get('name') ?? basename(path);
  response.writeHead(200, { ...downloadHeaders(name), ...runFileHeaders(path), 'Content-Length': size });
  if (request.method === 'HEAD') response.end();
  else await pipeline(createReadStream(path), response);
}

export async function sizeOf(path: string): Promise<number> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats?.isFile()) throw gone();
  return stats.size;
}

/** The engine names only the files of outputs and exports. */
export function outputPath(engine: Engine, runId: string, file: string): Promise<string> {
  return engine.runFilePath(runId, file).catch(() => Promise.reject(gone()));
}
