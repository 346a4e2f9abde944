import type { ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import { chosenRows, withRow, type PartProps } from './choices';

const fewRows = 3;
const mostColumns = 50;

/** The start of the table, with the columns that the tool does not use in grey. Expanded, it has left-out rows too. */
export function FirstRows({ preview, choices, expanded, canChooseRows, choose }: PartProps): ReactElement {
  const skipped = chosenRows(choices, 'skipRows');
  const leftOut = new Map(preview.leftOut.map((row) => [row.number, row]));
  const below = preview.rows.filter(({ number }) => number >= preview.firstRow);
  const read = below.filter(({ number }) => !leftOut.has(number) && !skipped.includes(number));
  const headers = preview.headers.slice(0, mostColumns).map((header) => ({
    ...header,
    ink:
      preview.columns.length === 0 || preview.columns.some((column) => column.header === header.name)
        ? ''
        : 'text-muted',
  }));

  return (
    // It scrolls, so the keyboard must be able to reach it.
    <div tabIndex={0} role="region" aria-label={t('First rows')} className="strip relative -outline-offset-2">
      <table className="min-w-full shrink-0 whitespace-nowrap">
        <thead>
          <tr className="h-6 border-t border-line bg-sunken text-left">
            <th scope="col" className="w-0">
              <span className="sr-only">{t('Row')}</span>
            </th>
            {headers.map(({ name, position, ink }) => (
              <th
                key={position}
                scope="col"
                dir="auto"
                title={name}
                className={`max-w-40 truncate large:max-w-none px-2 font-medium ${ink}`}
              >
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {(expanded ? below : read.slice(0, fewRows)).map((row) => {
            const { number, cells } = row;
            const isRead = read.includes(row);
            return (
              <tr key={number} className="border-t border-line">
                <th scope="row" className="pl-2.5 font-normal text-muted tabular-nums">
                  <label className="flex h-6 items-center gap-1.5">
                    {expanded && canChooseRows && (
                      <input
                        type="checkbox"
                        aria-label={t('Read row {number}', { number })}
                        checked={isRead}
                        disabled={leftOut.get(number)?.canKeep === false && !skipped.includes(number)}
                        onChange={() => choose(withRow(choices, number, !isRead))}
                      />
                    )}
                    {number}
                  </label>
                </th>
                {headers.map(({ position, ink }) => (
                  <td
                    key={position}
                    dir="auto"
                    title={cells[position]}
                    className={`max-w-40 truncate large:max-w-none px-2 ${isRead ? ink : 'text-muted line-through'}`}
                  >
                    {cells[position]}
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
