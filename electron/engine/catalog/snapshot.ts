import { unread } from '../../system/file-digest';
import { readDigests, type Stamped } from './digests';
import { readFolderSettings, settingsFile, type FolderSettings } from './folder-settings';
import { readFolderTranslations, translationFiles, type FolderTranslations } from './folder-translations';
import { statFolder } from './stat-folder';
import type { Memory } from './stored-catalog';
import { walk, type Listing } from './walk';

/** The folder as it is on disk now. */
export interface Snapshot extends Listing {
  digests: Map<string, Stamped>;
  settings: FolderSettings;
  device: number;
  translations: FolderTranslations;
}

/** Resolves to nothing where the folder is unreachable. No script is loaded. */
export async function takeSnapshot(
  folder: string,
  memory: Memory,
  alsoNeeded: string[],
  language?: string,
): Promise<Snapshot | undefined> {
  try {
    const { dev: device } = await statFolder(folder);
    const settings = await readFolderSettings(folder);
    const listing = await walk(folder, Boolean((settings.values ?? memory.settings).python));
    // Whoever wrote "python": false needs no hint.
    if ('python' in (settings.values ?? {})) listing.pythonFile = undefined;
    // An unmounted share leaves its empty mount point behind.
    if (listing.bare && memory.entries.size > 0 && device !== memory.device) return undefined;
    const imported = listing.scripts.flatMap((script) => memory.entries.get(script)?.files.map(([name]) => name) ?? []);
    const languageFiles = translationFiles(language);
    const names = [settingsFile, ...languageFiles, ...listing.scripts, ...imported, ...alsoNeeded];
    const digests = await readDigests(folder, names, memory.digests);
    const translations = await readFolderTranslations(folder, languageFiles, digests, memory.translations);
    // Had the folder gone in the meantime, its files would read as deleted.
    if ((await statFolder(folder)).dev !== device) return undefined;
    const scripts = listing.scripts.filter((script) => digests.get(script)?.[1] !== unread.missing);
    return { ...listing, scripts, digests, settings, device, translations };
  } catch {
    return undefined;
  }
}

/** Notes the digests and forgets the scripts that are gone. True when that, or the folder's own state, is news. */
export function applySnapshot(latest: Snapshot, previous: Snapshot | undefined, memory: Memory): boolean {
  const present = new Set(latest.scripts);
  const gone = [...memory.entries.keys()].filter((script) => !present.has(script));
  const restamped = [...latest.digests].some(([name, [stamp]]) => memory.digests.get(name)?.[0] !== stamp);
  const state = [latest.problems, latest.settings.values ?? memory.settings, latest.settings.problems, latest.device];
  const before = [previous?.problems ?? [], memory.settings, previous?.settings.problems ?? [], memory.device];
  for (const script of gone) memory.entries.delete(script);
  memory.digests = latest.digests;
  memory.device = latest.device;
  const isRetranslated = latest.translations.source !== memory.translations?.source;
  memory.translations = latest.translations;
  const isHintNew = latest.pythonFile !== previous?.pythonFile;
  return (
    gone.length > 0 || restamped || isHintNew || isRetranslated || JSON.stringify(state) !== JSON.stringify(before)
  );
}
