import { ArrowLeft, Columns2, History, MousePointerClick, Trash2 } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import type { ListedRun } from '../../electron/common/runs';
import { useCatalog } from '../catalog/catalog-store';
import { host } from '../host';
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
import { Comparison } from './comparison';
import { useFoundRun } from './found-run';
import { PastRun } from './past-run';
import { RunRow } from './run-row';
import { useHistory } from './use-history';

export function HistoryDialog(): ReactElement {
  const [tool] = useState(useCatalog.getState().tool);
  const [found] = useState(useFoundRun.getState());
  useEffect(() => useFoundRun.setState(undefined, true), []);
  const [everyTool, setEveryTool] = useState(!tool || found !== undefined);
  const [search, setSearch] = useState(found?.search ?? '');
  const [openedId, setOpenedId] = useState(found?.runId);
  // It stays while another search finds the run to hold against it.
  const [compared, setCompared] = useState<{ run: ListedRun; other?: ListedRun }>();
  const toolId = compared?.run.toolId ?? (everyTool ? undefined : tool?.id);
  const { runs, more, error, loadMore, forget } = useHistory(toolId, search.trim());
  const opened = runs?.find(({ id }) => id === openedId);
  const pick = (run: ListedRun): void =>
    compared
      ? setCompared({ run: compared.run, other: run.id === compared.run.id ? undefined : run })
      : setOpenedId(run.id);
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
          placeholder={t('Search inputs and results')}
          className="control sm:w-80"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        {compared ? (
          <Button icon={ArrowLeft} autoFocus className="ml-auto" onClick={() => setCompared(undefined)}>
            {t('Stop comparing')}
          </Button>
        ) : (
          <label className="mr-auto flex min-h-9 items-center gap-2">
            <input type="checkbox" checked={everyTool} onChange={({ target }) => setEveryTool(target.checked)} />
            {t('All tools')}
          </label>
        )}
        {!locked && !compared && (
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
            <div className="shrink-0 overflow-y-auto border-line max-md:max-h-56 max-md:border-b md:w-[min(20rem,32%)] md:border-r">
              <ul aria-label={t('Past runs')}>
                {runs.map((run) => (
                  <li key={run.id} className="border-b border-line">
                    <button
                      type="button"
                      aria-current={run.id === openedId || run.id === compared?.other?.id}
                      onClick={() => pick(run)}
                      className="flex w-full cursor-pointer items-center gap-2.5 border-l-2 border-transparent px-3 py-2 text-left -outline-offset-2 hover:bg-sunken aria-[current=true]:border-accent aria-[current=true]:bg-accent-soft"
                    >
                      <RunRow run={run} titled={toolId === undefined} />
                    </button>
                  </li>
                ))}
              </ul>
              {more && (
                <Button look="quiet" className="w-full -outline-offset-2" onClick={loadMore}>
                  {t('Show older')}
                </Button>
              )}
            </div>
            {compared?.other ? (
              <Comparison key={compared.other.id} of={[compared.run, compared.other]} />
            ) : compared ? (
              <EmptyState icon={Columns2} title={t('Pick the run to compare it with')} />
            ) : opened ? (
              <div key={opened.id} ref={reveal} className="flex min-w-0 flex-1 max-md:min-h-72">
                <PastRun
                  run={opened}
                  onCompare={() => {
                    setCompared({ run: opened });
                    setSearch('');
                  }}
                  onDeleted={() => forget(opened.id)}
                />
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
