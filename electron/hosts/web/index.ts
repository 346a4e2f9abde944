import type { IncomingMessage, ServerResponse } from 'node:http';
import { createEngine } from '../../engine';
import { apiRoutes } from './api-routes';
import { createDispatcher } from './dispatch';
import type { HandlerOptions } from './options';
import { pageRoutes } from './page-routes';
import { createUploads } from './uploads';

export type { HandlerOptions };

export interface Handler {
  /** A request outside the base path goes to `next`, or is answered with 404 when there is none. */
  (request: IncomingMessage, response: ServerResponse, next?: () => void): void;
  /** Stops the runs, ends the open responses and deletes the uploads. */
  close(): Promise<void>;
}

/** Browser mode and the JSON API for one scripts folder, as a listener for `node:http` or a middleware. */
export async function createHandler(options: HandlerOptions): Promise<Handler> {
  checkOptions(options);
  const { scripts, home, language, reload = true, maxUploadMegabytes } = options;
  const engine = createEngine({ home, language, bundleFolder: __dirname, watch: reload, uploads: true });
  try {
    await engine.openFolder(scripts);
  } catch (error) {
    await engine.close();
    throw error;
  }
  const uploads = createUploads(engine, maxUploadMegabytes);
  const routes = [...apiRoutes(engine, uploads), ...pageRoutes(engine, uploads, __dirname)];
  const { dispatch, close } = createDispatcher(options, routes, engine.log);
  let closing: Promise<void> | undefined;
  return Object.assign(dispatch, {
    close() {
      uploads.close();
      return (closing ??= close(engine.close));
    },
  });
}

function checkOptions({ scripts, token, basePath = '', rateLimit, maxUploadMegabytes }: HandlerOptions): void {
  if (typeof scripts !== 'string' || !scripts) throw new TypeError('"scripts" must name the scripts folder.');
  if (typeof token !== 'string' || !/^[!-~]+( +[!-~]+)*$/.test(token)) {
    throw new TypeError('The token must be ASCII text that neither starts nor ends with a space, to fit a header.');
  }
  if (!/^(\/[\w.~%@-]+)*\/?$/.test(basePath)) throw new TypeError('"basePath" must be a path such as /workshop.');
  for (const [name, value] of Object.entries({ rateLimit, maxUploadMegabytes })) {
    if (value !== undefined && !(value > 0)) throw new TypeError(`"${name}" must be a number above 0.`);
  }
}
