import { readFileSync } from 'node:fs';
import { messageOf } from '../common/errors';

/** Stands in for NODE_EXTRA_CA_CERTS, which the packaged app's Electron removes from the environment. */
const certificatesVariable = 'TOOLCRIB_EXTRA_CA_CERTS';
const thisMachine = ['localhost', '127.0.0.1', '[::1]'];

/** These are newer than Node 22.18, and hold for one thread. */
type RecentTls = typeof import('node:tls') & {
  getCACertificates?(kind: 'default' | 'system'): string[];
  setDefaultCACertificates?(certificates: string[]): void;
};
interface RecentHttp {
  setGlobalProxyFromEnv?(env: NodeJS.ProcessEnv): unknown;
}

/** Lets `fetch`, `http` and `https` use the workstation's certificates and proxy. */
export function followNetworkSettings(onProblem: (problem: string) => void): void {
  // Spares older versions, which can do neither, from loading these modules.
  if (parseInt(process.versions.node) < 22) return;
  function attempt(name: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      onProblem(`${name} could not be used: ${messageOf(error)}`);
    }
  }
  attempt('The proxy setting', () => followProxy(process.env));

  const tls = require('node:tls') as RecentTls;
  const { createSecureContext, getCACertificates: listed, setDefaultCACertificates: trust } = tls;
  if (!listed || !trust) return;
  const add = (certificates: string[]): void => trust([...listed('default'), ...certificates]);
  let isPrepared = false;
  // Reading the system's store takes tens of milliseconds, so it waits for the first secure connection.
  tls.createSecureContext = (options) => {
    if (!isPrepared) {
      isPrepared = true;
      const { NODE_USE_SYSTEM_CA: useSystem, [certificatesVariable]: file } = process.env;
      if (useSystem !== '0') attempt("The system's certificates", () => add(listed('system')));
      if (file) attempt(certificatesVariable, () => add(certificatesIn(file)));
    }
    return createSecureContext(options);
  };
}

function certificatesIn(file: string): string[] {
  const found = readFileSync(file, 'latin1').match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g);
  if (!found) throw new Error(`${file} holds no certificate in PEM format.`);
  return found;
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
