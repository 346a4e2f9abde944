import { basename, join } from 'node:path';
import * as z from 'zod/mini';
import type { AutomationView } from '../../common/automations';
import type { Handlers } from '../../common/contract';
import { toolChoice } from '../../common/contract/engine-calls';
import { currentLanguage, t } from '../../common/messages';
import { isChosen, type ToolChoice } from '../../common/tool-choice';
import type { EngineContext } from '../context';
import type { JsonFile } from '../storage/json-files';
import type { Workspace } from '../workspace';

type Names =
  | 'engine.state'
  | 'settings.change'
  | `operator.${'lock' | 'unlock' | 'lastChoice'}`
  | `language.${'choices' | 'choose'}`
  | 'catalog.rescan';

const lastChoiceShape = z.object({ shown: z.optional(toolChoice) });

/** Tells the pages when operator mode has changed, here or in another process. */
export function reloadOperator({ operator, emit }: EngineContext, workspace: Workspace | undefined): void {
  if (!operator.reload()) return;
  emit({ type: 'operator', operator: operator.current });
  if (!workspace) return;
  // What the page holds of these was filtered for the other mode.
  emit({ type: 'catalog', catalog: workspace.catalog.view() });
  for (const run of workspace.finished.latest()) if (run.error?.stack) emit({ type: 'run', run });
}

export function appCalls(
  context: EngineContext,
  current: () => Workspace | undefined,
  automations: () => AutomationView[],
): Handlers<Names> {
  const { settings, operator } = context;

  /** Outlasts the lock, so that a supervisor who unlocks for a minute need not choose again. */
  const lastChoice = ({ dataFolder }: Workspace): JsonFile<{ shown?: ToolChoice }> =>
    context.jsonFiles.at(join(dataFolder, 'operator-tools.json'), lastChoiceShape);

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
        automations: automations(),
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
    async 'operator.lock'({ pin, fullScreen, shown }) {
      const workspace = current();
      if (workspace && shown) requireNothingHiddenAtWork(workspace, shown);
      const folder = workspace && { folder: workspace.catalog.folder().path, data: basename(workspace.dataFolder) };
      await operator.lock(pin, fullScreen, { ...folder, shown });
      reloadOperator(context, workspace);
      if (workspace) await (shown ? lastChoice(workspace).write({ shown }) : lastChoice(workspace).remove());
    },
    'operator.lastChoice'() {
      const workspace = current();
      return (workspace && lastChoice(workspace).read()) ?? {};
    },
    async 'operator.unlock'({ pin }) {
      await operator.unlock(pin);
      reloadOperator(context, current());
    },
    'language.choices': () => context.languages.choices(),
    async 'language.choose'({ language }) {
      await context.languages.choose(language);
      await current()?.catalog.followLanguage();
      context.emit({ type: 'language' });
    },
    async 'catalog.rescan'() {
      reload();
      await current()?.catalog.rescan();
    },
  };
}

/** Once it is hidden, nobody could stop such a run or answer its questions. */
function requireNothingHiddenAtWork({ runs, catalog }: Workspace, shown: ToolChoice): void {
  for (const { run } of runs.live.values()) {
    const isAttended = run.origin === 'window' || run.origin === 'batch';
    if (!isAttended || isChosen(shown, { id: run.toolId, group: catalog.manifest(run.toolId)?.group })) continue;
    throw new Error(t('"{tool}" is still running.', { tool: run.toolTitle }));
  }
}
