import { useId, type ReactElement } from 'react';
import { isGroup, own } from '../../../electron/common/form-values';
import { t } from '../../../electron/common/messages';
import { columnTitle } from '../../ui/language';
import type { PartProps } from './choices';
import { SmallSelect } from './controls';

/** A dropdown's value while nothing is found or chosen. It differs from "No column", which settles the doubt. */
const notFound = '\n';

/** For each column that the tool wants, the file's column that feeds it. */
export function ColumnChoices({ preview, choices, choose }: PartProps): ReactElement | null {
  const id = useId();
  const { columns, headers, remembered, warnings } = preview;
  if (columns.length === 0) return null;
  const hasUnused = headers.some(({ name }) => !columns.some(({ header }) => header === name));
  return (
    <div className="grid grid-cols-[repeat(auto-fill,minmax(8.5rem,1fr))] gap-x-2.5 gap-y-1.5">
      {columns.map(({ key, title, required, header }, index) => {
        // The choice shows at once, ahead of the preview that follows it.
        const chosen = own(choices.columns, key);
        const isNone = !required && (chosen === null || (chosen === undefined && remembered?.columns[key] === false));
        const picked = isNone ? '' : (headers.find(({ name }) => name === chosen)?.name ?? header ?? notFound);
        return (
          <div key={key} className="min-w-0">
            <label htmlFor={`${id}-${index}`} title={title} className="block truncate pb-0.5 text-muted">
              {title}
            </label>
            <SmallSelect
              id={`${id}-${index}`}
              aria-label={t('Column for {column}', { column: title })}
              title={header}
              data-unanswered={(required && picked === notFound) || undefined}
              value={picked}
              needsAttention={picked === notFound && (required || (hasUnused && warnings.length > 0))}
              onPick={(name) =>
                choose({ columns: { ...(isGroup(choices.columns) && choices.columns), [key]: name || null } })
              }
            >
              {picked === notFound && (
                <option value={notFound}>{required ? t('Choose a column') : t('Not found')}</option>
              )}
              {!required && <option value="">{t('No column')}</option>}
              {headers.map(({ name, position }) => (
                <option key={position} value={name}>
                  {columnTitle(name)}
                </option>
              ))}
            </SmallSelect>
          </div>
        );
      })}
    </div>
  );
}
