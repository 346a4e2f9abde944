import { create } from 'zustand';
import type { AppEvent } from '../../electron/common/contract';
import type { EngineState } from '../../electron/common/contract/engine-calls';
import { messageOf } from '../../electron/common/errors';
import { setAutomations } from '../automations/automation-store';
import { changeBatchItems, restoreBatches, showBatch } from '../batches/batch-store';
import { setCatalog, useCatalog } from '../catalog/catalog-store';
import { host } from '../host';
import { receivePrinters, receivePrintJob } from '../labels/print-events';
import { announceRun } from '../runs/announce';
import { missedRuns, noteWarnedScan } from '../runs/missed-runs';
import { catchUpOwnRuns, endOwnRun } from '../runs/own-runs';
import { dropRuns, receiveRun, restoreRuns, toolRuns } from '../runs/run-store';
import { useSettings } from '../settings/settings-store';
import { forgetLiveRuns, receiveLiveRun } from '../tool/live-runs';
import { changeTool, loadTool, openTools, receiveManifest } from '../tool/tool-store';
import { showLanguage } from '../ui/language';
import { runCommand } from './commands';

interface Connection {
  state: 'starting' | 'connected' | 'lost';
  /** Why the engine's state could not be fetched. */
  error?: string;
  notices: string[];
}

export const useConnection = create<Connection>(() => ({ state: 'starting', notices: [] }));

/** Events that arrive while the whole state is on its way wait here, so that it cannot undo them. */
let heldBack: AppEvent[] | undefined;

/** Resolves with all that the first frame needs. The tool's worker starts only once its form is shown. */
export async function connect(): Promise<void> {
  host.listen(receive);
  await fetchState();
  const { tool } = useCatalog.getState();
  // The tool's page asks again, and shows what went wrong.
  if (tool) await loadTool(tool.id, false).catch(() => {});
}

export async function fetchState(): Promise<void> {
  if (heldBack) return;
  const events: AppEvent[] = (heldBack = []);
  try {
    restore(await host.call('engine.state', {}));
  } catch (error) {
    useConnection.setState({ error: messageOf(error) });
  }
  heldBack = undefined;
  events.forEach(receive);
}

function restore({ catalog, runs, batches, automations, settings, operator, notices, language }: EngineState): void {
  // The reasons for a refusal are in the old language. The next Run gives them again.
  if (showLanguage(language))
    for (const id of openTools.useAll.getState().keys()) changeTool(id, { issues: undefined });
  if (catalog?.folder.path !== useCatalog.getState().catalog?.folder.path) {
    openTools.clear();
    toolRuns.clear();
    missedRuns.clear();
    forgetLiveRuns();
  }
  useSettings.setState({ settings, operator });
  restoreRuns(runs.filter(({ live }) => !live));
  restoreBatches(batches);
  setAutomations(automations);
  catchUpOwnRuns(runs);
  setCatalog(catalog);
  useConnection.setState({ state: 'connected', error: undefined });
  notices.filter((message) => !shownNotices.has(message)).forEach(addNotice);
}

const shownNotices = new Set<string>();

function addNotice(message: string): void {
  shownNotices.add(message);
  useConnection.setState(({ notices }) => ({ notices: [...new Set([...notices, message])] }));
}

export function dismissNotice(message: string): void {
  useConnection.setState(({ notices }) => ({ notices: notices.filter((other) => other !== message) }));
}

function receive(event: AppEvent): void {
  if (heldBack) return void heldBack.push(event);
  switch (event.type) {
    case 'catalog':
      if (event.catalog.folder.path !== useCatalog.getState().catalog?.folder.path) return void fetchState();
      return setCatalog(event.catalog);
    case 'manifest':
      return receiveManifest(event.manifest);
    case 'run':
      if (event.run.live) return receiveLiveRun(event.run);
      announceRun(event.run);
      receiveRun(event.run);
      noteWarnedScan(event.run);
      return endOwnRun(event.run);
    case 'batch':
      return showBatch(event.batch);
    case 'batchItems':
      return changeBatchItems(event.batchId, event.changes);
    case 'automations':
      return setAutomations(event.automations);
    case 'history':
      return dropRuns(event.deleted);
    case 'globals':
      return useSettings.setState(({ globalsVersion }) => ({ globalsVersion: globalsVersion + 1 }));
    case 'settings':
      return useSettings.setState({ settings: event.settings });
    case 'operator':
      useSettings.setState({ operator: event.operator });
      // The runs and batches of hidden tools come and go with the lock.
      return void fetchState();
    case 'language':
      return void fetchState();
    case 'printers':
      return receivePrinters();
    case 'printing':
      return receivePrintJob(event.job);
    case 'notice':
      return addNotice(event.message);
    case 'command':
      return runCommand(event.command);
    case 'connection':
      if (!event.connected) forgetLiveRuns();
      return event.connected ? void fetchState() : useConnection.setState({ state: 'lost' });
  }
}
