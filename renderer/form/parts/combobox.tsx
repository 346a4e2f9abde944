import * as Popover from '@radix-ui/react-popover';
import { useCombobox } from 'downshift';
import { Check, ChevronDown } from 'lucide-react';
import { useMemo, useState, type KeyboardEvent, type ReactElement } from 'react';
import type { Option } from '../../../electron/common/fields';
import { t } from '../../../electron/common/messages';
import type { Control } from '../widget';
import { matching, mostShown } from './matching';
import { TextBox } from './text-box';

export interface ComboboxProps {
  options: Option[];
  text: string;
  placeholder: string;
  control: Control;
  /** The text is still being typed, so it must not be replaced by an option's label. */
  midSearch?: boolean;
  onChange(text: string): void;
}

const actions = useCombobox.stateChangeTypes;

/** A dropdown to search in. What is typed counts as it stands, so a scanned code needs no pick. */
export function Combobox({
  options,
  text,
  placeholder,
  control,
  midSearch = false,
  onChange,
}: ComboboxProps): ReactElement {
  const [searching, setSearching] = useState(midSearch);
  const picked = useMemo(() => options.find((option) => option.text === text), [options, text]);
  const query = searching ? text : '';
  const found = useMemo(() => matching(options, query), [options, query]);
  const shown = useMemo(() => found.slice(0, mostShown), [found]);

  const { isOpen, highlightedIndex, closeMenu, getInputProps, getMenuProps, getItemProps } = useCombobox({
    items: shown,
    inputId: control.id,
    labelId: `${control.id}-title`,
    // The form holds the value. It is changed in the event itself, because a scanner's Enter may be the next one.
    selectedItem: picked ?? null,
    inputValue: searching ? text : (picked?.label ?? text),
    itemToString: (option) => option?.label ?? '',
    stateReducer(state, { type, changes, inputValue }) {
      if (type === actions.InputChange) return { ...changes, highlightedIndex: inputValue ? 0 : -1 };
      // A pointer that happens to lie over the list must not change what Enter picks.
      if (type === actions.ItemMouseMove || type === actions.MenuMouseLeave) return state;
      return type === actions.InputClick && state.isOpen ? state : changes;
    },
  });

  function close(): void {
    closeMenu();
    setSearching(false);
  }

  function pick(option: Option): void {
    onChange(option.text);
    close();
  }

  function onKeyDown(event: KeyboardEvent): void {
    // Downshift would keep Enter from moving on, and Home and End from moving the caret.
    if (['Enter', 'Home', 'End', 'Escape'].includes(event.key)) Object.assign(event, { preventDownshiftDefault: true });
    const option = isOpen && shown[highlightedIndex];
    if (event.key !== 'Enter' || !option || event.nativeEvent.isComposing) return;
    // Part of a name picks the option but stays here, where it can be seen before anything runs.
    const whole = [option.text, option.label].some((name) => name.toLowerCase() === query.trim().toLowerCase());
    if (!whole) event.preventDefault();
    pick(option);
  }

  const hasList = isOpen && shown.length > 0;
  const input = getInputProps({
    ...control,
    placeholder,
    'aria-expanded': hasList,
    onChange({ currentTarget }) {
      onChange(currentTarget.value);
      setSearching(true);
    },
    onClick: ({ currentTarget }) => isOpen || currentTarget.select(),
    onKeyDown,
    onBlur: close,
  });
  // The list is in the document only while it is open.
  const list = getMenuProps({ 'aria-label': t('Options') }, { suppressRefError: true });
  return (
    <Popover.Root open={isOpen} onOpenChange={close}>
      <Popover.Anchor>
        <TextBox
          {...input}
          {...(!hasList && { 'aria-controls': undefined, 'aria-activedescendant': undefined })}
          onText={onChange}
          after={<ChevronDown size={16} className="pointer-events-none mr-2.5 shrink-0 text-muted" aria-hidden />}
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
            {...list}
            tabIndex={-1}
            className="max-h-[min(16rem,var(--radix-popover-content-available-height))] overflow-y-auto p-1"
          >
            {shown.map((option, index) => (
              <li
                key={option.text}
                {...getItemProps({ item: option, index, onClick: () => pick(option) })}
                className="flex min-h-8 cursor-pointer items-center justify-between gap-2 rounded-md px-2 -outline-offset-1 outline-accent hover:bg-sunken aria-selected:bg-accent-soft aria-selected:outline"
              >
                <span dir="auto" className="min-w-0 break-words">
                  {option.label}
                </span>
                {option === picked && <Check size={16} className="shrink-0" aria-hidden />}
              </li>
            ))}
          </ul>
        )}
        {(found.length === 0 || found.length > shown.length) && (
          <p role="status" className="px-3 py-2 text-note text-muted">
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
