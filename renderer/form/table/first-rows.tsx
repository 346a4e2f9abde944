import { useEffect, useId, useRef, type ReactElement } from 'react';
import type { TypedGroup } from '../../../electron/common/fields';
import { isGroup, own } from '../../../electron/common/form-values';
import { t } from '../../../electron/common/messages';
import type { TablePreview } from '../../../electron/common/table-preview';
import { SmallSelect } from './controls';
import { chosenRows, withRow } from './row-choices';

const fewRows = 3;
const mostUnusedColumns = 30;

interface FirstRowsProps {
  preview: TablePreview;
  choices: TypedGroup;
  /** Shows more rows, those that are left out among them. */
  expanded: boolean;
  canChooseRows: boolean;
  choose(change: TypedGroup): void;
}

/** The start of the table as the tool will get it: its own columns first, each under the dropdown that feeds it. */
export function FirstRows({ preview, choices, expanded, canChooseRows, choose }: FirstRowsProps): ReactElement {
  const { columns, headers, leftOut } = preview;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const firstMissing = columns.find(({ required, header }) => required && header === undefined)?.key;
  useEffect(() => {
    const cell = scroller.current?.querySelector<HTMLElement>('[data-missing]');
    const box = scroller.current;
    if (cell && box) box.scrollLeft = Math.max(0, cell.offsetLeft + cell.offsetWidth - box.clientWidth);
  }, [firstMissing]);

  const skipped = chosenRows(choices, 'skipRows');
  const leftOutRow = (number: number): TablePreview['leftOut'][number] | undefined =>
    leftOut.find((row) => row.number === number);
  const below = preview.rows.filter(
    ({ number, cells }) => number > (preview.header || 0) && cells.some((cell) => cell.trim()),
  );
  const read = below.filter(({ number }) => !leftOutRow(number) && !skipped.includes(number));
  const unused = headers
    .filter(({ name }) => !columns.some(({ header }) => header === name))
    .slice(0, mostUnusedColumns);
  const positions = [
    ...columns.map(({ header }) => headers.find(({ name }) => name === header)?.position ?? -1),
    ...unused.map(({ position }) => position),
  ];
  const hasBoxes = expanded && canChooseRows;

  function pickedFor(key: string, header: string | undefined): string {
    // The choice shows at once, ahead of the preview that follows it.
    const picked = own(choices.columns, key);
    return picked === null ? '' : (headers.find(({ name }) => name === picked)?.name ?? header ?? '');
  }

  function withSample(name: string, position: number): string {
    const sample = read.find(({ cells }) => cells[position]?.trim())?.cells[position]?.slice(0, 24);
    return sample === undefined ? name : t('{header} (such as {sample})', { header: name, sample });
  }

  return (
    // It scrolls, so the keyboard must be able to reach it.
    <div
      ref={scroller}
      tabIndex={0}
      role="region"
      aria-label={t('First rows')}
      className="strip relative -outline-offset-2"
    >
      <table className="w-full table-fixed" style={{ minWidth: `${positions.length * 5.5 + 2}rem` }}>
        <thead>
          <tr className="align-bottom">
            <th scope="col" className={hasBoxes ? 'w-14' : 'w-8'}>
              <span className="sr-only">{t('Row')}</span>
            </th>
            {columns.map(({ key, title, required, header }, index) => {
              const picked = pickedFor(key, header);
              const isMissing = required && picked === '';
              return (
                <th key={key} scope="col" data-missing={isMissing || undefined} className="pr-1.5 pb-1 text-left">
                  <label htmlFor={`${id}-${index}`} title={title} className="block truncate px-1.5 pb-0.5 font-medium">
                    {title}
                  </label>
                  <SmallSelect
                    id={`${id}-${index}`}
                    aria-label={t('Column for {column}', { column: title })}
                    title={picked}
                    value={picked}
                    needsAttention={isMissing}
                    onPick={(name) =>
                      choose({ columns: { ...(isGroup(choices.columns) && choices.columns), [key]: name || null } })
                    }
                  >
                    {(isMissing || !required) && <option value="">{required ? t('Choose…') : t('None')}</option>}
                    {headers.map(({ name, position }) => (
                      <option key={position} value={name}>
                        {isMissing ? withSample(name, position) : name}
                      </option>
                    ))}
                  </SmallSelect>
                </th>
              );
            })}
            {unused.map(({ name, position }) => (
              <th key={position} scope="col" title={name} className="px-1.5 pb-1 text-left">
                {columns.length > 0 && (
                  <span className="block truncate pb-0.5 font-normal text-muted">{t('Not used')}</span>
                )}
                <span
                  dir="auto"
                  className={`block truncate leading-7 ${columns.length > 0 ? 'font-normal text-muted' : 'font-medium'}`}
                >
                  {name}
                </span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {(expanded ? below : read.slice(0, fewRows)).map((row) => {
            const isRead = read.includes(row);
            return (
              <tr key={row.number} className="border-t border-line">
                <th scope="row" className="pl-2.5 font-normal text-muted tabular-nums">
                  <span className="flex h-6 items-center gap-1.5">
                    {hasBoxes && (
                      <input
                        type="checkbox"
                        aria-label={t('Read row {number}', { number: row.number })}
                        checked={isRead}
                        disabled={leftOutRow(row.number)?.canKeep === false && !skipped.includes(row.number)}
                        onChange={() => choose(withRow(choices, row.number, !isRead))}
                      />
                    )}
                    {row.number}
                  </span>
                </th>
                {positions.map((position, index) => (
                  <td
                    key={index}
                    dir="auto"
                    title={row.cells[position]}
                    className={`truncate px-1.5 ${!isRead ? 'text-muted line-through' : columns.length > 0 && index >= columns.length ? 'text-muted' : ''}`}
                  >
                    {row.cells[position]}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
