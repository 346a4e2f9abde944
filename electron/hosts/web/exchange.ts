import type { IncomingMessage, ServerResponse } from 'node:http';
import { inBytes } from '../../common/output-limits';
import { parseJsonInput } from '../../common/json-input';
import { messageOf } from '../../common/errors';
import { t } from '../../common/messages';
import { webLimits } from './limits';

/** One request and its response. */
export interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  /** Where the handler is mounted, with a slash at both ends. */
  basePath: string;
  /** What follows `basePath`, still URL-encoded. */
  path: string;
  query: URLSearchParams;
}

/** Thrown to answer with this status and a message for the client. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }
}

export function send(response: ServerResponse, status: number, type: string, body: string | Buffer): void {
  response.writeHead(status, { 'Content-Type': type, 'Content-Length': Buffer.byteLength(body) }).end(body);
}

export function sendJson(response: ServerResponse, status: number, value: unknown): void {
  send(response, status, 'application/json; charset=utf-8', JSON.stringify(value));
}

/** The body, refused as soon as it is known to be larger than `limit`. `file` is the name of an upload. */
export async function* bodyOf(request: IncomingMessage, limit: number, file?: string): AsyncGenerator<Buffer> {
  const refusal = (): Refusal =>
    new Refusal(
      413,
      file === undefined
        ? t('The request is larger than the limit of {size}.', { size: inBytes(limit) })
        : t('"{file}" is larger than the limit of {size}.', { file, size: inBytes(limit) }),
    );
  if (Number(request.headers['content-length']) > limit) throw refusal();
  let size = 0;
  // Destroying the request would take the connection with it, and the client would never read why.
  for await (const piece of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((size += piece.length) > limit) throw refusal();
    yield piece;
  }
}

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** An empty body stands for an empty object. */
export async function readJson(request: IncomingMessage & { body?: unknown }): Promise<unknown> {
  // A body parser of the surrounding server came first.
  if (request.readableEnded) return request.body ?? {};
  const pieces: Buffer[] = [];
  for await (const piece of bodyOf(request, webLimits.bodyBytes)) pieces.push(piece);
  let text: string;
  try {
    text = utf8.decode(Buffer.concat(pieces));
  } catch {
    throw new Refusal(400, 'The request body is not UTF-8 text.');
  }
  try {
    return text.trim() === '' ? {} : parseJsonInput(text, 'The request body');
  } catch (error) {
    throw new Refusal(400, messageOf(error));
  }
}
