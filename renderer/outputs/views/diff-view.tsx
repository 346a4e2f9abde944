import { useState, type ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import type { DiffRow } from '../../../electron/common/outputs';
import { host } from '../../host';
import { CopyAndSave } from '../actions';
import { DiffTable } from '../diff/diff-table';
import { Frame, Pending, Remark } from '../frame';
import { Pager } from '../pager';
import { wholeRows } from '../rows/whole';
import { useLoaded } from '../../ui/use-loaded';
import type { Shown } from '../view';

// In pages, not a virtual list: a changed line has to wrap, or its change could be out of sight.
const rowsPerPage = 200;
const same = (): ReactElement => <Remark>{t('The two are the same.')}</Remark>;

export function View({ output, place }: Shown<'diff'>): ReactElement {
  const { title = t('Differences'), rows, sides, added, removed } = output;
  const [page, setPage] = useState(0);
  const pages = Math.ceil(rows.count / rowsPerPage);
  const { value, error } = useLoaded(String(page), async () => {
    const asked = { ...place, start: page * rowsPerPage, count: rowsPerPage, whole: true };
    return (rows.file ? (await host.call('output.rows', asked)).rows : rows.first) as DiffRow[];
  });
  const detail = t('{added, number} added, {removed, number} removed', { added, removed });
  return (
    <Frame title={title} detail={detail} actions={<CopyAndSave output={output} place={place} />}>
      {rows.count === 0 ? (
        same()
      ) : (
        <div
          key={page}
          role="group"
          aria-label={t('Lines')}
          tabIndex={0}
          className={`output-box ${pages > 1 ? 'h-(--output-height)' : ''}`}
        >
          {value ? <DiffTable sides={sides} rows={value} /> : <Pending error={error} />}
        </div>
      )}
      <Pager page={page} pages={pages} onPage={setPage} />
    </Frame>
  );
}

export async function print({ output: { rows, sides }, place }: Shown<'diff'>): Promise<ReactElement> {
  return rows.count === 0 ? same() : <DiffTable sides={sides} rows={(await wholeRows(place, rows)) as DiffRow[]} />;
}
