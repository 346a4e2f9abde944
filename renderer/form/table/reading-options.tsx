import { useId, type ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import { Labelled, SmallSelect } from './controls';
import { chosenText, type PartProps } from './choices';

/** Where in the file the table is. Another sheet or header has other columns and rows, so their choices go. */
export function SheetAndHeader({ preview, choices, choose }: PartProps): ReactElement {
  const id = useId();
  const { sheets, header } = preview;
  // Picking the sheet that was guessed settles a doubt about it, so the guess is an entry of its own.
  const isGuess = choices.sheet === undefined && preview.warnings.length > 0;
  const rows = preview.rows.filter(({ number, cells }) => number === header || cells.some((cell) => cell.trim()));
  const start = (cells: string[]): string =>
    cells
      .filter((cell) => cell.trim())
      .join(', ')
      .slice(0, 40);
  return (
    <>
      {sheets.length > 1 && (
        <Labelled id={`${id}-sheet`} label={t('Sheet')}>
          <SmallSelect
            id={`${id}-sheet`}
            value={isGuess ? '' : preview.sheet}
            style={{ maxWidth: '9rem' }}
            onPick={(sheet) =>
              choose({ sheet, header: undefined, columns: undefined, keepRows: undefined, skipRows: undefined })
            }
          >
            {isGuess && <option value="">{t('{sheet} (a guess)', { sheet: preview.sheet ?? '' })}</option>}
            {sheets.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </SmallSelect>
        </Labelled>
      )}
      <Labelled id={`${id}-header`} label={t('Header row')}>
        <SmallSelect
          id={`${id}-header`}
          value={header || 'none'}
          style={{ width: '4.25rem' }}
          onPick={(row) => choose({ header: row, columns: undefined })}
        >
          {header !== false && !rows.some(({ number }) => number === header) && (
            <option value={header}>{header}</option>
          )}
          {rows.map(({ number, cells }) => (
            <option key={number} value={number}>
              {number === header ? number : `${number}: ${start(cells)}`}
            </option>
          ))}
          <option value="none">{t('None')}</option>
        </SmallSelect>
      </Labelled>
    </>
  );
}

export function HiddenRows({ choices, choose }: PartProps): ReactElement {
  const id = useId();
  const chosen = chosenText(choices, 'hiddenRows') ?? '';
  return (
    <Labelled id={id} label={t('Hidden rows')}>
      <SmallSelect
        id={id}
        value={chosen}
        needsAttention={chosen === ''}
        onPick={(hiddenRows) => choose({ hiddenRows })}
      >
        {chosen === '' && <option value="">{t('Choose…')}</option>}
        <option value="read">{t('Read them')}</option>
        <option value="skip">{t('Leave them out')}</option>
      </SmallSelect>
    </Labelled>
  );
}

/** What is seldom needed: any row by its number, and how numbers and dates are written. */
export function MoreOptions({ preview, choices, choose }: PartProps): ReactElement {
  const id = useId();
  const rowsBox = (name: string, label: string): ReactElement => (
    <Labelled id={`${id}-${name}`} label={label}>
      <input
        id={`${id}-${name}`}
        className="h-7 w-24 rounded-md border border-edge bg-surface px-1.5 text-ink"
        value={chosenText(choices, name) ?? ''}
        onChange={({ target }) => choose({ [name]: target.value })}
      />
    </Labelled>
  );
  const dropdown = (name: string, label: string, options: Record<string, string>): ReactElement => (
    <Labelled id={`${id}-${name}`} label={label}>
      <SmallSelect
        id={`${id}-${name}`}
        value={chosenText(choices, name) ?? ''}
        onPick={(value) => choose({ [name]: value })}
      >
        <option value="">{t('Automatic')}</option>
        {Object.entries(options).map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </SmallSelect>
    </Labelled>
  );
  return (
    <div className="flex flex-wrap gap-x-4 gap-y-1.5">
      {rowsBox('skipRows', t('Rows to leave out'))}
      {rowsBox('keepRows', t('Rows to keep'))}
      {preview.columns.length > 0 && (
        <>
          {dropdown('decimalMark', t('Decimal mark'), { '.': t('Point (2.5)'), ',': t('Comma (2,5)') })}
          {dropdown('dateOrder', t('Dates'), { 'day-first': t('Day first'), 'month-first': t('Month first') })}
        </>
      )}
    </div>
  );
}
