import { setTimeout } from 'node:timers/promises';
import { progress, stopSignal, z } from 'toolcrib';

export const address = z.url({ protocol: /^https?$/ });

export interface Reply {
  status: number;
  /** Undefined if the reply is not JSON, as when a proxy answers with a page. */
  body: unknown;
}

interface Request {
  base: string;
  path: string;
  authorization: string | undefined;
  body: unknown;
  /** Whether the reply says "not so fast", so that it is worth asking again. */
  isBusy(reply: Reply): boolean;
}

const tries = 4;
const longestWait = 60;

/** Posts JSON. A service that is busy is asked again, after as long as it says or else 1, 4 and 16 seconds. */
export async function post({ base, path, authorization, body, isBusy }: Request): Promise<Reply> {
  const url = new URL(base);
  url.pathname = url.pathname.replace(/\/*$/, path);
  const signal = stopSignal();
  const headers = { 'content-type': 'application/json', ...(authorization ? { authorization } : {}) };
  for (let attempt = 1; ; attempt++) {
    progress(`Asking ${url.host}`);
    let response: Response;
    let text: string;
    try {
      response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(body), signal });
      text = await response.text();
    } catch (cause) {
      signal.throwIfAborted();
      throw new Error(`${url.host} could not be reached. Check the network, and the address in Globals.`, { cause });
    }
    const reply = { status: response.status, body: parsed(text) };
    const asked = Number.parseFloat(response.headers.get('retry-after') ?? '');
    const seconds = asked >= 0 ? asked : 4 ** (attempt - 1);
    if (!isBusy(reply) || attempt === tries || seconds > longestWait) return reply;
    progress(`${url.host} is busy. Trying again in ${seconds} s`);
    await setTimeout(seconds * 1000, undefined, { signal });
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
