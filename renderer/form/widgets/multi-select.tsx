import { Search } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { ChoiceField, ListField } from '../../../electron/common/fields';
import { itemsOf } from '../../../electron/common/form-values';
import { t } from '../../../electron/common/messages';
import { LoadError, Spinner } from '../parts/loading-state';
import { longList, matching, mostShown } from '../parts/matching';
import { Message } from '../parts/message';
import { TextBox } from '../parts/text-box';
import { useChoices } from '../parts/use-choices';
import { useItemMessages } from '../parts/use-item-messages';
import { useForm } from '../state';
import type { WidgetProps } from '../widget';

export function isMultiSelect({ item }: ListField): boolean {
  return item.kind === 'choice' && !item.optional;
}

export function MultiSelectWidget({ field, path, typed, control, onChange }: WidgetProps<'list'>): ReactElement {
  const form = useForm();
  const [query, setQuery] = useState('');
  const items = itemsOf(field, typed);
  const picked = new Set(items.ok ? items.value.filter((item) => typeof item === 'string') : []);
  const offered = useChoices(field.item as ChoiceField, [...path, 0], (options) => {
    const texts = new Set(options.map(({ text }) => text));
    const kept = [...picked].filter((text) => texts.has(text));
    if (kept.length < picked.size) form.change(path, kept, true);
  });
  const messages = useItemMessages(path, 0);
  const known = new Set(offered.options.map(({ text }) => text));
  // A pick that is not on offer is shown too, so that it can be taken back.
  const options = [
    ...[...picked].filter((text) => !known.has(text)).map((text) => ({ text, label: text })),
    ...offered.options,
  ];
  const found = matching(options, query);
  const isLong = options.length >= longList;

  return (
    <div data-one-stop data-issue={messages ? '' : undefined} className="flex flex-col gap-1.5">
      {isLong && (
        <TextBox
          role="searchbox"
          aria-label={t('Search the options')}
          data-stop={control['data-stop']}
          placeholder={t('Search…')}
          value={query}
          onText={setQuery}
          before={<Search size={16} className="ml-2.5 shrink-0 text-muted" aria-hidden />}
          after={
            <span className="shrink-0 pr-2.5 text-xs text-muted">
              {t('{count, number} chosen', { count: picked.size })}
            </span>
          }
        />
      )}
      <div className={`flex flex-wrap gap-1.5 ${isLong ? '-m-1 max-h-44 overflow-y-auto p-1' : ''}`}>
        {found.slice(0, mostShown).map(({ text, label }, index) => (
          <label
            key={text}
            className="flex min-h-9 max-w-full cursor-pointer items-center gap-2 rounded-md border border-line px-2.5 hover:bg-sunken has-checked:border-accent has-checked:bg-accent-soft"
          >
            <input
              type="checkbox"
              className="size-4 shrink-0 accent-accent"
              data-stop={index === 0 ? control['data-stop'] : undefined}
              aria-describedby={control['aria-describedby']}
              checked={picked.has(text)}
              onChange={({ target }) =>
                onChange(target.checked ? [...picked, text] : [...picked].filter((other) => other !== text))
              }
            />
            <span dir="auto" className="min-w-0 break-words">
              {label}
            </span>
          </label>
        ))}
      </div>
      {(found.length === 0 || found.length > mostShown || offered.loading) && !offered.error && (
        <p role="status" className="flex min-h-9 items-center gap-2 text-muted">
          {offered.loading && <Spinner />}
          {offered.loading
            ? t('Loading…')
            : found.length > 0
              ? t('{count, plural, one {# more option} other {# more options}}: search to narrow them.', {
                  count: found.length - mostShown,
                })
              : query
                ? t('Nothing matches.')
                : t('Nothing to choose from')}
        </p>
      )}
      <LoadError {...offered} />
      <Message text={messages} />
    </div>
  );
}
