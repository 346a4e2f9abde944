import { readFileSync } from 'node:fs';
import { messageOf } from '../common/errors';

/** Stands in for NODE_EXTRA_CA_CERTS, which the packaged app's Electron removes from the environment. */
const certificatesVariable = 'TOOLCRIB_EXTRA_CA_CERTS';
const thisMachine = ['localhost', '127.0.0.1', '[::1]'];

/** Both are newer than Node 22.18, and hold for one thread. */
interface RecentTls {
  getCACertificates?(kind: 'default'): string[];
  setDefaultCACertificates?(certificates: string[]): void;
}
interface RecentHttp {
  setGlobalProxyFromEnv?(env: NodeJS.ProcessEnv): unknown;
}

/**
 * Lets `fetch`, `http` and `https` use the workstation's proxy and extra certificates. Nothing is loaded where none is
 * set. Returns what is wrong with the settings, for the log of each run.
 */
export function followNetworkSettings(env = process.env): string[] {
  const steps = { [certificatesVariable]: trustExtraCertificates, 'The proxy setting': followProxy };
  return Object.entries(steps).flatMap(([name, step]) => {
    try {
      step(env);
      return [];
    } catch (error) {
      return `${name} is ignored: ${messageOf(error)}`;
    }
  });
}

function trustExtraCertificates(env: NodeJS.ProcessEnv): void {
  const file = env[certificatesVariable];
  if (!file) return;
  const tls = require('node:tls') as RecentTls;
  if (!tls.getCACertificates || !tls.setDefaultCACertificates)
    throw new Error('this version of Node needs NODE_EXTRA_CA_CERTS instead.');
  const extra = readFileSync(file, 'latin1').match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g);
  if (!extra) throw new Error(`${file} holds no certificate in PEM format.`);
  tls.setDefaultCACertificates([...tls.getCACertificates('default'), ...extra]);
}

function followProxy(env: NodeJS.ProcessEnv): void {
  const read = (name: string): string | undefined => env[name] || env[name.toUpperCase()];
  // curl and Python take `proxy:8080` too, so it is often written that way.
  const address = (name: string): string | undefined => read(name)?.replace(/^(?!\w+:\/\/)/, 'http://');
  const proxies = { http_proxy: address('http_proxy'), https_proxy: address('https_proxy') };
  if ((!proxies.http_proxy && !proxies.https_proxy) || env.NODE_USE_ENV_PROXY === '0' || read('no_proxy') === '*')
    return;
  const direct = [...thisMachine, read('no_proxy') ?? []].flat().join(',');
  (require('node:http') as RecentHttp).setGlobalProxyFromEnv?.({ ...proxies, no_proxy: direct });
}
