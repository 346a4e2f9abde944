import type { ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import type { Cell } from '../../../electron/common/outputs';
import { columnTitle } from '../../ui/language';
import { shownText, type Column } from './columns';

// In the pixels of a table on screen: what a page takes in ordinary type, and in small type.
const pageWidth = { ordinary: 660, small: 820 };
const screenType = 13;

/** A column of longer text wraps. */
const narrowest = ({ width }: Column): number => Math.min(width, 140);
const widthOf = (columns: Column[]): number => columns.reduce((sum, column) => sum + narrowest(column), 0);

/** The columns in groups that fit the page, which would otherwise cut a wide table off. */
export function bandsOf(columns: Column[]): Column[][] {
  const bands: Column[][] = [];
  for (const column of columns) {
    const last = bands.at(-1);
    if (last && widthOf([...last, column]) <= pageWidth.small) last.push(column);
    else bands.push([column]);
  }
  return bands;
}

/** Where there are several bands, rows are numbered so that they can be followed from one to the next. */
export function PrintedTable({ bands, rows }: { bands: Column[][]; rows: Cell[][] }): ReactElement[] {
  const numbered = bands.length > 1;
  const small = widthOf(bands.flat()) > pageWidth.ordinary;
  const align = ({ numeric }: Column): string => (numeric ? 'text-right' : 'text-start');
  return bands.map((columns, band) => (
    <table key={band} className={`mb-4 ${small ? 'text-[7pt]' : ''}`}>
      <thead>
        <tr>
          {numbered && <th className="w-[5em]">{t('Row')}</th>}
          {columns.map((column) => (
            <th
              key={column.position}
              dir="auto"
              className={align(column)}
              style={{ minWidth: `${narrowest(column) / screenType - 0.5}em` }}
            >
              {columnTitle(column.name)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, at) => (
          <tr key={at}>
            {numbered && <td className="text-muted">{at + 1}</td>}
            {columns.map((column) => (
              <td key={column.position} dir={column.numeric ? undefined : 'auto'} className={align(column)}>
                {shownText(row[column.position])}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  ));
}
