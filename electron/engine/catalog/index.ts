import { availableParallelism } from 'node:os';
import { translator, type AuthorTexts } from '../../common/author-texts';
import type { CatalogView, FolderDetails, GlobalManifest, Manifest, Problem } from '../../common/catalog';
import type { Settings } from '../../common/settings';
import type { Description } from '../../runner/protocol';
import type { Runner } from '../pool/runner-process';
import { buildIndex, notesOn, toEntry, type Entry, type Index } from './entries';
import { folderDetails, readFolderSettings } from './folder-settings';
import { freshTools } from './fresh-tools';
import { pythonHint } from './python-files';
import { defaultBadgeMinutes, type RecordSettings } from './record-settings';
import { startChangeDetector } from './change-detector';
import { startDiskSync } from './disk-sync';
import { statFolder } from './stat-folder';
import { applySettings, loadStoredCatalog, saveStoredCatalog, type CatalogPlace } from './stored-catalog';

export interface CatalogOptions extends CatalogPlace {
  watch: boolean;
  polling: Settings['polling'];
  startScanner(): Runner;
  /** The tag of the language in which the authors' texts are wanted. */
  language?(): string | undefined;
  /** Tools, problems, globals or the state have changed. */
  onChange(): void;
  onNotice(message: string): void;
}

/** The tools of one scripts folder. */
export interface Catalog {
  view(): CatalogView;
  /** Without listing every tool, as `view` does. */
  folder(): FolderDetails;
  /** The `id` in toolcrib.json. */
  dataId(): string | undefined;
  /** The `workingFolder` in toolcrib.json, as it is written. */
  workingFolder(): string | undefined;
  recordSettings(): RecordSettings;
  /** The `python` in toolcrib.json. */
  python(): true | string | undefined;
  /** Resolves once every script that is known to have changed has been described. */
  settled(): Promise<void>;
  /** The tool with this id, else those with this export name. Waits only for the scripts that it has to. */
  find(idOrName: string): Promise<Manifest[]>;
  manifest(toolId: string): Manifest | undefined;
  manifests(): Manifest[];
  globals(): GlobalManifest[];
  /** On files that make no tool. */
  notes(): Problem[];
  /** As this script declares them: another may give the same global another default. */
  globalsOf(script: string): GlobalManifest[];
  hashOf(script: string): string | undefined;
  /** The tool's own worker has described the script afresh. Ignored where `hash` is no longer the script's. */
  update(script: string, hash: string, description: Description): void;
  /** Looks at the disk, and tries again the scripts that have a problem. Does not wait for one that hangs. */
  rescan(): Promise<void>;
  /** A global has changed, which a script may have needed as it loaded. */
  retryFailed(): void;
  /** From the folder's file for the language in use, if it has one. */
  authorTexts(): AuthorTexts | undefined;
  /** One of the authors' texts, as a message should quote it. */
  translate(text: string): string;
  /** Resolves once the authors' texts are those of the new language. Scripts are then described again in it. */
  followLanguage(): Promise<void>;
  setPolling(polling: Settings['polling']): void;
  close(): Promise<void>;
}

/** In milliseconds: how often a long scan shows its progress, and how soon the result is stored. */
const announceDelay = 150;
const storeDelay = 2000;
/** Checking this many files would slow a launch down, so it waits for `launchTime` milliseconds. */
const manyScripts = 100;
const launchTime = 1000;

/** Resolves with what the last launch knew; the scan then goes on. */
export async function openCatalog(options: CatalogOptions): Promise<Catalog> {
  const { folder, startScanner, onChange } = options;
  const reading = statFolder(folder).then(
    () => readFolderSettings(folder),
    () => ({ problems: [] }),
  );
  const memory = loadStoredCatalog(options);
  applySettings(memory, folder, await reading);

  // A tool's own worker sees the secret globals, so what it says is never stored.
  const refreshed = new WeakMap<Entry, Entry>();
  let index: Index | undefined;
  let [unannounced, announcedState, closed] = [false, 'scanning', false];
  let announceTimer: NodeJS.Timeout | undefined;
  let storeTimer: NodeJS.Timeout | undefined;

  const detector = options.watch ? startChangeDetector({ ...options, look: () => sync.look() }) : undefined;
  const sync = startDiskSync({
    folder,
    memory,
    startScanner,
    // Where someone is looking on, one is left for the window and the first tool.
    cores: Math.max(1, availableParallelism() - Number(options.watch)),
    language: () => options.language?.(),
    onSnapshot: (found) => detector?.follow(found && { folders: found.folders, files: [...found.digests.keys()] }),
    onProgress(changed) {
      if (changed && !closed) storeTimer ??= setTimeout(store, storeDelay);
      progress(changed);
    },
  });

  const current = (): Index =>
    (index ??= buildIndex(new Map([...memory.entries].map(([name, entry]) => [name, refreshed.get(entry) ?? entry]))));
  let looked = false;

  function state(): CatalogView['state'] {
    looked ||= sync.hasLooked();
    if (!sync.reachable()) return 'unreachable';
    return looked && sync.scanners.unfinished().length === 0 ? 'ready' : 'scanning';
  }

  function progress(changed: boolean): void {
    if (closed) return;
    if (changed) [index, unannounced] = [undefined, true];
    const isFirstScript = changed && memory.entries.size === 1;
    if (isFirstScript || sync.scanners.pending().length === 0) announce();
    else announceTimer ??= setTimeout(announce, announceDelay);
  }

  function announce(): void {
    clearTimeout(announceTimer);
    announceTimer = undefined;
    if (!unannounced && announcedState === state()) return;
    [unannounced, announcedState] = [false, state()];
    onChange();
  }

  function store(): void {
    clearTimeout(storeTimer);
    storeTimer = undefined;
    saveStoredCatalog(options, memory);
  }

  function authorTexts(): AuthorTexts | undefined {
    // English that nobody asked for shares its cache with English that was chosen.
    return options.language?.() === undefined ? undefined : memory.translations?.texts;
  }

  function describeAgain(): Promise<void> {
    sync.scanners.renew();
    for (const entry of memory.entries.values()) entry.stale = true;
    return sync.look();
  }

  let firstLook: Promise<void> | undefined;
  const begin = (): Promise<void> => (firstLook ??= sync.look());
  // What is remembered is shown meanwhile, and whoever needs more than that begins the look at once.
  const launchTimer = options.watch && memory.entries.size > manyScripts ? setTimeout(begin, launchTime) : undefined;
  if (!launchTimer) void begin();
  // At a first launch every script has to be loaded, so a scanner starts while the folder is still being read.
  if (options.watch && memory.entries.size === 0) sync.scanners.prepare();

  return {
    view: () => ({
      folder: folderDetails(folder, memory.settings),
      state: state(),
      tools: [...current().tools.values()].map(({ id, title, description, group, icon, hidden, hash }) => ({
        id,
        title,
        description,
        group,
        icon,
        hidden,
        hash,
      })),
      problems: [...sync.problems(), ...current().problems],
      ...(sync.pythonFile() && { pythonIsOff: true }),
      ...([...memory.entries.values()].some(({ usesRecords }) => usesRecords) || memory.settings.records
        ? { usesRecords: true }
        : {}),
      ...(memory.settings.badges && { badgeMinutes: memory.settings.badgeMinutes ?? defaultBadgeMinutes }),
    }),
    folder: () => folderDetails(folder, memory.settings),
    dataId: () => memory.settings.id,
    workingFolder: () => memory.settings.workingFolder,
    python: () => memory.settings.python || undefined,
    recordSettings: () => memory.settings,
    settled: () => begin().then(() => sync.until(() => sync.hasLooked() && sync.scanners.unfinished().length === 0)),
    find: (idOrName) => begin().then(() => freshTools(idOrName, folder, sync, () => current().tools)),
    manifest: (toolId) => current().tools.get(toolId),
    manifests: () => [...current().tools.values()],
    globals: () => current().globals,
    notes: () => [...notesOn(memory.entries, sync.jsxFiles()), ...[sync.pythonFile() ?? []].flat().map(pythonHint)],
    globalsOf(script) {
      const entry = memory.entries.get(script);
      return entry ? (refreshed.get(entry) ?? entry).globals : [];
    },
    hashOf: (script) => memory.entries.get(script)?.hash,
    update(script, hash, description) {
      const entry = memory.entries.get(script);
      const fresh = toEntry(description, memory.locale);
      // A passing failure is for the run to report; it should not take the tool out of the window.
      if (entry?.hash !== hash || fresh.hash !== hash || fresh.problems.length > entry.problems.length) return;
      if (JSON.stringify(fresh) === JSON.stringify(refreshed.get(entry) ?? entry)) return;
      refreshed.set(entry, fresh);
      progress(true);
    },
    async rescan() {
      sync.markFailuresStale();
      await sync.look();
      await sync.until(() => sync.hasLooked() && sync.scanners.pending().length === 0);
    },
    retryFailed() {
      sync.scanners.renew();
      sync.markFailuresStale();
      void sync.look();
    },
    authorTexts,
    translate: (text) => translator(authorTexts())(text),
    async followLanguage() {
      const isScanning = sync.scanners.pending().length > 0;
      // Where the folder cannot be reached, no look replaces them.
      memory.translations = undefined;
      await describeAgain();
      // What was being described just then is still in the old language.
      if (isScanning) void sync.until(() => sync.scanners.pending().length === 0).then(describeAgain);
    },
    setPolling: (polling) => detector?.setPolling(polling),
    async close() {
      closed = true;
      detector?.close();
      clearTimeout(announceTimer);
      clearTimeout(launchTimer);
      const ending = sync.close();
      if (storeTimer) store();
      await ending;
    },
  };
}
