import { app, protocol } from 'electron';
import { open, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { contentType, imageType, pagePolicy, runFileHeaders } from '../../system/served-files';
import type { Desktop } from './desktop';

const scheme = 'toolcrib';
export const pageUrl = `${scheme}://app/`;

/** Must be called before the app is ready. */
export function registerScheme(): void {
  const privileges = { standard: true, secure: true, supportFetchAPI: true, stream: true, codeCache: true };
  protocol.registerSchemesAsPrivileged([{ scheme, privileges }]);
  // It holds the app's title, and a header with other letters than these fails every request to the scheme.
  app.userAgentFallback = app.userAgentFallback.replace(/[^ -~]/g, '');
}

/** All that the page can load: its own files, a run's outputs, and images that the user picked. */
export function servePage({ engine, picked }: Pick<Desktop, 'engine' | 'picked'>, pageFolder: string): void {
  async function respond({ host, pathname, searchParams }: URL): Promise<Response | undefined> {
    if (host !== 'app') return undefined;
    const ownFile = pathname === '/' ? 'index.html' : /^\/(assets\/\w[\w.-]*)$/.exec(pathname)?.[1];
    if (ownFile) {
      const headers = { 'Content-Type': contentType(ownFile), 'Content-Security-Policy': pagePolicy };
      return new Response(await readFile(join(pageFolder, ownFile)), { headers });
    }
    const [, runId, file] = /^\/runs\/([\w-]+)\/(.+)$/.exec(pathname) ?? [];
    if (runId && file) return stream(await engine.runFilePath(runId, decodeURIComponent(file)));
    const path = pathname === '/preview' ? searchParams.get('path') : null;
    return path && picked.has(path) && imageType(path) ? stream(path) : undefined;
  }

  protocol.handle(scheme, async ({ url }) => {
    const response = await respond(new URL(url)).catch(() => undefined);
    return response ?? new Response('Not found', { status: 404 });
  });
}

async function stream(path: string): Promise<Response> {
  const body = Readable.toWeb((await open(path)).createReadStream());
  return new Response(body as ReadableStream, { headers: runFileHeaders(path) });
}
