import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { Refusal } from '../exchange';

/** For a host name or an address, with or without the brackets of IPv6. */
export function isLoopback(host: string): boolean {
  return /^((.+\.)?localhost|(::ffff:)?127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/**
 * Another site can point a name of its own at this machine and so share an origin with us. It cannot do that with
 * an address, nor with a name that we know.
 */
export function isKnownHost(name: string, localAddress: string, allowedHosts: readonly string[]): boolean {
  if (isLoopback(name) || allowedHosts.some((allowed) => allowed.toLowerCase() === name)) return true;
  if (isLoopback(localAddress)) return false;
  const own = hostname().toLowerCase();
  return isIP(name.replace(/^\[|\]$/g, '')) !== 0 || name === own || name === `${own}.local`;
}

/** Refuses what another site made a browser send, whatever credentials came with it. */
export function checkOrigin({ headers, method, socket }: IncomingMessage, allowedHosts: readonly string[]): void {
  const host = headers.host?.toLowerCase() ?? '';
  const name = /^([\w.-]+|\[[\da-f:.]+\])(:\d+)?$/.exec(host)?.[1];
  if (!name || !isKnownHost(name, socket.localAddress ?? '', allowedHosts)) {
    throw new Refusal(403, `This server does not answer to the host name "${name ?? host}". Add it with --allow-host.`);
  }
  const { origin, 'sec-fetch-site': site = 'none' } = headers;
  const foreign = origin !== undefined && origin !== `http://${host}` && origin !== `https://${host}`;
  // A link from elsewhere may open a page, because opening one never starts a run.
  const followsLink = method === 'GET' && headers['sec-fetch-dest'] === 'document';
  if (foreign || (site !== 'none' && site !== 'same-origin' && !followsLink)) {
    throw new Refusal(403, 'Requests from another site are refused: the Origin is not this server.');
  }
}
