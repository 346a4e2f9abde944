import { SearchX } from 'lucide-react';
import { useId, useMemo, useState, type KeyboardEvent, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { closeDialog } from '../shell/dialogs';
import { refocusForm } from '../tool/tool-store';
import { Dialog } from '../ui/dialog';
import { EmptyState } from '../ui/empty-state';
import { reveal } from '../ui/reveal';
import { selectTool, useCatalog } from './catalog-store';
import { GroupName } from './group-name';
import { searchTools } from './search-tools';

const mostShown = 50;

export function SearchDialog(): ReactElement {
  const groups = useCatalog((state) => state.groups);
  const [{ query, position }, setSearch] = useState({ query: '', position: 0 });
  const matches = useMemo(() => searchTools([...groups.values()].flat(), query), [groups, query]);
  const shown = matches.slice(0, mostShown);
  const listId = useId();

  const open = (toolId: string): void => {
    closeDialog();
    selectTool(toolId);
    refocusForm(toolId);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const tool = shown[position];
    const step = ['ArrowUp', 'Enter', 'ArrowDown'].indexOf(event.key) - 1;
    if (!tool || step < -1 || event.nativeEvent.isComposing) return;
    event.preventDefault();
    if (step === 0) open(tool.id);
    else setSearch({ query, position: (position + step + shown.length) % shown.length });
  };

  return (
    <Dialog title={t('Search')} atTop onClose={closeDialog}>
      <input
        role="combobox"
        aria-label={t('Search tools')}
        aria-expanded={shown.length > 0}
        aria-controls={listId}
        aria-activedescendant={shown[position] && `${listId}-${position}`}
        dir="auto"
        autoComplete="off"
        placeholder={t('Name, group or description')}
        className="control"
        value={query}
        onChange={({ target }) => setSearch({ query: target.value, position: 0 })}
        onKeyDown={onKeyDown}
      />
      <ul
        id={listId}
        role="listbox"
        aria-label={t('Matches')}
        className="mt-3 max-h-[50vh] overflow-y-auto empty:hidden"
      >
        {shown.map(({ id, title, description, group }, index) => (
          <li
            key={id}
            id={`${listId}-${index}`}
            role="option"
            aria-selected={index === position}
            ref={index === position ? reveal : undefined}
            onClick={() => open(id)}
            className="flex cursor-pointer items-center gap-3 rounded-md border-l-2 border-transparent px-3 py-2 hover:bg-sunken aria-selected:border-accent aria-selected:bg-accent-soft"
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
          </li>
        ))}
      </ul>
      <div role="status">
        {shown.length === 0 && (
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
