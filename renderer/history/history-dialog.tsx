import { History, MousePointerClick, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { statusWords, type RunSummary } from '../../electron/common/runs';
import { useCatalog } from '../catalog/catalog-store';
import { host } from '../host';
import { isDoneWithWarnings, StatusIcon } from '../runs/status-icon';
import { moment } from '../runs/times';
import { useLocked, useSettings } from '../settings/settings-store';
import { closeDialog } from '../shell/dialogs';
import { openTools } from '../tool/tool-store';
import { Button } from '../ui/button';
import { confirm } from '../ui/confirm';
import { Dialog } from '../ui/dialog';
import { EmptyState } from '../ui/empty-state';
import { Notice } from '../ui/notice';
import { reveal } from '../ui/reveal';
import { attempt } from '../ui/toasts';
import { summarise } from './describe-input';
import { PastRun } from './past-run';
import { useHistory } from './use-history';

export function HistoryDialog(): ReactElement {
  const [tool] = useState(useCatalog.getState().tool);
  const [everyTool, setEveryTool] = useState(!tool);
  const [search, setSearch] = useState('');
  const [openedId, setOpenedId] = useState<string>();
  const toolId = everyTool ? undefined : tool?.id;
  const { runs, more, error, loadMore, forget } = useHistory(toolId, search.trim());
  const opened = runs?.find(({ id }) => id === openedId);
  const locked = useLocked();

  const clear = async (): Promise<void> => {
    const title =
      tool && !everyTool
        ? t('Delete the whole history of {tool}?', { tool: tool.title })
        : t('Delete the whole history of every tool?');
    const description = t('The inputs, results and logs of those runs cannot be brought back.');
    if (!(await confirm({ title, description, action: t('Delete'), danger: true }))) return;
    await host.call('history.clear', { toolId });
    forget();
  };

  return (
    <Dialog wide title={t('History')} onClose={closeDialog}>
      <div className="mb-3 flex flex-wrap items-center gap-x-4 gap-y-2">
        <input
          type="search"
          aria-label={t('Search history')}
          placeholder={t('Search inputs and errors')}
          className="control sm:w-80"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        <label className="mr-auto flex min-h-9 items-center gap-2">
          <input type="checkbox" checked={everyTool} onChange={({ target }) => setEveryTool(target.checked)} />
          {t('All tools')}
        </label>
        {!locked && (
          <Button look="quiet" icon={Trash2} disabled={!runs?.length} onClick={() => attempt(clear)}>
            {t('Delete all')}
          </Button>
        )}
      </div>
      {error && <Notice tone="error">{error}</Notice>}
      <div className="card flex min-h-72 overflow-hidden max-md:flex-col md:h-[68vh]">
        {runs?.length === 0 && !more && <NoRuns toolId={toolId} searching={search.trim() !== ''} />}
        {runs && (runs.length > 0 || more) && (
          <>
            <div className="shrink-0 overflow-y-auto border-line max-md:max-h-56 max-md:border-b md:w-80 md:border-r">
              <ul aria-label={t('Past runs')}>
                {runs.map((run) => (
                  <RunRow
                    key={run.id}
                    run={run}
                    titled={everyTool}
                    current={run === opened}
                    onOpen={() => setOpenedId(run.id)}
                  />
                ))}
              </ul>
              {more && (
                <Button look="quiet" className="w-full -outline-offset-2" onClick={loadMore}>
                  {t('Show older')}
                </Button>
              )}
            </div>
            {opened ? (
              <div key={opened.id} ref={reveal} className="flex min-w-0 flex-1 max-md:min-h-72">
                <PastRun run={opened} onDeleted={() => forget(opened.id)} />
              </div>
            ) : (
              <EmptyState
                icon={MousePointerClick}
                title={t('Pick a run')}
                text={t('See its result again, or refill the form from it.')}
              />
            )}
          </>
        )}
      </div>
    </Dialog>
  );
}

function NoRuns({ toolId, searching }: { toolId: string | undefined; searching: boolean }): ReactElement {
  const days = useSettings(({ settings }) => settings.historyDays);
  if (searching) return <EmptyState icon={History} title={t('No run matches')} text={t('Try fewer or other words.')} />;
  const keepsNone = openTools.get(toolId ?? '')?.manifest.history === false;
  const text = keepsNone
    ? t('This tool keeps no history.')
    : t('Each run is kept here for {days, plural, one {# day} other {# days}}.', { days });
  return <EmptyState icon={History} title={t('No runs yet')} text={text} />;
}

interface RunRowProps {
  run: RunSummary;
  titled: boolean;
  current: boolean;
  onOpen(): void;
}

function RunRow({ run, titled, current, onOpen }: RunRowProps): ReactElement {
  const input = summarise(run.typed, openTools.get(run.toolId)?.manifest.form);
  const warned = isDoneWithWarnings(run);
  return (
    <li className="border-b border-line">
      <button
        type="button"
        aria-current={current}
        onClick={onOpen}
        className={`flex w-full cursor-pointer items-center gap-2.5 border-l-2 px-3 py-2 text-left -outline-offset-2 ${current ? 'border-accent bg-accent-soft' : 'border-transparent hover:bg-sunken'}`}
      >
        <StatusIcon of={run} named={!warned} />
        <span className="grid min-w-0 flex-1">
          <span dir="auto" className="truncate font-medium">
            {input || run.toolTitle}
          </span>
          <span className="truncate text-xs text-muted">
            {warned && <span className="font-medium text-warning">{statusWords(run)} · </span>}
            {moment(run.startedAt)}
            {titled && input && ` · ${run.toolTitle}`}
          </span>
        </span>
      </button>
    </li>
  );
}
