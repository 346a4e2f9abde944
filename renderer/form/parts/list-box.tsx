import type { ClipboardEvent, KeyboardEvent, ReactElement } from 'react';
import type { Field, Typed } from '../../../electron/common/fields';
import { splitItems } from '../../../electron/common/form-values';
import { t } from '../../../electron/common/messages';
import type { Split } from '../../../electron/common/text-parsers';
import type { Control } from '../widget';
import { afterPaste, TextArea } from './text-area';

interface ListBoxProps {
  item: Field;
  text: string;
  placeholder: string | undefined;
  control: Control;
  onText(text: string): void;
  onAdd(split: Split<Typed>): void;
}

/** Takes many items at once. What stays in it counts too, without being added first. */
export function ListBox({ item, text, placeholder, control, onText, onAdd }: ListBoxProps): ReactElement {
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.shiftKey || event.ctrlKey || event.metaKey || event.nativeEvent.isComposing)
      return;
    if (text.trim() === '') return;
    event.preventDefault();
    const split = splitItems(item, text);
    if (split.ok) onAdd(split.value);
  }

  function onPaste(event: ClipboardEvent<HTMLTextAreaElement>): void {
    const split = splitItems(item, afterPaste(event.currentTarget, event.clipboardData.getData('text')));
    // Commas and spaces may be part of one item, so such text waits in the box, where its split can be seen first.
    if (!split.ok || (split.value.by !== 'line' && split.value.by !== 'tab')) return;
    event.preventDefault();
    onAdd(split.value);
  }

  return (
    <TextArea
      {...control}
      data-enter
      rows={1}
      className="min-w-0 flex-1 resize-none border-dashed py-1.75 large:py-2.25 placeholder:truncate"
      placeholder={placeholder ?? invitation(item)}
      value={text}
      onText={onText}
      onKeyDown={onKeyDown}
      onPaste={onPaste}
    />
  );
}

function invitation(item: Field): string {
  if (item.kind === 'path') return item.mode === 'folder' ? t('Drop folders here') : t('Drop files here');
  if (item.kind === 'group')
    return t('Paste rows: {columns}', { columns: item.fields.map(({ field }) => field.title).join(', ') });
  return item.kind === 'list' ? t('Type or paste rows') : t('Type or paste items');
}

export function addedMessage({ items, by }: Split<Typed>): string {
  return t(
    'Added {count, plural, one {# item} other {# items}}{by, select, line {, split by line} tab {, split by tab} semicolon {, split by semicolon} comma {, split by comma} space {, split by space} other {}}.',
    { count: items.length, by: by ?? '' },
  );
}

function splitHeading({ items, by }: Split<Typed>): string {
  return t(
    '{count, plural, one {# item} other {# items}}{by, select, line {, split by line} tab {, split by tab} semicolon {, split by semicolon} comma {, split by comma} space {, split by space} other {}}:',
    { count: items.length, by: by ?? '' },
  );
}

const mostChips = 12;

/** How the text in the box is being split. */
export function SplitPreview({ split, onKeepWhole }: { split: Split<Typed>; onKeepWhole?(): void }): ReactElement {
  return (
    <div className="flex flex-wrap items-center gap-1 text-note text-muted">
      <span>{splitHeading(split)}</span>
      {split.items.slice(0, mostChips).map((item, index) => (
        <span key={index} className="max-w-48 truncate rounded bg-sunken px-1.5 py-0.5 text-ink">
          {item === null || typeof item === 'string' ? item || t('(empty)') : Object.values(item).join(' | ')}
        </span>
      ))}
      {split.items.length > mostChips && <span>…</span>}
      {onKeepWhole && (
        <button
          type="button"
          className="min-h-6 cursor-pointer px-1 font-medium text-accent underline"
          onClick={onKeepWhole}
        >
          {t('Keep as one')}
        </button>
      )}
    </div>
  );
}
