import type { ServerResponse } from 'node:http';
import type { AppEvent } from '../../common/contract';
import { heartbeatSeconds } from '../../common/browser-mode';
import { webLimits } from './limits';

/** Sends the engine's events as server-sent events until either side closes. */
export function streamEvents(
  response: ServerResponse,
  listen: (listener: (event: AppEvent) => void) => () => void,
): void {
  response.writeHead(200, {
    'Content-Type': 'text/event-stream; charset=utf-8',
    // Both keep a proxy or a compressing middleware from holding events back.
    'Cache-Control': 'no-store, no-transform',
    'X-Accel-Buffering': 'no',
  });
  function write(text: string): void {
    // A page that cannot keep up is dropped rather than buffered for; it reconnects and fetches the state again.
    if (response.writableLength > webLimits.eventBacklogBytes) response.destroy();
    else if (!response.writableEnded) response.write(text);
  }
  const stop = listen((event) => write(`data: ${JSON.stringify(event)}\n\n`));
  const heartbeat = setInterval(() => write(':\n\n'), heartbeatSeconds * 1000).unref();
  response.once('close', () => {
    stop();
    clearInterval(heartbeat);
  });
  write(':\n\n');
}
