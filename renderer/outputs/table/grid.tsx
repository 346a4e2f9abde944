import { ArrowDown, ArrowUp, ChevronsUpDown } from 'lucide-react';
import { useState, type CSSProperties, type ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import type { TableQuery } from '../../../electron/common/contract/output-calls';
import type { Cell } from '../../../electron/common/outputs';
import { columnTitle } from '../../ui/language';
import { useScale, useSize } from '../../ui/size';
import { Linked } from '../markup/links';
import { fewRows, VirtualRows, type Range } from '../rows/virtual-rows';
import { fits, shownText, textWidth, type Column } from './columns';

interface GridProps {
  /** Names the rows and their order. */
  order: string;
  label: string;
  columns: Column[];
  count: number;
  rowAt(position: number): Cell[] | undefined;
  sort: TableQuery['sort'];
  busy: boolean;
  actionLabel?: string;
  onSort(column: number): void;
  onRange(range: Range): void;
  onAction(position: number): void;
  onOpenCell(position: number, column: Column): void;
}

const fewColumns = 40;
const longestWrapped = 300;
const columnStep = 400;

export function Grid(props: GridProps): ReactElement {
  const { label, columns, count, rowAt, sort, busy, actionLabel, onSort, onRange, onAction, onOpenCell } = props;
  const scale = useScale();
  // One pixel is the border, so a button in a large row still has 48.
  const rowHeight = useSize() === 'large' ? 49 : 33;
  /** Widths are worked out for the normal size. */
  const px = (width: number): string => `${width * scale}px`;
  const [scrollLeft, setScrollLeft] = useState(0);
  const near = ({ left }: Column): boolean =>
    left > scrollLeft - columnStep && left < scrollLeft + columnStep + screen.width;
  const shown = columns.length > fewColumns ? columns.filter(near) : columns;
  const actionWidth = actionLabel ? Math.min(200, Math.ceil(textWidth(actionLabel)) + 36) : 0;
  const totalWidth = columns.reduce((sum, { width }) => sum + width, actionWidth);
  const wraps = count <= fewRows && columns.length <= fewColumns;
  // Rows that can wrap give up some width before the table scrolls sideways.
  const narrowest = ({ width }: Column): number => (wraps ? Math.min(width, 190) : width);
  const style = {
    '--rows-width': px(
      columns.length > fewColumns ? totalWidth : columns.reduce((sum, column) => sum + narrowest(column), actionWidth),
    ),
    '--row-height': `${rowHeight}px`,
    '--columns': [
      ...shown.map((column) =>
        shown === columns ? `minmax(${px(narrowest(column))}, ${column.width}fr)` : px(column.width),
      ),
      actionLabel ? px(actionWidth) : '',
    ].join(' '),
    '--skipped': px(shown[0]?.left ?? 0),
  } as CSSProperties;

  const header = (
    <div role="row" aria-rowindex={1} className="output-row sticky top-0 z-2 w-(--rows-width) min-w-full bg-sunken">
      {shown.map(({ name, position, numeric }) => {
        const order = sort?.column !== position ? undefined : sort.descending ? 'descending' : 'ascending';
        const Arrow = order === 'descending' ? ArrowDown : order ? ArrowUp : ChevronsUpDown;
        return (
          <div key={position} role="columnheader" aria-colindex={position + 1} aria-sort={order} className="min-w-0">
            <button
              type="button"
              title={columnTitle(name)}
              aria-label={name.trim() ? undefined : t('Column {number}', { number: position + 1 })}
              className={`group flex size-full cursor-pointer items-center gap-1 px-3 font-semibold -outline-offset-2 ${numeric ? 'flex-row-reverse' : ''}`}
              onClick={() => onSort(position)}
            >
              <span dir="auto" className="truncate">
                {columnTitle(name)}
              </span>
              <Arrow
                size={14}
                aria-hidden
                className={`shrink-0 ${order ? 'text-accent' : 'opacity-0 group-hover:opacity-50 large:opacity-50'}`}
              />
            </button>
          </div>
        );
      })}
      {actionLabel && (
        <div role="columnheader" aria-colindex={columns.length + 1} className="sticky right-0 bg-inherit">
          <span className="sr-only">{t('Action')}</span>
        </div>
      )}
    </div>
  );

  function cell(row: Cell[] | undefined, position: number, column: Column): ReactElement {
    const text = shownText(row?.[column.position]);
    const whole = wraps ? text.length <= longestWrapped : fits(text, column);
    const look = `${wraps && whole ? 'wrap-anywhere whitespace-pre-wrap' : 'truncate'} ${column.numeric ? 'text-right' : 'text-start'}`;
    return (
      <div
        key={column.position}
        role="cell"
        dir={column.numeric ? undefined : 'auto'}
        aria-colindex={column.position + 1}
        className={`px-3 py-1.5 ${whole ? 'large:py-[11.5px]' : 'large:py-0'} ${look}`}
      >
        {whole ? (
          <Linked text={text} />
        ) : (
          <button
            type="button"
            title={t('Show the whole cell')}
            className={`block w-full cursor-zoom-in select-text ${look}`}
            onClick={() => onOpenCell(position, column)}
          >
            {text.slice(0, longestWrapped)}
          </button>
        )}
      </div>
    );
  }

  return (
    <VirtualRows
      role="table"
      aria-label={label}
      aria-rowcount={count + 1}
      aria-colcount={columns.length + (actionLabel ? 1 : 0)}
      aria-busy={busy}
      className="isolate scroll-pt-9 text-note tabular-nums"
      style={style}
      listKey={props.order}
      count={count}
      rowHeight={rowHeight}
      header={header}
      onRange={onRange}
      onScroll={({ currentTarget }) =>
        setScrollLeft(Math.floor(currentTarget.scrollLeft / scale / columnStep) * columnStep)
      }
    >
      {(position) => {
        const row = rowAt(position);
        return (
          <div
            key={position}
            role="row"
            aria-rowindex={position + 2}
            className="output-row border-t border-line bg-surface hover:bg-canvas"
          >
            {shown.map((column) => cell(row, position, column))}
            {actionLabel && (
              <div
                role="cell"
                aria-colindex={columns.length + 1}
                className="sticky right-0 bg-inherit px-1.5 py-0.5 large:py-0"
              >
                <button
                  type="button"
                  disabled={!row || busy}
                  className="block h-7 w-full cursor-pointer truncate rounded-md px-2 font-medium text-accent hover:bg-accent-soft"
                  onClick={() => onAction(position)}
                >
                  {actionLabel}
                </button>
              </div>
            )}
          </div>
        );
      }}
    </VirtualRows>
  );
}
