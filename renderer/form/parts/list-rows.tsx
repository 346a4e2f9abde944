import { ArrowDown, ArrowUp, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { flushSync } from 'react-dom';
import type { Field, Path, Typed } from '../../../electron/common/fields';
import { t } from '../../../electron/common/messages';
import { FieldView } from '../field-view';
import { focusField } from '../focus';
import { useForm } from '../state';
import { IconButton } from './icon-button';

interface ListRowsProps {
  item: Field;
  path: Path;
  items: Typed[];
  shown: number;
  onItems(items: Typed[]): void;
}

export function ListRows({ item, path, items, shown, onItems }: ListRowsProps): ReactElement | null {
  const form = useForm();
  if (items.length === 0) return null;
  const isPair = item.kind === 'group' && item.role === 'pair';
  const isCard = item.kind === 'list' || item.kind === 'union' || (item.kind === 'group' && !isPair);
  const buttonId = (index: number, action: string): string => `${form.idOf([...path, index])}-${action}`;

  /** The focus follows the item, or stays in the list, so that the keyboard can go on from there. */
  function rearrange(next: Typed[], index: number, ...actions: string[]): void {
    flushSync(() => onItems(next));
    const buttons = actions.map((action) => document.getElementById(buttonId(index, action)));
    const button = buttons.find((each) => each?.matches(':enabled'));
    if (button) button.focus();
    else focusField(form.idOf(path));
  }

  function move(from: number, to: number): void {
    const next = [...items];
    next.splice(to, 0, ...next.splice(from, 1));
    rearrange(next, to, ...(to < from ? ['up', 'down'] : ['down', 'up']));
  }

  function remove(index: number): void {
    const rest = items.filter((_, other) => other !== index);
    rearrange(rest, Math.min(index, rest.length - 1), 'remove');
  }

  return (
    <ol className={`flex flex-col ${isCard ? 'gap-2' : 'gap-1.5'}`}>
      {items.slice(0, shown).map((typed, index) => {
        const number = index + 1;
        const title = t('{title} {number}', { title: item.title, number });
        const view = <FieldView field={item} typed={typed} within={path} name={index} hiddenTitle={title} />;
        const actions = (
          <div className="flex shrink-0 pt-0.5 large:pt-0">
            {!isPair && items.length > 1 && (
              <>
                <IconButton
                  id={buttonId(index, 'up')}
                  icon={ArrowUp}
                  name={t('Move item {number} up', { number })}
                  disabled={index === 0}
                  onClick={() => move(index, index - 1)}
                />
                <IconButton
                  id={buttonId(index, 'down')}
                  icon={ArrowDown}
                  name={t('Move item {number} down', { number })}
                  disabled={index === items.length - 1}
                  onClick={() => move(index, index + 1)}
                />
              </>
            )}
            <IconButton
              id={buttonId(index, 'remove')}
              icon={X}
              name={t('Remove item {number}', { number })}
              onClick={() => remove(index)}
            />
          </div>
        );
        return isCard ? (
          <li key={index} className="rounded-lg border border-line px-3 pb-3">
            <div className="-mr-2 flex items-center justify-between">
              <span className="truncate text-xs font-medium text-muted" aria-hidden>
                {title}
              </span>
              {actions}
            </div>
            {view}
          </li>
        ) : (
          <li key={index} className="grid grid-cols-[minmax(0,1fr)_auto] items-start gap-1">
            {view}
            {actions}
          </li>
        );
      })}
    </ol>
  );
}
