import { resolve } from 'node:path';
import { translator, type AuthorTexts } from '../common/author-texts';
import type { AppEvent, EngineCallName, Handlers, Payload, Reply } from '../common/contract';
import { dispatch } from '../common/contract/dispatch';
import { engineCalls } from '../common/contract/engine-calls';
import { fileReason, messageOf } from '../common/errors';
import { t } from '../common/messages';
import { automationsOnDemand } from './automations/on-demand';
import { appCalls, reloadOperator } from './calls/app-calls';
import { batchCalls } from './calls/batch-calls';
import { globalCalls } from './calls/global-calls';
import { historyCalls } from './calls/history-calls';
import { labelCalls } from './calls/label-calls';
import { presetCalls } from './calls/preset-calls';
import { runCalls } from './calls/run-calls';
import { sendCalls } from './calls/send-calls';
import { toolCalls } from './calls/tool-calls';
import type { Catalog } from './catalog';
import { statFolder } from './catalog/stat-folder';
import { createChanges } from './changes';
import { createContext, type EngineOptions } from './context';
import type { Engine, Listing } from './engine';
import { createKeptInputs } from './kept-inputs';
import { translateEvent, translateReply, translateRun } from './languages/filters';
import { eventForOperator, listingForOperator, replyForOperator } from './operator/filters';
import { createToolAccess } from './operator/tool-access';
import { toPublicResult } from './public-result';
import { createRecords } from './records';
import { createResults } from './results';
import { batchFolder, fileInRun, locateRun } from './run-files';
import { openWorkspace, type Workspace } from './workspace';

export type { EngineOptions } from './context';
export type { Engine, Listing } from './engine';
export type { InputToKeep } from './kept-inputs';
export type { PublicResult } from './public-result';
export type { RunOrder } from './runs';

export function createEngine(options: EngineOptions): Engine {
  const listeners = new Set<(event: AppEvent) => void>();
  const context = createContext(options, (event) => {
    if (listeners.size === 0) return;
    const shown = context.operator.current.locked ? eventForOperator(event, access) : event;
    if (!shown) return;
    const translated = context.languages.tag() ? translateEvent(shown, authorTexts()) : shown;
    for (const listener of listeners) {
      try {
        listener(translated);
      } catch (error) {
        // One page's trouble must reach neither the others nor whatever caused the event.
        context.log(`A listener to "${event.type}" events failed: ${messageOf(error)}`);
      }
    }
  });
  let workspace: Workspace | undefined;
  let switching: Promise<unknown> = Promise.resolve();
  const access = createToolAccess(context, () => workspace);
  const keptInputs = createKeptInputs(context);

  function authorTexts(): AuthorTexts | undefined {
    return workspace?.catalog.authorTexts();
  }

  function open(): Workspace {
    if (!workspace) throw new Error(t('No scripts folder is open.'));
    return workspace;
  }

  /** For what waits on the catalog. A folder that is closed meanwhile answers with half a scan, so the next is asked. */
  async function readCatalog<Result>(read: (catalog: Catalog) => Promise<Result>): Promise<Result> {
    await switching;
    reloadOperator(context, workspace);
    for (;;) {
      const asked = open();
      const answer = read(asked.catalog);
      await Promise.allSettled([answer]);
      await switching;
      if (workspace === asked) return answer;
    }
  }

  /** One at a time, so that two quick requests cannot leave two folders open. */
  function switchTo(next?: () => Promise<Workspace>, check?: () => Promise<void>): Promise<void> {
    const switched = switching.then(async () => {
      await check?.();
      await automations.stop();
      await workspace?.close();
      workspace = undefined;
      workspace = await next?.();
      if (workspace) keptInputs.opened(workspace);
      if (workspace) changes.opened(workspace);
      if (workspace) context.emit({ type: 'catalog', catalog: workspace.catalog.view() });
      if (workspace) automations.start();
    });
    switching = switched.catch(() => {});
    return switched;
  }

  function openFolder(path: string, { mayBeAway }: { mayBeAway?: boolean } = {}): Promise<void> {
    const folder = resolve(path);
    const reopen = (): void => void openFolder(folder).catch((error: unknown) => context.notify(messageOf(error)));
    return switchTo(
      () => openWorkspace(context, { folder, reopen }),
      async () => {
        reloadOperator(context, workspace);
        if (folder !== workspace?.catalog.folder().path) access.requireFolder(folder);
        if (!mayBeAway) await requireFolder(folder);
      },
    );
  }

  function requireUnlocked(): void {
    reloadOperator(context, workspace);
    if (context.operator.current.locked)
      throw new Error(t('Operator mode is on, so this cannot be changed. Ask your supervisor.'));
  }

  /** The lock is read again each time, because another process may have set it. */
  function requireShown(subject: object): void {
    reloadOperator(context, workspace);
    access.requireShown(subject);
  }

  const records = createRecords(context, open);
  const results = createResults({
    bundleFolder: options.bundleFolder,
    async locate(runId) {
      const { locale } = open().catalog.folder();
      const logbook = records.opened(runId);
      if (logbook) return { ...logbook, locale };
      const { run, folder } = locateRun(open(), runId);
      return { folder, outputs: run.outputs, locale };
    },
  });
  const changes = createChanges(context, open);
  const automations = automationsOnDemand(context, open, { results, changes });
  const handlers: Handlers<EngineCallName> = {
    ...automations.handlers,
    ...appCalls(context, () => workspace, automations.views),
    ...toolCalls(context, open),
    ...runCalls(context, open),
    ...batchCalls(context, open, results),
    ...historyCalls(context, open, access.showsTool),
    ...globalCalls(context, open),
    ...presetCalls(open),
    ...sendCalls(open, access.showsTool),
    ...labelCalls(context, open, results),
    ...records.handlers,
    ...results.handlers,
    ...changes.handlers,
  };

  async function call<Name extends EngineCallName>(name: Name, payload: Payload<Name>): Promise<Reply<Name>> {
    await switching;
    if (engineCalls[name].forOperators) requireShown(payload as object);
    else requireUnlocked();
    const reply = await handlers[name](payload);
    const shown = context.operator.current.locked ? replyForOperator(name, reply, access) : reply;
    return context.languages.tag() ? translateReply(name, shown, authorTexts()) : shown;
  }

  const { home, scratch, uploadsFolder, logPath, log, notify } = context;
  return {
    home,
    scratch,
    uploadsFolder,
    logPath,
    log,
    notify,
    call,
    requireUnlocked,
    openFolder,
    folder: () => workspace?.catalog.folder(),
    answer: (name, payload) => dispatch(engineCalls, name, payload, call),
    listen(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },

    listing: async () => listingForOperator(await readCatalog(wholeListing), access),
    findTool: (idOrName) => readCatalog((catalog) => access.findTool(catalog, idOrName)),
    async execute(order) {
      await switching;
      if (order.origin === 'cli' || order.origin === 'api') requireShown({ toolId: order.toolId });
      return open().runs.start(order).done;
    },
    applyChanges: changes.applyRun,
    async workOnChanges(runId, work, changeOptions) {
      reloadOperator(context, workspace);
      access.requireStoredRun(runId);
      return changes.workOnStored(runId, work, changeOptions);
    },
    isChangingFiles: changes.isBusy,
    async watch(order) {
      await switching;
      requireShown({ toolId: order.setup.toolId });
      return automations.watch(order);
    },
    automations: automations.views,
    async publicResult(run) {
      const { finished, history } = open();
      const held = finished.get(run.id);
      return toPublicResult(run, held?.folder ?? history.folderOf(run.id), held?.recorded ?? true);
    },
    async runFilePath(id, file) {
      requireShown({ runId: id });
      if (open().batches.has(id)) return fileInRun(batchFolder(context, id), file);
      return fileInRun((records.opened(id) ?? locateRun(open(), id)).folder, file);
    },
    keepInputs: async (inputs) => keptInputs.keep(open(), inputs),
    activeRuns: () =>
      [...(workspace?.runs.live.values() ?? [])].map(({ run }) => translateRun(run, translator(authorTexts()))),
    inputsInUse: () => [
      ...[...(workspace?.runs.live.values() ?? [])].map(({ input }) => input),
      ...(workspace?.batches.inputs() ?? []),
    ],

    operator: () => context.operator.current,
    async forgetPin() {
      await context.operator.forgetPin();
      reloadOperator(context, workspace);
    },
    async close() {
      await automations.stop();
      await changes.close();
      // First, because closing the folder removes the runs that history does not keep.
      await context.printers.close();
      await switchTo();
      records.close();
      await results.close();
      await keptInputs.close();
      await context.close();
    },
  };
}

async function wholeListing(catalog: Catalog): Promise<Listing> {
  await catalog.settled();
  const { folder, problems, state } = catalog.view();
  if (state === 'unreachable')
    throw new Error(t('The scripts folder {folder} cannot be reached.', { folder: folder.path }));
  return { folder, problems, manifests: catalog.manifests(), globals: catalog.globals(), notes: catalog.notes() };
}

async function requireFolder(folder: string): Promise<void> {
  const reason = await statFolder(folder).then(
    (found) => (found.isDirectory() ? undefined : t('it is not a folder')),
    fileReason,
  );
  if (reason) throw new Error(t('The scripts folder {folder} cannot be opened: {reason}.', { folder, reason }));
}
