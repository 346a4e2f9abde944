import { FolderOpen, Plus } from 'lucide-react';
import { useMemo, useRef, useState, type ReactElement } from 'react';
import { flushSync } from 'react-dom';
import type { Field, PathField, Typed } from '../../../electron/common/fields';
import { initialTyped, listParts, splitItems, typedAt, withPending } from '../../../electron/common/form-values';
import { tableParts } from '../../../electron/common/form-values/tables';
import { t } from '../../../electron/common/messages';
import type { Split } from '../../../electron/common/text-parsers';
import { host } from '../../host';
import { Button } from '../../ui/button';
import { tMarkup } from '../../ui/markup-message';
import { focusField } from '../focus';
import { dropping, FileBox } from '../parts/file-box';
import { addedMessage, ListBox, SplitPreview } from '../parts/list-box';
import { ListRows } from '../parts/list-rows';
import { Message } from '../parts/message';
import { useFiles } from '../parts/use-files';
import { useItemMessages } from '../parts/use-item-messages';
import { useForm } from '../state';
import type { WidgetProps } from '../widget';

// Rows are real fields, so a pasted list of thousands shows its first ones only.
const rowsAtOnce = 50;
const anyFile: PathField = { kind: 'path', mode: 'file', accept: [], title: '' };

/** Whether a line of text can stand for the item, so that many can be pasted. A secret must not show in a box. */
export function takesText(item: Field): boolean {
  if (item.kind === 'list') return item.item.kind !== 'list' && item.item.kind !== 'group' && takesCell(item.item);
  if (item.kind === 'group') return item.fields.length > 0 && item.fields.every(({ field }) => takesCell(field));
  return item.kind === 'path' || takesCell(item);
}

function takesCell({ kind }: Field): boolean {
  return !['secret', 'group', 'union', 'list'].includes(kind) && (kind !== 'path' || host.kind === 'desktop');
}

export function ListWidget({ field, path, typed, control, onChange }: WidgetProps<'list'>): ReactElement {
  const form = useForm();
  const { item } = field;
  const { items, pending } = listParts(typed);
  const [rows, setRows] = useState(rowsAtOnce);
  const [note, setNote] = useState('');
  const entry = useRef<HTMLDivElement>(null);
  const shown = Math.min(rows, items.length);
  const messages = useItemMessages(path, shown);
  const split = useMemo(() => splitItems(item, pending), [item, pending]);
  const pathItem = item.kind === 'path' && item.mode !== 'saveAs' ? { ...item, title: field.title } : undefined;

  const files = useFiles(pathItem ?? anyFile, path, (paths) => {
    // An upload takes time, in which the list may have changed.
    const now = listParts(typedAt(form.store.getState().typed, path));
    // A table's item may hold choices beside its path.
    const listed = new Set(now.items.map((each) => tableParts(each).path));
    onChange(withPending([...now.items, ...paths.filter((each) => !listed.has(each))], now.pending));
  });

  function set(next: Typed[], text: string): void {
    setNote('');
    onChange(withPending(next, text));
  }

  function add(added: Split<Typed>): void {
    flushSync(() => {
      set([...items, ...added.items], '');
      if (added.items.length > 1) setNote(addedMessage(added));
    });
    // The new rows push the box down, and a browser scrolls only to what gets the focus, not to what has it.
    entry.current?.scrollIntoView({ block: 'nearest' });
  }

  function addRow(): void {
    if (split.ok && split.value.items.length > 0) return add(split.value);
    flushSync(() => {
      setRows(Math.max(rows, items.length + 1));
      form.change(path, withPending([...items, initialTyped(item)], pending), true);
    });
    focusField(form.idOf([...path, items.length]));
  }

  const hasBox = takesText(item) || pending !== '';
  const isFull = items.length >= (field.max ?? Infinity) && pending === '';
  const invalid = control['aria-invalid'] ?? (messages ? true : undefined);
  return (
    <div {...(pathItem && files.dropZone)} className={`flex flex-col gap-1.5 ${files.over ? dropping : ''}`}>
      <ListRows item={item} path={path} items={items} shown={shown} onItems={(next) => set(next, pending)} />
      {(items.length > shown || items.length > 5) && (
        <div className="flex flex-wrap items-center gap-x-1 text-note text-muted">
          <span className="mr-auto">
            {items.length > shown
              ? t('{shown} of {count, plural, one {# item} other {# items}} shown', { shown, count: items.length })
              : t('{count, plural, one {# item} other {# items}}', { count: items.length })}
          </span>
          {items.length > shown && (
            <Button look="quiet" onClick={() => setRows(rows + rowsAtOnce)}>
              {t('Show more')}
            </Button>
          )}
          <Button look="quiet" onClick={() => set([], pending)}>
            {t('Remove all')}
          </Button>
        </div>
      )}
      <div ref={entry} data-issue={messages ? '' : undefined} className="flex items-start gap-1.5">
        {pathItem && host.kind === 'browser' ? (
          <FileBox
            field={{
              ...pathItem,
              placeholder:
                field.placeholder ??
                (pathItem.mode === 'folder'
                  ? t('Drop folders here, or choose some')
                  : t('Drop files here, or choose some')),
            }}
            files={files}
            multiple
            control={control}
          />
        ) : (
          <>
            {hasBox && (
              <ListBox
                item={item}
                text={pending}
                placeholder={field.placeholder}
                control={{ ...control, 'aria-invalid': invalid }}
                onText={(text) => set(items, text)}
                onAdd={add}
              />
            )}
            {pathItem ? (
              <Button icon={FolderOpen} onClick={() => files.browse({ multiple: true })}>
                {tMarkup('Browse<hidden> for {field}</hidden>', { field: field.title })}
              </Button>
            ) : (
              <Button icon={Plus} disabled={isFull} onClick={addRow}>
                {tMarkup('Add<hidden> to {field}</hidden>', { field: field.title })}
              </Button>
            )}
            {pathItem && <input type="file" hidden multiple onChange={files.onInput} />}
          </>
        )}
      </div>
      <div role="status" className="empty:hidden">
        {split.ok && split.value.items.length > 1 && (
          <SplitPreview
            split={split.value}
            onKeepWhole={item.kind === 'text' ? () => add({ items: [pending.trim()] }) : undefined}
          />
        )}
        {note && <p className="text-note text-muted">{note}</p>}
      </div>
      <Message text={files.error ?? messages} />
    </div>
  );
}
