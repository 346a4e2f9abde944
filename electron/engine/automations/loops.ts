import { realpath } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { t } from '../../common/messages';
import { folderKey } from '../storage/home';
import { askFolder } from './share-calls';

/** Where an automation takes files from, and where it may put some. */
export interface Flow {
  name: string;
  watches?: string;
  writes: string[];
}

/** One spelling for a folder, through links and mapped drives, also where it does not exist yet. */
export async function placeOf(folder: string): Promise<string> {
  const real = await askFolder(folder, () => realpath(folder).catch(() => undefined)).catch(() => folder);
  if (real !== undefined || dirname(folder) === folder) return folderKey(real ?? folder);
  return folderKey(join(await placeOf(dirname(folder)), basename(folder)));
}

/** Rejects where files that `own` writes would come back to it. One automation may well feed another. */
export async function refuseLoop(own: Flow, others: Flow[]): Promise<void> {
  if (own.watches === undefined) return;
  const [start, ...rest] = await Promise.all([own, ...others].map(withPlaces));
  const visited = new Set<Flow>();

  /** The other automations on the way back. */
  function wayBack(from: Flow): string[] | undefined {
    if (from.writes.some((place) => place === start?.watches)) return [];
    for (const next of rest) {
      if (visited.has(next) || !from.writes.some((place) => place === next.watches)) continue;
      visited.add(next);
      const way = wayBack(next);
      if (way) return [next.name, ...way];
    }
    return undefined;
  }

  const way = start && wayBack(start);
  if (!way) return;
  throw new Error(
    way.length === 0
      ? t('Results would go into the watched folder and be run again, without end. Choose another folder.')
      : t('Together with "{others}", this would pass files round without end. Choose another folder.', {
          others: way.join('", "'),
        }),
  );
}

async function withPlaces({ name, watches, writes }: Flow): Promise<Flow> {
  return { name, watches: watches && (await placeOf(watches)), writes: await Promise.all(writes.map(placeOf)) };
}
