import { useMemo, useState, type ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import type { TableQuery } from '../../../electron/common/contract/output-calls';
import { cellText, unformattedText, type Cell } from '../../../electron/common/outputs';
import { host } from '../../host';
import { SendButton } from '../../sending/send-button';
import { attempt } from '../../ui/toasts';
import { CopyButton, copyOutput, SaveMenu, saveOutput } from '../actions';
import { Frame, Pending, Remark } from '../frame';
import { LateDialog } from '../late-dialog';
import { Linked } from '../markup/links';
import { usePages } from '../rows/use-pages';
import { positionsIn, type Range } from '../rows/virtual-rows';
import { checkPrintable, wholeRows } from '../rows/whole';
import { layOutColumns, type Column } from '../table/columns';
import { Grid } from '../table/grid';
import { bandsOf, PrintedTable } from '../table/printed-table';
import { SearchBox } from '../table/search-box';
import type { Shown, ViewProps } from '../view';

const cellsPerPage = 10_000;
const longestOpenedCell = 100_000;

export function View({ output, place, onRowAction }: ViewProps<'table'>): ReactElement {
  const { title = t('Table'), rows, action } = output;
  const columns = useMemo(() => layOutColumns(output.columns, rows.first, rows.count), [output.columns, rows]);
  const [chosen, setChosen] = useState<TableQuery>();
  const [range, setRange] = useState<Range>([0, 0]);
  const [opened, setOpened] = useState<{ name: string; text: string }>();

  const { search = '', sort } = chosen ?? {};
  const query = sort || search.trim() ? { sort, search } : undefined;
  const key = JSON.stringify(query ?? {});
  const pageSize = Math.max(10, Math.min(200, Math.floor(cellsPerPage / columns.length)));
  const pages = usePages({
    key,
    pageSize,
    // Until the user sorts or searches, the first rows are those that came with the run.
    positions: chosen ? [0, ...positionsIn(range)] : positionsIn(range).filter((at) => at >= rows.first.length),
    async load(page) {
      const reply = await host.call('output.rows', { ...place, query, start: page * pageSize, count: pageSize });
      return { items: reply.rows, total: reply.total };
    },
  });
  // Until the new order arrives, the last one stays in view.
  const shownKey = query ? (pages.key ?? '{}') : '{}';
  const busy = shownKey !== key;
  const total = shownKey === '{}' ? rows.count : (pages.total ?? 0);
  const rowAt = (at: number): Cell[] | undefined =>
    (shownKey === '{}' ? rows.first[at] : undefined) ?? (pages.key === shownKey ? pages.at(at) : undefined);

  async function wholeRow(start: number): Promise<Cell[]> {
    const held = shownKey === '{}' && rows.first[start];
    const asked = { ...place, query: JSON.parse(shownKey) as TableQuery, start, count: 1, whole: true };
    return held || ((await host.call('output.rows', asked)).rows[0] ?? []);
  }
  async function act(position: number): Promise<void> {
    const row = await wholeRow(position);
    if (action)
      onRowAction(action.tool, Object.fromEntries(output.columns.map((name, at) => [name, unformattedText(row[at])])));
  }
  async function openCell(position: number, { name, position: column }: Column): Promise<void> {
    const text = cellText((await wholeRow(position))[column]);
    setOpened({ name, text: text.length > longestOpenedCell ? `${text.slice(0, longestOpenedCell)}…` : text });
  }
  const nextSort = (column: number): TableQuery['sort'] =>
    sort?.column !== column
      ? { column, descending: false }
      : sort.descending
        ? undefined
        : { column, descending: true };

  const shown = { output, place };
  const formats = {
    [t('CSV file (.csv)')]: () => saveOutput(shown, 'csv', query),
    [t('Excel workbook (.xlsx)')]: () => saveOutput(shown, 'xlsx', query),
  };
  const actions = (
    <>
      {rows.count > 1 && <SearchBox text={search} onChange={(text) => setChosen({ sort, search: text })} />}
      <CopyButton copy={() => copyOutput(shown, query)} />
      <SaveMenu formats={formats} />
      <SendButton
        offers={[{ ...place, as: 'table', name: output.name }]}
        query={query}
        notes={search.trim() ? [t('Only the rows that match “{search}” are included.', { search })] : []}
      />
    </>
  );
  const amount =
    total === rows.count
      ? t('{count, plural, one {# row} other {# rows}}', { count: total })
      : t('{found, number} of {count, plural, one {# row} other {# rows}}', { found: total, count: rows.count });
  return (
    <Frame
      title={title}
      detail={<span aria-live="polite">{busy && rows.file ? t('Working…') : amount}</span>}
      actions={actions}
    >
      {columns.length > 0 && (
        <Grid
          order={shownKey}
          label={title}
          columns={columns}
          count={total}
          rowAt={rowAt}
          sort={sort}
          busy={busy}
          actionLabel={action?.label}
          onSort={(column) => setChosen({ search, sort: nextSort(column) })}
          onRange={setRange}
          onAction={(position) => attempt(() => act(position))}
          onOpenCell={(position, column) => attempt(() => openCell(position, column))}
        />
      )}
      {pages.error && <Pending error={pages.error} />}
      {total === 0 && !pages.error && (
        <Remark>{rows.count === 0 ? t('There are no rows.') : t('No row matches.')}</Remark>
      )}
      {opened && (
        <LateDialog title={opened.name || t('Cell')} onClose={() => setOpened(undefined)}>
          <p className="output-text">
            <Linked text={opened.text} />
          </p>
        </LateDialog>
      )}
    </Frame>
  );
}

export async function print({ output: { columns, rows }, place }: Shown<'table'>): Promise<ReactElement> {
  const bands = bandsOf(layOutColumns(columns, rows.first, rows.count));
  checkPrintable(rows.count * bands.length);
  return <PrintedTable bands={bands} rows={await wholeRows(place, rows)} />;
}
