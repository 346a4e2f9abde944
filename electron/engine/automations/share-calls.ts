// A call to a stalled share cannot be cancelled, and holds one of Node's four file threads. So the calls to one volume
// take turns: however many folders and files are on it, looking holds one thread and working two.
import { t } from '../../common/messages';

const answerSeconds = 10;

/** A server, a drive, or the first two names of a path, as in /mnt/shop. */
function volumeOf(folder: string): string {
  return /^(\\\\[^\\]+|[a-z]:|(\/[^/]+){1,2})/i.exec(folder)?.[0].toLowerCase() ?? folder;
}

function turns(atOnce: number): <Result>(folder: string, call: () => Promise<Result>) => Promise<Result> {
  const volumes = new Map<string, { busy: number; waiting: (() => void)[] }>();
  return async (folder, call) => {
    const volume = volumes.get(volumeOf(folder)) ?? { busy: 0, waiting: [] };
    volumes.set(volumeOf(folder), volume);
    if (volume.busy < atOnce) volume.busy++;
    else await new Promise<void>((resolve) => volume.waiting.push(resolve));
    try {
      return await call();
    } finally {
      const next = volume.waiting.shift();
      if (next) next();
      else volume.busy--;
    }
  };
}

const lookIn = turns(1);

/** For a step that changes something. It waits for as long as it takes, because it cannot be taken back. */
export const workIn = turns(2);

/** Rejects with the code `NO_ANSWER` where `work` takes too long. */
export function unlessStalled<Result>(work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(Object.assign(new Error(t('it does not answer')), { code: 'NO_ANSWER' }));
    const timer = setTimeout(giveUp, answerSeconds * 1000).unref();
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Makes one quick call, and rejects where it is not answered. */
export function askFolder<Result>(folder: string, call: () => Promise<Result>): Promise<Result> {
  let isWanted = true;
  const asking = lookIn(folder, () => (isWanted ? call() : Promise.reject(new Error('It is no longer wanted.'))));
  return unlessStalled(asking).finally(() => (isWanted = false));
}
