import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http, { createServer, type Server } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { connect, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import tls from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { cli } from '../support/cli';
import { tempFolder } from '../support/folders';

const folder = tempFolder({
  'ask.ts': `import http from 'node:http'; import https from 'node:https'; import { text } from 'node:stream/consumers';
    export async function ask(urls: string[]) {
      const get = (url: string) => new Promise<http.IncomingMessage>((resolve, reject) =>
        (url.startsWith('https') ? https : http).get(url, resolve).on('error', reject)).then(text);
      const both = urls.flatMap((url) => [get(url), fetch(url).then((reply) => reply.text())]);
      return (await Promise.all(both.map((each) => each.catch((error) => (error.cause ?? error).code)))).join();
    }`,
});
const ask = (urls: string[], env: Record<string, string>) =>
  cli(['run', 'ask', '--scripts', folder, ...urls.map((url) => `urls=${url}`)], { env });

async function portOf(server: Server) {
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}

const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(folder, name));
const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=shop -addext subjectAltName=IP:127.0.0.1`;
const canTrust =
  'setDefaultCACertificates' in tls &&
  spawnSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert]).status === 0;

test.skipIf(!canTrust)("an intranet's certificate can be trusted (needs Node 24 and openssl)", async () => {
  const server = createSecureServer({ key: readFileSync(key), cert: readFileSync(cert) }, (_, reply) =>
    reply.end('ok'),
  );
  const urls = [`https://127.0.0.1:${await portOf(server)}`];
  const refused = await ask(urls, { TOOLCRIB_EXTRA_CA_CERTS: key });
  expect(refused.stdout).toBe('DEPTH_ZERO_SELF_SIGNED_CERT,DEPTH_ZERO_SELF_SIGNED_CERT\n');
  expect(refused.stderr).toContain('holds no certificate');
  expect((await ask(urls, { TOOLCRIB_EXTRA_CA_CERTS: cert })).stdout).toBe('ok,ok\n');
  // On Linux this variable names the system's store, which Node reads only when it is told to.
  if (process.platform === 'linux') expect((await ask(urls, { SSL_CERT_FILE: cert })).stdout).toBe('ok,ok\n');
});

test.skipIf(!('setGlobalProxyFromEnv' in http))(
  'a proxy is used, but not for this machine (needs Node 24)',
  async () => {
    const direct = await portOf(createServer((_, reply) => reply.end('direct')));
    const proxy = createServer((_, reply) => reply.end('proxied'));
    const port = await portOf(proxy);
    // A tunnel leads back to the proxy itself, whatever it was asked for.
    proxy.on('connect', (_, socket) => {
      const inner = connect(port, '127.0.0.1', () => socket.write('HTTP/1.1 200 OK\r\n\r\n'));
      for (const each of [inner, socket]) each.on('error', () => {});
      inner.pipe(socket).pipe(inner);
    });
    const urls = [`http://127.0.0.2:${direct}`, `http://127.0.0.1:${direct}`];
    const env = { http_proxy: `127.0.0.1:${port}`, no_proxy: '', NO_PROXY: '' };
    expect((await ask(urls, env)).stdout).toBe('proxied,proxied,direct,direct\n');
  },
);
