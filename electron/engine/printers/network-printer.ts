import { createReadStream } from 'node:fs';
import { connect } from 'node:net';
import { codeOf, messageOf } from '../../common/errors';
import { t } from '../../common/messages';

/** In milliseconds. A printer takes a long job only as fast as it prints, and none of it while its roll is changed. */
export const usualWaits = { connecting: 5000, stalled: 120_000, closing: 30_000 };

/** Sends a file over one connection, and never again. Resolves to its warnings once the printer has hung up. */
export function sendToPort(
  path: string,
  { host, port, name }: { host: string; port: number; name: string },
  signal: AbortSignal,
  waits = usualWaits,
): Promise<string[]> {
  return new Promise((resolve, reject) => {
    const socket = connect({ host, port, timeout: waits.connecting });
    const source = createReadStream(path);
    let stage: 'connecting' | 'sending' | 'closing' = 'connecting';

    const abort = (): void => fail(t('Toolcrib was closed'));

    function end(outcome: () => void): void {
      signal.removeEventListener('abort', abort);
      outcome();
      source.destroy();
      socket.destroy();
    }
    function fail(reason: string): void {
      const message =
        stage === 'connecting'
          ? t('Nothing was sent, because the printer {name} cannot be reached: {reason}.', { name, reason })
          : t('Sending to {name} broke off: {reason}. Check which labels came out before you print again.', {
              name,
              reason,
            });
      end(() => reject(new Error(message)));
    }

    if (signal.aborted) abort();
    else signal.addEventListener('abort', abort);
    source.on('error', (error) => fail(messageOf(error)));
    socket.on('error', (error) => fail(reasonOf(error)));
    socket.on('connect', () => {
      stage = 'sending';
      source.pipe(socket.setTimeout(waits.stalled).resume());
    });
    socket.on('finish', () => {
      stage = 'closing';
      socket.setTimeout(waits.closing);
    });
    // A printer hangs up when it has read everything. One that does so sooner has not.
    socket.on('end', () => (socket.writableEnded ? end(() => resolve([])) : fail(t('the printer hung up'))));
    socket.on('timeout', () => {
      if (stage !== 'closing') return fail(t('it does not answer'));
      end(() => resolve([t('The printer did not confirm that it took everything. Check that all labels come out.')]));
    });
  });
}

function reasonOf(error: unknown): string {
  const code = codeOf(error);
  if (code === 'ECONNREFUSED') return t('it refuses the connection');
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return t('its name is not known on the network');
  if (code === 'ECONNRESET' || code === 'EPIPE' || code === 'ECONNABORTED') return t('the printer hung up');
  return /^E(TIMEDOUT|HOST|NET)/.test(String(code)) ? t('it does not answer') : messageOf(error);
}
