import { create } from 'zustand';
import { t } from '../../electron/common/messages';
import { isActive, type Run } from '../../electron/common/runs';
import { selectTool, useCatalog } from '../catalog/catalog-store';
import { dismissToast, toast, type Toast } from '../ui/toasts';
import { markUnseen, toolRuns } from './run-store';
import { isDoneWithWarnings } from './status-icon';

/** What happened while the page was out of sight. It stands in the title, which a browser's tab still shows. */
export const useNews = create<string | undefined>(() => undefined);

/** Each tool has at most one: its latest news. */
const toastOfTool = new Map<string, number>();

/** Tells of what happens in a tool that is not on screen. */
export function announce(toolId: string, message: string, tone: Toast['tone']): void {
  if (document.hidden) {
    useNews.setState(message, true);
    document.addEventListener('visibilitychange', () => useNews.setState(undefined, true), { once: true });
  }
  if (useCatalog.getState().tool?.id === toolId) return;
  markSeen(toolId);
  markUnseen(toolId, true);
  toastOfTool.set(
    toolId,
    toast(message, tone, () => selectTool(toolId)),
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
export function announceRun(run: Run): void {
  const { id, toolId, toolTitle: tool, status, question, batchId } = run;
  const known = toolRuns.get(toolId);
  if (question && question.number !== known?.active.find((other) => other.id === id)?.question?.number) {
    announce(toolId, t('{tool} has a question.', { tool }), 'info');
  } else if (batchId === undefined && known?.result?.id !== id) {
    if (isDoneWithWarnings(run)) announce(toolId, t('{tool}: done, with warnings.', { tool }), 'warning');
    else if (status === 'ok') announce(toolId, t('{tool}: done.', { tool }), 'info');
    else if (status === 'stopped') announce(toolId, t('{tool}: stopped.', { tool }), 'info');
    else if (status === 'invalid') announce(toolId, t('{tool}: invalid input.', { tool }), 'error');
    else if (status === 'interrupted') announce(toolId, t('{tool}: interrupted.', { tool }), 'error');
    else if (!isActive(status)) announce(toolId, t('{tool}: failed.', { tool }), 'error');
  }
}
