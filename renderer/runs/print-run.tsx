import { t } from '../../electron/common/messages';
import type { Run } from '../../electron/common/runs';
import { useCatalog } from '../catalog/catalog-store';
import { host } from '../host';
import { printOutputs } from '../outputs';
import { savedNews } from '../ui/saved';
import { attempt, toast } from '../ui/toasts';
import { RunGlobals } from './run-globals';
import { toolRuns } from './run-store';
import { withoutSuccessTone } from './run-warnings';

type Way = 'print' | 'savePdf';

function onPaper<Result>(run: Run, action: () => Promise<Result>): Promise<Result> {
  return printOutputs(withoutSuccessTone(run), action, <RunGlobals globals={run.globals} />);
}

/** Labels have buttons of their own. On a report's page they would have the wrong size. */
export function hasReport({ outputs }: Run): boolean {
  return outputs.some(({ kind }) => kind !== 'labels');
}

export function printRun(run: Run, way: Way): void {
  attempt(async () => {
    if (way === 'print') return onPaper(run, async () => window.print());
    const name = `${run.toolTitle.replace(/[\\/]/g, '-')}.pdf`;
    const path = await onPaper(run, () => host.call('page.savePdf', { name }));
    return savedNews(host.call, path);
  });
}

/** A result open in a dialog, which lies above the pane's. */
let inFront: Run | undefined;

export function putInFront(run: Run): () => void {
  inFront = run;
  return () => (inFront = undefined);
}

export function printShownRun(way: Way): void {
  const run = inFront ?? toolRuns.get(useCatalog.getState().tool?.id ?? '')?.result;
  if (run && hasReport(run)) printRun(run, way);
  else if (run?.outputs.length) toast(t('Use the buttons above the labels to print or save them.'));
  else toast(t('There is no result to print yet.'));
}
