import type { Handlers } from '../../common/contract';
import { currentLanguage } from '../../common/messages';
import type { EngineContext } from '../context';
import type { Workspace } from '../workspace';

type Names = 'engine.state' | 'settings.change' | 'operator.lock' | 'operator.unlock' | 'catalog.rescan';

/** Tells the pages when operator mode has changed, here or in another process. */
export function reloadOperator({ operator, emit }: EngineContext, workspace: Workspace | undefined): void {
  if (!operator.reload()) return;
  emit({ type: 'operator', operator: operator.current });
  if (!workspace) return;
  // What the page holds of these was filtered for the other mode.
  emit({ type: 'catalog', catalog: workspace.catalog.view() });
  for (const run of workspace.finished.latest()) if (run.error?.stack) emit({ type: 'run', run });
}

export function appCalls(context: EngineContext, current: () => Workspace | undefined): Handlers<Names> {
  const { settings, operator } = context;

  function applySettings(): void {
    context.emit({ type: 'settings', settings: settings.current });
    current()?.catalog.setPolling(settings.current.polling);
    current()?.runs.advance();
  }

  /** Another process may have changed either. */
  function reload(): void {
    reloadOperator(context, current());
    if (settings.reload()) applySettings();
  }

  return {
    'engine.state'() {
      reload();
      const workspace = current();
      const live = [...(workspace?.runs.live.values() ?? [])].map(({ run }) => run);
      const shown = live.filter(({ origin, question }) => origin === 'window' || (origin === 'batch' && question));
      const runs = [...(workspace?.finished.latest() ?? []), ...shown];
      return {
        catalog: workspace?.catalog.view() ?? null,
        runs: runs.sort((a, b) => (a.id < b.id ? -1 : 1)),
        batches: workspace?.batches.all() ?? [],
        settings: settings.current,
        operator: operator.current,
        notices: [...context.notices],
        language: currentLanguage(),
      };
    },
    async 'settings.change'(change) {
      await settings.change(change).finally(applySettings);
      if (change.historyDays || change.historyMegabytes) await current()?.retention.prune();
    },
    async 'operator.lock'({ pin, fullScreen }) {
      await operator.lock(pin, fullScreen);
      reloadOperator(context, current());
    },
    async 'operator.unlock'({ pin }) {
      await operator.unlock(pin);
      reloadOperator(context, current());
    },
    async 'catalog.rescan'() {
      reload();
      await current()?.catalog.rescan();
    },
  };
}
