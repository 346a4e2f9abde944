import { t } from '../../common/messages';

const answerSeconds = 10;
const lastCalls = new Map<string, Promise<unknown>>();

/** A server, a drive, or the first two names of a path, as in /mnt/shop. */
function volumeOf(folder: string): string {
  return /^(\\\\[^\\]+|[a-z]:|(\/[^/]+){1,2})/i.exec(folder)?.[0].toLowerCase() ?? folder;
}

/**
 * Makes one file call, and rejects where it is not answered. A call to a stalled share cannot be cancelled and holds
 * one of Node's four file threads. So calls to one volume take turns: ten folders on it hold one thread, and not all.
 */
export function askFolder<Result>(folder: string, call: () => Promise<Result>): Promise<Result> {
  const volume = volumeOf(folder);
  return new Promise((resolve, reject) => {
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      reject(new Error(t('it does not answer')));
    }, answerSeconds * 1000).unref();
    const turn = (lastCalls.get(volume) ?? Promise.resolve()).then(async () => {
      if (!isLate) await call().then(resolve, reject);
      clearTimeout(timer);
    });
    lastCalls.set(volume, turn);
  });
}
