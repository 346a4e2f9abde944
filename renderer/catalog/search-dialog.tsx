import { SearchX } from 'lucide-react';
import { useId, useMemo, useState, type KeyboardEvent, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { showFoundRun } from '../history/found-run';
import { RunRow } from '../history/run-row';
import { useMatchingRuns } from '../history/use-matching-runs';
import { closeDialog } from '../shell/dialogs';
import { refocusForm } from '../tool/tool-store';
import { Dialog } from '../ui/dialog';
import { EmptyState } from '../ui/empty-state';
import { reveal } from '../ui/reveal';
import { selectTool, useCatalog } from './catalog-store';
import { GroupName } from './group-name';
import { searchTools } from './search-tools';

const mostShown = 50;
const optionLook =
  'flex cursor-pointer items-center gap-3 rounded-md border-l-2 border-transparent px-3 py-2 hover:bg-sunken aria-selected:border-accent aria-selected:bg-accent-soft';

export function SearchDialog(): ReactElement {
  const groups = useCatalog((state) => state.groups);
  const [{ query, position }, setSearch] = useState({ query: '', position: 0 });
  const matches = useMemo(() => searchTools([...groups.values()].flat(), query), [groups, query]);
  const shown = matches.slice(0, mostShown);
  const runs = useMatchingRuns(query);
  const count = shown.length + (runs?.length ?? 0);
  const listId = useId();

  const open = (toolId: string): void => {
    closeDialog();
    selectTool(toolId);
    refocusForm(toolId);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [tool, run] = [shown[position], runs?.[position - shown.length]];
    const step = ['ArrowUp', 'Enter', 'ArrowDown'].indexOf(event.key) - 1;
    if (count === 0 || step < -1 || event.nativeEvent.isComposing) return;
    event.preventDefault();
    if (step !== 0) setSearch({ query, position: (position + step + count) % count });
    else if (tool) open(tool.id);
    else if (run) showFoundRun(query, run.id);
  };

  return (
    <Dialog title={t('Search')} atTop onClose={closeDialog}>
      <input
        role="combobox"
        aria-label={t('Search tools and past runs')}
        aria-expanded={count > 0}
        aria-controls={listId}
        aria-activedescendant={position < count ? `${listId}-${position}` : undefined}
        dir="auto"
        autoComplete="off"
        placeholder={t('A tool, or something from a past run')}
        className="control"
        value={query}
        onChange={({ target }) => setSearch({ query: target.value, position: 0 })}
        onKeyDown={onKeyDown}
      />
      <div
        id={listId}
        role="listbox"
        aria-label={t('Matches')}
        className="mt-3 max-h-[50vh] overflow-y-auto empty:hidden"
      >
        {shown.map(({ id, title, description, group }, index) => (
          <div
            key={id}
            id={`${listId}-${index}`}
            role="option"
            aria-selected={index === position}
            ref={index === position ? reveal : undefined}
            onClick={() => open(id)}
            className={optionLook}
          >
            <div className="min-w-0 flex-1">
              <p dir="auto" className="truncate font-medium">
                {title}
              </p>
              <p dir="auto" className="truncate text-xs text-muted">
                {description}
              </p>
            </div>
            <p className="max-w-32 text-xs text-muted">
              <GroupName group={group} />
            </p>
          </div>
        ))}
        {runs && runs.length > 0 && (
          <div role="group" aria-label={t('Past runs')}>
            <p aria-hidden className="px-3 pt-2 pb-1 text-xs font-semibold tracking-wide text-muted uppercase">
              {t('Past runs')}
            </p>
            {runs.map((run, at) => (
              <div
                key={run.id}
                id={`${listId}-${shown.length + at}`}
                role="option"
                aria-selected={shown.length + at === position}
                ref={shown.length + at === position ? reveal : undefined}
                onClick={() => showFoundRun(query, run.id)}
                className={optionLook}
              >
                <RunRow run={run} titled />
              </div>
            ))}
          </div>
        )}
      </div>
      <div role="status">
        {count === 0 && runs && (
          <EmptyState icon={SearchX} title={t('No tool matches')} text={t('Try fewer or other words.')} />
        )}
        {matches.length > mostShown && (
          <p className="mt-2 px-3 text-xs text-muted">
            {t('The first {shown} of {count, plural, one {# tool} other {# tools}}. Type more to narrow them down.', {
              shown: mostShown,
              count: matches.length,
            })}
          </p>
        )}
      </div>
    </Dialog>
  );
}
