// Tells a request that is in flight from a connection that is only open.
import { subscribe } from 'node:diagnostics_channel';
import type { ClientRequest, IncomingMessage } from 'node:http';
import { Socket } from 'node:net';
import { t } from '../../common/messages';
import { belongsToRun, isForeign } from './resources';
import { patience, type Work } from './work';

/** As undici, which is behind `fetch`, publishes it. */
interface FetchRequest {
  origin: string | URL;
  upgrade?: string | null;
  completed: boolean;
  aborted: boolean;
}

type Connection = Socket & {
  _host?: string | null;
  _handle?: { writeQueueSize?: number };
  _httpMessage?: (ClientRequest & { res?: IncomingMessage | null }) | null;
  _readableState: { pipes: unknown[] };
};

const fetches = new Map<FetchRequest, { socket?: Socket; answered?: boolean }>();
/** How much each connection had received when it was last written to, and when that was. */
const lastWrites = new WeakMap<Socket, { bytesRead: number; at: number; byRun: boolean }>();

export function trackConnections(): void {
  const on = (name: string, listener: (message: { request: FetchRequest; socket?: Socket }) => unknown): void =>
    subscribe(`undici:${name}`, (message) => listener(message as Parameters<typeof listener>[0]));
  on('request:create', ({ request }) => !request.upgrade && belongsToRun() && fetches.set(request, {}));
  on('client:sendHeaders', ({ request, socket }) => Object.assign(fetches.get(request) ?? {}, { socket }));
  on('request:headers', ({ request }) => Object.assign(fetches.get(request) ?? {}, { answered: true }));
  for (const name of ['request:trailers', 'request:error']) on(name, ({ request }) => fetches.delete(request));

  Socket.prototype.write = new Proxy(Socket.prototype.write, {
    apply(write, socket: Socket, values) {
      lastWrites.set(socket, { bytesRead: socket.bytesRead, at: performance.now(), byRun: belongsToRun() });
      return Reflect.apply(write, socket, values);
    },
  });
}

/** `isWatched` says whether a key was listed before in this wait: a conversation is followed until it falls silent. */
export function connectionWork(handles: unknown[], isWatched: (key: unknown) => boolean): Work[] {
  const work: Work[] = [];
  for (const [request, { socket, answered }] of fetches) {
    if (request.completed || request.aborted || socket?.destroyed) fetches.delete(request);
    else if (!(answered && socket && isBodyUnread(socket)))
      work.push(inFlight(request, socket, new URL(request.origin).host));
  }
  for (const handle of handles) {
    if (!(handle instanceof Socket) || handle.destroyed || parserOf(handle)) continue;
    const found = socketWork(handle as Connection, isWatched(handle));
    if (found) work.push(found);
  }
  return work;
}

function socketWork(socket: Connection, isWatched: boolean): Work | undefined {
  const written = lastWrites.get(socket);
  if (written ? !written.byRun : isForeign(socket._handle)) return undefined;
  const request = socket._httpMessage;
  if (request?.path !== undefined) {
    const { res: reply } = request;
    const isUnread = reply && (reply.readableFlowing === null || (!reply.readableFlowing && reply.readableLength > 0));
    return reply?.complete || isUnread ? undefined : inFlight(request, socket, request.host);
  }
  const isPiped = socket._readableState.pipes.some((target) => target !== process.stdout && target !== process.stderr);
  if (socket.connecting || socket.writableLength > 0 || (isPiped && socket.readableFlowing && !socket.readableEnded))
    return inFlight(socket, socket, socket._host ?? socket.remoteAddress);
  const awaitsReply = written?.bytesRead === socket.bytesRead && performance.now() - written.at < patience.reply;
  const isRead = socket.listenerCount('data') + socket.listenerCount('readable') > 0 && !socket.readableEnded;
  // Once a connection that was still being made is open, and nothing has been said on it, it is idle.
  const isTalking = isWatched && (socket.bytesRead > 0 || written !== undefined);
  if (!isRead || !(awaitsReply || isTalking)) return undefined;
  return { key: socket, activity: traffic(socket), patience: patience.reply };
}

function inFlight(key: object, socket: Socket | undefined, host: string | undefined): Work {
  return {
    key,
    activity: socket && traffic(socket),
    patience: patience.request,
    warning: () =>
      host
        ? t('A request to {host} was still unfinished after the tool had ended, and was cut off.', { host })
        : t('A network request was still unfinished after the tool had ended, and was cut off.'),
  };
}

function traffic(socket: Socket): string {
  // What the system has yet to take of one large write shows only on the handle.
  const queued = (socket as Connection)._handle?.writeQueueSize;
  return [socket.bytesRead, socket.bytesWritten, socket.writableLength, queued].join();
}

/** A script that wanted only the status leaves the body unread, and undici then stops reading it. */
function isBodyUnread(socket: Socket): boolean {
  return socket.readableLength > 0 || parserOf(socket)?.paused === true;
}

function parserOf(socket: Socket): { paused?: boolean } | undefined {
  const key = Object.getOwnPropertySymbols(socket).find(({ description }) => description === 'parser');
  return (key && Reflect.get(socket, key)) ?? undefined;
}
