import { create } from 'zustand';
import { openDialog } from '../shell/dialogs';

/** What the search hands to the history dialog as it opens it. */
export const useFoundRun = create<{ search: string; runId: string } | undefined>(() => undefined);

export function showFoundRun(search: string, runId: string): void {
  useFoundRun.setState({ search, runId }, true);
  openDialog('history');
}
