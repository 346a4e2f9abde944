import type { IncomingMessage, ServerResponse } from 'node:http';
import { toErrorData } from '../../common/errors';
import { t } from '../../common/messages';
import { Refusal, sendJson, type Exchange } from './exchange';
import { createGuard } from './guard';
import type { HandlerOptions } from './options';
import { sendRefusalPage } from './page';
import { pagePaths } from './page-routes';
import { follow, type Route } from './routes';

const everyResponse = Object.entries({
  'Cache-Control': 'no-store',
  'X-Content-Type-Options': 'nosniff',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
});

const lingerMilliseconds = 5000;

export interface Dispatcher {
  dispatch(request: IncomingMessage, response: ServerResponse, next?: () => void): void;
  /** Takes no more requests, waits for `finish`, then ends the responses that are still open. */
  close(finish: () => Promise<void>): Promise<void>;
}

/** Takes each request through the guard to its route, and turns whatever is thrown into an answer. */
export function createDispatcher(options: HandlerOptions, routes: Route[], log: (text: string) => void): Dispatcher {
  const basePath = (options.basePath ?? '').replace(/\/?$/, '/');
  const guard = createGuard(options);
  const open = new Set<ServerResponse>();
  let closed = false;

  async function answer(exchange: Exchange): Promise<void> {
    const { request, response, path } = exchange;
    const isPage = request.method === 'GET' && pagePaths.test(path);
    for (const [name, value] of everyResponse) response.setHeader(name, value);
    open.add(response.once('close', () => open.delete(response)));
    try {
      if (closed) throw new Refusal(503, t('The server is shutting down.'));
      if (guard(exchange, isPage) === 'admitted') await follow(routes, exchange);
    } catch (error) {
      if (response.headersSent || response.destroyed) return void response.destroy();
      const { message, stack } = toErrorData(error);
      if (!(error instanceof Refusal)) log(`A request failed: ${stack ?? message}`);
      refuse(exchange, error instanceof Refusal ? error : new Refusal(500, message), isPage);
    }
  }

  return {
    dispatch(request: IncomingMessage & { originalUrl?: string }, response, next) {
      // Express and Connect cut the mount path from `url`.
      const [, pathname = '', search] = /^([^?]*)(.*)$/s.exec(request.originalUrl ?? request.url ?? '') ?? [];
      if (`${pathname}/`.startsWith(basePath)) {
        const path = pathname.slice(basePath.length);
        void answer({ request, response, basePath, path, query: new URLSearchParams(search) });
      } else if (next) next();
      else sendJson(response, 404, { error: { message: `There is nothing at ${pathname}.` } });
    },
    async close(finish) {
      closed = true;
      await finish();
      // Clients whose runs were just stopped get their answers first.
      await new Promise(setImmediate);
      for (const response of open) if (!response.writableEnded) response.destroy();
    },
  };
}

function refuse(exchange: Exchange, refusal: Refusal, isPage: boolean): void {
  const { request, response } = exchange;
  for (const [name, value] of Object.entries(refusal.headers)) response.setHeader(name, value);
  if (isPage) sendRefusalPage(exchange, refusal);
  else sendJson(response, refusal.status, { error: { message: refusal.message } });
  if (request.complete) return void request.resume();
  // Many clients read the answer only after they have sent everything, so the rest is discarded for a while.
  const linger = setTimeout(() => request.destroy(), lingerMilliseconds).unref();
  request.once('end', () => clearTimeout(linger)).resume();
}
