import { heartbeatSeconds } from '../../../electron/common/browser-mode';
import type { AppEvent } from '../../../electron/common/contract';
import { request, SignedOut } from './request';

const retryMilliseconds = { first: 250, longest: 3000 };

/**
 * Follows the server's events until `stop` fires, reconnecting for as long as it takes. Each attempt is reported as a
 * `connection` event. EventSource would not do: it hides the status, and never notices a connection that went silent.
 */
export async function followEvents(listener: (event: AppEvent) => void, stop: AbortSignal): Promise<void> {
  let wait = retryMilliseconds.first;
  let toldSignedOut = false;
  while (!stop.aborted) {
    const attempt = new AbortController();
    const abort = (): void => attempt.abort();
    stop.addEventListener('abort', abort);
    addEventListener('offline', abort);
    let watchdog = setTimeout(abort, heartbeatSeconds * 3000);
    try {
      const { body } = await request('ui/events', { signal: attempt.signal });
      listener({ type: 'connection', connected: true });
      wait = retryMilliseconds.first;
      toldSignedOut = false;
      for await (const message of messagesOf(body)) {
        clearTimeout(watchdog);
        watchdog = setTimeout(abort, heartbeatSeconds * 3000);
        if (message.startsWith('data: ')) listener(JSON.parse(message.slice('data: '.length)) as AppEvent);
      }
    } catch (error) {
      if (error instanceof SignedOut && !toldSignedOut) {
        toldSignedOut = true;
        listener({ type: 'notice', message: error.message });
      }
    }
    abort();
    clearTimeout(watchdog);
    stop.removeEventListener('abort', abort);
    removeEventListener('offline', abort);
    if (stop.aborted) return;
    listener({ type: 'connection', connected: false });
    await new Promise((resolve) => setTimeout(resolve, wait));
    wait = Math.min(wait * 2, retryMilliseconds.longest);
  }
}

async function* messagesOf(body: Response['body']): AsyncGenerator<string> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let piece = await reader?.read(); piece && !piece.done; piece = await reader?.read()) {
    const messages = (rest + piece.value).split('\n\n');
    rest = messages.pop() ?? '';
    yield* messages;
  }
}
