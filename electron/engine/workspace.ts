import { join } from 'node:path';
import { currentLanguage } from '../common/messages';
import type { Run } from '../common/runs';
import { digestOf } from '../system/file-digest';
import { createBatches, type Batches } from './batches';
import { openCatalog, type Catalog } from './catalog';
import type { EngineContext } from './context';
import { openHistory, type History } from './history';
import { startRetention, type Retention } from './history/retention';
import { startRunner } from './pool/runner-process';
import { createRuns, type Runs } from './runs';
import { createFinishedRuns, type FinishedRuns } from './runs/finished-runs';
import { openGlobals, type GlobalsStore } from './storage/globals';
import { dataFolderIn, folderKey, nameFor } from './storage/home';
import { openPresets, type PresetStore } from './storage/presets';
import { openTableChoices, type TableChoiceStore } from './storage/table-choices';
import { createToolRunners, type ToolRunners } from './tool-runners';
import { workerSetup } from './worker-setup';

/** One open scripts folder, with its stored data and its runs. */
export interface Workspace {
  dataFolder: string;
  catalog: Catalog;
  runners: ToolRunners;
  globals: GlobalsStore;
  presets: PresetStore;
  tableChoices: TableChoiceStore;
  history: History;
  retention: Retention;
  runs: Runs;
  finished: FinishedRuns;
  batches: Batches;
  /** A live run, one in memory or one from history. */
  find(runId: string): { run: Run; folder: string } | undefined;
  close(): Promise<void>;
}

interface WorkspaceOptions {
  folder: string;
  /** The folder has come to name other stored data, as when a share with a toolcrib.json returns. */
  reopen(): void;
}

export async function openWorkspace(context: EngineContext, { folder, reopen }: WorkspaceOptions): Promise<Workspace> {
  const { home, options, jsonFiles, settings, emit, notify } = context;
  const key = folderKey(folder);
  const dataFolderOf = (opened: Catalog): string => dataFolderIn(home, folder, opened.dataId());
  let announce = (): void => {};

  const opening: Promise<Catalog> = openCatalog({
    folder,
    // Manifests hold messages too, such as the titles that Toolcrib makes up, so each language has a cache of its own.
    get cacheFolder() {
      const language = currentLanguage();
      return join(home, 'cache', nameFor(language ? `${key} ${language.tag}` : key));
    },
    get buildId() {
      const language = currentLanguage();
      return language ? `${TOOLCRIB_BUILD} ${digestOf(JSON.stringify(language))}` : TOOLCRIB_BUILD;
    },
    language: context.languages.tag,
    watch: options.watch,
    polling: settings.current.polling,
    // Scanners are shared between scripts, so they get no secrets.
    startScanner: () =>
      startRunner(
        options.bundleFolder,
        opening.then((opened) =>
          workerSetup(context, opened, openGlobals(dataFolderOf(opened), context).withoutSecrets()),
        ),
      ),
    onChange: () => announce(),
    onNotice: notify,
  });
  const catalog = await opening;

  const dataFolder = dataFolderOf(catalog);
  const globals = openGlobals(dataFolder, context);
  const tableChoices = openTableChoices(dataFolder, jsonFiles);
  const runners = createToolRunners(context, catalog, globals, tableChoices);
  const history = openHistory(dataFolder, jsonFiles, (runId) => runs.live.has(runId));
  const finished = createFinishedRuns(context.scratch, (run) => batches.has(run.batchId));
  const runs: Runs = createRuns({
    context,
    catalog,
    runners,
    history,
    finished,
    onRecorded: (runId) => retention.added(runId),
  });
  const batches: Batches = createBatches(context, catalog, runs);
  const retention: Retention = startRetention({
    history,
    settings,
    shownRuns: () => [
      ...finished.latest().map(({ id }) => id),
      ...batches.all().flatMap(({ items }) => items.flatMap(({ runId }) => runId ?? [])),
    ],
    onDeleted: (deleted) => emit({ type: 'history', deleted }),
    log: context.log,
  });

  let declared = JSON.stringify(catalog.globals());
  let texts = JSON.stringify(catalog.authorTexts());
  announce = () => {
    emit({ type: 'catalog', catalog: catalog.view() });
    const textsBefore = texts;
    texts = JSON.stringify(catalog.authorTexts());
    // The open tool then describes itself again, which brings its form to the page in the new words.
    if (texts !== textsBefore) runners.keepWarm();
    const before = declared;
    declared = JSON.stringify(catalog.globals());
    if (declared !== before || texts !== textsBefore) emit({ type: 'globals' });
    // Reopening would stop what is running; the next change or rescan asks again.
    if (dataFolderOf(catalog) === dataFolder || catalog.view().state === 'unreachable' || runs.live.size > 0) return;
    announce = () => {};
    reopen();
  };

  return {
    dataFolder,
    catalog,
    runners,
    globals,
    presets: openPresets(dataFolder, jsonFiles),
    tableChoices,
    history,
    retention,
    runs,
    finished,
    batches,
    find(runId) {
      const held = runs.live.get(runId) ?? finished.get(runId);
      const stored = held ? undefined : history.get(runId);
      return held ?? (stored && { run: stored, folder: history.folderOf(runId) });
    },
    async close() {
      announce = () => {};
      for (const { id } of batches.all()) batches.stop(id);
      await runs.stopAll();
      await Promise.all([runners.close(), catalog.close(), retention.close()]);
    },
  };
}
