import type { AppEvent, CallName, Envelope } from '../../../electron/common/contract';
import { unwrap } from '../addresses';
import type { Host } from '../host';
import { followEvents } from './event-stream';
import { post, request } from './request';
import { followWhileNeeded } from './resting';

/** Calls and events over HTTP, in the order that the desktop's one channel gives for free. */
export function createConnection(): Pick<Host, 'call' | 'listen'> {
  const listeners = new Set<(event: AppEvent) => void>();
  const held: AppEvent[] = [];
  let statesOnTheWay = 0;
  let lastStart: Promise<unknown> = Promise.resolve();
  let firstAttempt: Promise<void> | undefined;

  function deliver(): void {
    for (const event of statesOnTheWay === 0 ? held.splice(0) : []) for (const listener of listeners) listener(event);
  }

  function connect(onFirstAttempt: () => void): void {
    let connected: boolean | undefined;
    followWhileNeeded(followEvents, (event) => {
      if (event.type === 'connection') {
        const isNews = event.connected ? connected !== undefined : connected !== false;
        connected = event.connected;
        onFirstAttempt();
        if (!isNews) return;
      }
      held.push(event);
      deliver();
    });
    addEventListener('pagehide', ({ persisted }) => {
      if (!persisted) request('ui/closed', { method: 'POST', keepalive: true }).catch(() => {});
    });
  }

  const send = async <Reply>(name: CallName, payload: unknown): Promise<Reply> =>
    unwrap(await post<Envelope>(`ui/call/${name}`, JSON.stringify(payload)));

  /** Asked for once the stream is open, so no event is missed; events wait for it, so it overwrites none. */
  async function fetchState<Reply>(): Promise<Reply> {
    statesOnTheWay++;
    try {
      await firstAttempt;
      return await send('engine.state', {});
    } finally {
      setTimeout(() => {
        statesOnTheWay--;
        deliver();
      });
    }
  }

  /** One at a time, because requests can overtake each other, and scans must run in the order they were made. */
  function startRun<Reply>(payload: unknown): Promise<Reply> {
    const started = lastStart.then(() => send<Reply>('run.start', payload));
    lastStart = started.catch(() => {});
    return started;
  }

  return {
    call(name, payload) {
      if (name === 'engine.state') return fetchState();
      return name === 'run.start' ? startRun(payload) : send(name, payload);
    },
    listen(listener) {
      listeners.add(listener);
      firstAttempt ??= new Promise(connect);
      return () => void listeners.delete(listener);
    },
  };
}
