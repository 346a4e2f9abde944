import { create } from 'zustand';
import { isActive, type Run } from '../../electron/common/runs';
import { selectTool, useCatalog } from '../catalog/catalog-store';
import { dismissToast, toast } from '../ui/toasts';
import { markUnseen, toolRuns } from './run-store';
import { statusLooks } from './status-looks';

/** What happened while the page was out of sight. It stands in the title, which a browser's tab still shows. */
export const useNews = create<string | undefined>(() => undefined);

/** Each tool has at most one: its latest news. */
const toastOfTool = new Map<string, number>();

/** Tells of what happens in a tool that is not on screen. */
export function announce(toolId: string, message: string, failed: boolean): void {
  if (document.hidden) {
    useNews.setState(message, true);
    document.addEventListener('visibilitychange', () => useNews.setState(undefined, true), { once: true });
  }
  if (useCatalog.getState().tool?.id === toolId) return;
  markSeen(toolId);
  markUnseen(toolId, true);
  toastOfTool.set(
    toolId,
    toast(message, failed ? 'error' : 'info', () => selectTool(toolId)),
  );
}

/** The tool is on screen, so what was told of it is no longer news. */
export function markSeen(toolId: string): void {
  markUnseen(toolId, false);
  const toastId = toastOfTool.get(toolId);
  if (toastId !== undefined) dismissToast(toastId);
  toastOfTool.delete(toolId);
}

/** Call it before the run is stored: only a change is news. */
export function announceRun({ id, toolId, toolTitle, status, question, batchId }: Run): void {
  const known = toolRuns.get(toolId);
  if (question && question.number !== known?.active.find((run) => run.id === id)?.question?.number) {
    announce(toolId, `${toolTitle} has a question.`, false);
  } else if (!isActive(status) && batchId === undefined && known?.result?.id !== id) {
    announce(
      toolId,
      `${toolTitle}: ${statusLooks[status].word.toLowerCase()}.`,
      status !== 'ok' && status !== 'stopped',
    );
  }
}
