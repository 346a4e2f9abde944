import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { hostname } from 'node:os';
import { resolve } from 'node:path';
import { codeOf, fileReason } from '../../../common/errors';
import { createHandler } from '../../web';
import { isLoopback } from '../../web/guard/origin';
import { command, positiveNumber, UsageError } from '../command-line';
import { interrupted } from '../interruption';
import { scriptsFolder } from '../scripts-folder';
import { print, say } from '../terminal/streams';

const usualPort = 4747;
const shortestSafeToken = 16;

const options = {
  scripts: 'text',
  language: 'text',
  port: 'text',
  host: 'text',
  'no-reload': 'flag',
  'allow-host': 'texts',
  'rate-limit': 'text',
  'max-upload': 'text',
} as const;

export const serve = command('serve', { options }, async (given) => {
  const { env } = process;
  const host = (given.host ?? (env.HOST || '127.0.0.1')).replace(/^\[(.*)\]$/, '$1');
  const port = portIn(given.port ?? (env.PORT || undefined));
  const token = env.TOOLCRIB_TOKEN || randomBytes(24).toString('hex');
  // Scripts inherit the environment, and one that prints it would leave the token in history.
  delete env.TOOLCRIB_TOKEN;
  const scripts = scriptsFolder(given.scripts);
  const handler = await createHandler({
    scripts,
    token,
    language: given.language,
    reload: !given['no-reload'],
    allowedHosts: [host, ...(given['allow-host'] ?? [])],
    rateLimit: positiveNumber(given['rate-limit'], '--rate-limit'),
    maxUploadMegabytes: positiveNumber(given['max-upload'], '--max-upload'),
  });
  // Node would end any request after five minutes, a large upload too.
  const server = createServer({ requestTimeout: 0, headersTimeout: 60_000 }, handler);
  try {
    await listen(server, host, port);
    const { warnings, url } = announcement(server.address() as AddressInfo, host, token);
    warnings.forEach(say);
    say(`Serving ${resolve(scripts)} until you press Ctrl+C. This address signs in:`);
    print(url);
    await interrupted;
  } finally {
    server.close();
    await handler.close();
  }
  return 0;
});

/** The address that signs in, and what to know before passing it on. */
export function announcement(
  { address, port }: Pick<AddressInfo, 'address' | 'port'>,
  host: string,
  token: string,
): { url: string; warnings: string[] } {
  const name = address === '0.0.0.0' || address === '::' ? hostname() : host.includes(':') ? `[${host}]` : host;
  const url = `http://${name}:${port}/?token=${encodeURIComponent(token)}`;
  if (isLoopback(address)) return { url, warnings: [] };
  const warnings = [
    `Warning: listening on ${address}, beyond loopback, with no TLS. Anyone on the network can read the token and the data. Put a proxy with TLS in front.`,
    ...(token.length < shortestSafeToken ? ['Warning: TOOLCRIB_TOKEN is short enough to guess.'] : []),
  ];
  return { url, warnings };
}

function portIn(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new UsageError(`The port must be a whole number from 0 to 65535, not "${text}".`);
}

async function listen(server: Server, host: string, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? usualPort, host), 'listening');
  } catch (error) {
    const code = codeOf(error);
    if (code === 'EADDRINUSE' && port === undefined) return listen(server, host, 0);
    const reason =
      code === 'EADDRINUSE'
        ? 'another program is using that port. Choose another with --port'
        : code === 'EADDRNOTAVAIL' || code === 'ENOTFOUND'
          ? 'that is not an address of this machine'
          : fileReason(error);
    throw new Error(`Cannot listen on ${host}, port ${port ?? usualPort}: ${reason}.`, { cause: error });
  }
}
