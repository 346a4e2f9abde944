import { once } from 'node:events';
import { createServer, request, type IncomingHttpHeaders } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { HandlerOptions } from '../../electron/hosts/web';
import { dist, tempFolder } from '../support/folders';

export const { createHandler }: typeof import('../../electron/hosts/web') = createRequire(__filename)(
  join(dist, 'server.js'),
);

export const token = 'a-token-for-tests';
export type TestServer = Awaited<ReturnType<typeof mount>>;

interface Asking {
  method?: string;
  body?: string | Buffer;
  /** In place of the token. */
  headers?: Record<string, string>;
}

/** Unlike fetch, it sends the path and the Host header exactly as given. */
export function ask(
  port: number,
  path: string,
  { body, method = body === undefined ? 'GET' : 'POST', headers }: Asking = {},
) {
  return new Promise<{ status: number; headers: IncomingHttpHeaders; bytes: Buffer; text: string; json: any }>(
    (resolve, reject) => {
      const options = {
        host: '127.0.0.1',
        port,
        path,
        method,
        headers: headers ?? { authorization: `Bearer ${token}` },
      };
      request(options, async (response) => {
        const bytes = Buffer.concat(await response.toArray());
        const json = response.headers['content-type']?.includes('json') ? JSON.parse(String(bytes)) : undefined;
        resolve({ status: response.statusCode!, headers: response.headers, bytes, text: String(bytes), json });
      })
        .on('error', reject)
        .end(body);
    },
  );
}

/** The built handler inside a server of the test's own, on loopback. */
export async function mount(scripts: string, options: Partial<HandlerOptions> = {}) {
  const home = tempFolder();
  const start = () => createHandler({ scripts, token, home, ...options });
  let handler = await start();
  const server = createServer((request, response) =>
    handler(request, response, () => response.end('the other server')),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const base = options.basePath ?? '';
  return {
    home,
    port,
    origin: `http://127.0.0.1:${port}`,
    dropConnections: () => server.closeAllConnections(),
    ask: (path: string, asking?: Asking) => ask(port, path, asking),
    run: (tool: string, input: unknown = {}, query = '') =>
      ask(port, `${base}/api/tools/${encodeURIComponent(tool)}/run${query}`, { body: JSON.stringify(input) }),
    upload: (name: string, body: string | Buffer, into = '') =>
      ask(port, `${base}/api/uploads?${new URLSearchParams({ name, into })}`, { body }),
    async restart() {
      await handler.close();
      handler = await start();
    },
    async close() {
      await handler.close();
      server.close();
      server.closeAllConnections();
    },
  };
}
