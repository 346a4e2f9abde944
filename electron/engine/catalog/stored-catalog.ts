import { join } from 'node:path';
import { readCacheFile, writeCacheFile } from '../../system/cache-file';
import { digestOf } from '../../system/file-digest';
import type { Stamped } from './digests';
import type { Entry } from './entries';
import { folderDetails, type FolderSettings, type SettingValues } from './folder-settings';
import type { FolderTranslations } from './folder-translations';

/** All that the catalog remembers of a folder, in memory and between launches. */
export interface Memory {
  entries: Map<string, Entry>;
  digests: Map<string, Stamped>;
  /** The last usable toolcrib.json. */
  settings: SettingValues;
  /** The one in which the entries were described. */
  locale: string;
  /** The device that held the scripts, which tells an unmounted share from an emptied folder. */
  device?: number;
  translations?: FolderTranslations;
}

export interface CatalogPlace {
  folder: string;
  cacheFolder: string;
  buildId: string;
}

type Stored = Omit<Memory, 'entries' | 'digests'> & { entries: [string, Entry][]; digests: [string, Stamped][] };

const version = 1;

export function loadStoredCatalog(place: CatalogPlace): Memory {
  const text = readCacheFile(...fileAndKey(place));
  const stored: Stored = text ? JSON.parse(text) : { entries: [], digests: [], settings: {}, locale: '' };
  return { ...stored, entries: new Map(stored.entries), digests: new Map(stored.digests) };
}

export function saveStoredCatalog(place: CatalogPlace, memory: Memory): void {
  // A failure may have a cause outside the files, such as a global or the network, so each launch tries again.
  const entries = [...memory.entries].map(([script, entry]): [string, Entry] => [
    script,
    entry.problems.length > 0 ? { ...entry, stale: true } : entry,
  ]);
  const stored: Stored = { ...memory, entries, digests: [...memory.digests] };
  writeCacheFile(...fileAndKey(place), JSON.stringify(stored));
}

/** Takes what toolcrib.json says, if it says anything. True when scripts must be loaded again. */
export function applySettings(memory: Memory, folder: string, { values }: FolderSettings): boolean {
  const { workingFolder, python } = memory.settings;
  memory.settings = values ?? { ...memory.settings, recordsUnknown: true };
  const { locale } = folderDetails(folder, memory.settings);
  const isSame = workingFolder === memory.settings.workingFolder && python === memory.settings.python;
  if (locale === memory.locale && isSame) return false;
  memory.locale = locale;
  for (const entry of memory.entries.values()) entry.stale = true;
  return true;
}

function fileAndKey({ folder, cacheFolder, buildId }: CatalogPlace): [file: string, key: string] {
  return [join(cacheFolder, `catalog-${digestOf(folder)}`), `${version} ${buildId}`];
}
