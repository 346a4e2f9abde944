import type { AppEvent, Envelope } from '../../../electron/common/contract';
import { unwrap } from '../addresses';
import type { Host } from '../host';
import { post, request } from './request';
import { followWhileNeeded } from './hidden-tab';

/** Calls as requests, and events from one stream that all listeners share. */
export function createConnection(): Pick<Host, 'call' | 'listen'> {
  const listeners = new Set<(event: AppEvent) => void>();
  let firstAttempt: Promise<void> | undefined;

  function connect(onFirstAttempt: () => void): void {
    let connected: boolean | undefined;
    followWhileNeeded((event) => {
      if (event.type === 'connection') {
        // A first connection has missed nothing, and a lost one is reported once.
        const isNews = event.connected ? connected !== undefined : connected !== false;
        connected = event.connected;
        onFirstAttempt();
        if (!isNews) return;
      }
      for (const listener of listeners) listener(event);
    });
    addEventListener('pagehide', ({ persisted }) => {
      if (!persisted) request('ui/closed', { method: 'POST', keepalive: true }).catch(() => {});
    });
  }

  return {
    async call(name, payload) {
      // With the stream open first, no event can fall between the state and it.
      if (name === 'engine.state') await firstAttempt;
      return unwrap(await post<Envelope>(`ui/call/${name}`, JSON.stringify(payload)));
    },
    listen(listener) {
      listeners.add(listener);
      firstAttempt ??= new Promise(connect);
      return () => void listeners.delete(listener);
    },
  };
}
