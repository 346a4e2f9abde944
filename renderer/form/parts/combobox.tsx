import * as Popover from '@radix-ui/react-popover';
import { Check, ChevronDown } from 'lucide-react';
import { useEffect, useMemo, useState, type KeyboardEvent, type ReactElement } from 'react';
import type { Option } from '../../../electron/common/fields';
import { t } from '../../../electron/common/messages';
import type { Control } from '../widget';
import { matching, mostShown } from './matching';
import { TextBox } from './text-box';

interface ComboboxProps {
  options: Option[];
  text: string;
  placeholder: string;
  control: Control;
  onChange(text: string): void;
}

/** A dropdown to search in. What is typed counts as it stands, so a scanned code needs no pick. */
export function Combobox({ options, text, placeholder, control, onChange }: ComboboxProps): ReactElement {
  const [open, setOpen] = useState(false);
  const [searching, setSearching] = useState(false);
  const [active, setActive] = useState(-1);
  const picked = useMemo(() => options.find((option) => option.text === text), [options, text]);
  const query = searching ? text : '';
  const found = useMemo(() => (open ? matching(options, query) : []), [open, options, query]);
  const shown = found.slice(0, mostShown);
  const listId = `${control.id}-list`;
  const activeId = shown[active] ? `${listId}-${active}` : undefined;
  useEffect(
    () => void (activeId && document.getElementById(activeId)?.scrollIntoView({ block: 'nearest' })),
    [activeId],
  );

  function close(): void {
    setOpen(false);
    setSearching(false);
  }

  function show(): void {
    setOpen(true);
    setActive(picked ? options.indexOf(picked) : -1);
  }

  function pick(option: Option): void {
    onChange(option.text);
    close();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const option = shown[active];
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      event.preventDefault();
      if (!open) return show();
      const next = event.key === 'ArrowDown' ? (active + 1 < shown.length ? active + 1 : 0) : active - 1;
      setActive(next < 0 || next >= shown.length ? shown.length - 1 : next);
    } else if (event.key === 'Enter' && option) {
      // Part of a name picks the option but stays here, where it can be seen before anything runs.
      const whole = [option.text, option.label].some((name) => name.toLowerCase() === query.trim().toLowerCase());
      if (!whole) event.preventDefault();
      pick(option);
    }
  }

  return (
    <Popover.Root open={open} onOpenChange={close}>
      <Popover.Anchor>
        <TextBox
          {...control}
          role="combobox"
          aria-expanded={shown.length > 0}
          aria-autocomplete="list"
          aria-controls={shown.length > 0 ? listId : undefined}
          aria-activedescendant={activeId}
          placeholder={placeholder}
          value={searching ? text : (picked?.label ?? text)}
          after={<ChevronDown size={16} className="pointer-events-none mr-2.5 shrink-0 text-muted" aria-hidden />}
          onText={(typed) => {
            onChange(typed);
            setSearching(true);
            setOpen(true);
            setActive(typed ? 0 : -1);
          }}
          onClick={(event) => {
            if (open) return;
            show();
            event.currentTarget.select();
          }}
          onKeyDown={onKeyDown}
          onBlur={close}
        />
      </Popover.Anchor>
      <Popover.Content
        role="presentation"
        tabIndex={undefined}
        align="start"
        sideOffset={4}
        collisionPadding={8}
        className="z-30 w-(--radix-popover-trigger-width) rounded-lg border border-edge bg-surface shadow-xl"
        onOpenAutoFocus={(event) => event.preventDefault()}
        onCloseAutoFocus={(event) => event.preventDefault()}
        onInteractOutside={(event) => event.preventDefault()}
        onMouseDown={(event) => event.preventDefault()}
      >
        {shown.length > 0 && (
          <ul
            id={listId}
            role="listbox"
            aria-label={t('Options')}
            tabIndex={-1}
            className="max-h-[min(16rem,var(--radix-popover-content-available-height))] overflow-y-auto p-1"
          >
            {shown.map((option, index) => (
              <li
                key={option.text}
                id={`${listId}-${index}`}
                role="option"
                aria-selected={index === active}
                className="flex min-h-8 cursor-pointer items-center justify-between gap-2 rounded-md px-2 -outline-offset-1 outline-accent hover:bg-sunken aria-selected:bg-accent-soft aria-selected:outline"
                onClick={() => pick(option)}
              >
                <span className="min-w-0 break-words">{option.label}</span>
                {option === picked && <Check size={16} className="shrink-0" aria-hidden />}
              </li>
            ))}
          </ul>
        )}
        {(found.length === 0 || found.length > shown.length) && (
          <p role="status" className="px-3 py-2 text-[13px] text-muted">
            {found.length === 0
              ? t('Nothing matches.')
              : t('{count, plural, one {# more option} other {# more options}}: type to narrow them.', {
                  count: found.length - shown.length,
                })}
          </p>
        )}
      </Popover.Content>
    </Popover.Root>
  );
}
