// A call to a stalled share cannot be cancelled, and holds one of Node's four file threads. So calls take turns: one
// volume gets two threads and all of them three, which leaves one for other folders and one for the rest of the app.
import { t } from '../../common/messages';

const answerSeconds = 10;

type Call<Result> = () => Promise<Result>;

/** A guess that touches no disk: a server, a drive, or where a share would be mounted, as /mnt/shop or /home/saw/shop. */
function volumeOf(folder: string): string {
  const start = /^(\\\\[^\\]+|[a-z]:|(\/(home|users|media|run\/media))?(\/[^/]+){1,2})/i;
  return start.exec(folder)?.[0].toLowerCase() ?? folder;
}

function turns(atOnce: number): <Result>(folder: string, call: Call<Result>, goesFirst?: boolean) => Promise<Result> {
  const volumes = new Map<string, { busy: number; waiting: (() => void)[] }>();
  return async (folder, call, goesFirst) => {
    const key = volumeOf(folder);
    const volume = volumes.get(key) ?? { busy: 0, waiting: [] };
    volumes.set(key, volume);
    if (volume.busy < atOnce) volume.busy++;
    else await new Promise<void>((resolve) => volume.waiting[goesFirst ? 'unshift' : 'push'](resolve));
    try {
      return await call();
    } finally {
      const next = volume.waiting.shift();
      if (next) next();
      else volume.busy--;
    }
  };
}

const [ofAll, ofVolume, looks, copies] = [turns(3), turns(2), turns(1), turns(1)];

/**
 * For a step that changes something. It waits for as long as it takes, because it cannot be taken back. No call may
 * wait for another of these calls: their turns could block each other.
 */
export function workIn<Result>(folder: string, call: Call<Result>, goesFirst = false): Promise<Result> {
  return ofVolume(folder, () => ofAll('', call), goesFirst);
}

/** One at a time, so that large files do not make a folder look as if it did not answer. */
export function copyInto<Result>(folder: string, call: Call<Result>): Promise<Result> {
  return copies(folder, () => workIn(folder, call));
}

/** Makes one quick call, and rejects with the code `NO_ANSWER` where it is not answered. */
export function askFolder<Result>(folder: string, call: Call<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    let isWanted = true;
    const timer = setTimeout(() => {
      isWanted = false;
      reject(Object.assign(new Error(t('it does not answer')), { code: 'NO_ANSWER' }));
    }, answerSeconds * 1000).unref();
    void looks(folder, () => workIn(folder, async () => isWanted && resolve(await call()), true))
      .catch(reject)
      .finally(() => clearTimeout(timer));
  });
}
