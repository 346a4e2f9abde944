import { memo, type ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import type { DiffRow } from '../../../electron/common/outputs';
import { changedParts, type Part } from './changed-parts';

export function DiffTable({ sides, rows }: { sides: [string, string]; rows: DiffRow[] }): ReactElement {
  const digits = String(rows.reduce((most, row) => Math.max(most, row[1] ?? 0, row[3] ?? 0), 0)).length;
  const number = <col style={{ width: `calc(${digits + 2}ch + 1rem)` }} />;
  return (
    <table className="output-diff">
      <colgroup>
        {number}
        <col />
        {number}
        <col />
      </colgroup>
      <thead>
        <tr>
          <th colSpan={2}>{sides[0] || t('Before')}</th>
          <th colSpan={2}>{sides[1] || t('After')}</th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row, at) => (
          <Row key={at} row={row} />
        ))}
      </tbody>
    </table>
  );
}

const Row = memo(function Row({ row: [change, beforeLine, before, afterLine, after] }: { row: DiffRow }): ReactElement {
  if (change === 'gap') {
    return (
      <tr>
        <td colSpan={4} className="bg-canvas py-1 text-center font-sans text-muted">
          {before}
        </td>
      </tr>
    );
  }
  const [left, right] = changedParts(before, after);
  return (
    <tr>
      <Side number={beforeLine} parts={left} mark={change === 'changed' ? 'del' : undefined} />
      <Side number={afterLine} parts={right} mark={change === 'changed' ? 'ins' : undefined} />
    </tr>
  );
});

const looks = { del: { sign: '−', ground: 'bg-danger-soft' }, ins: { sign: '+', ground: 'bg-success-soft' } };

function Side({
  number,
  parts,
  mark: Mark,
}: {
  number: number | null;
  parts: Part[];
  mark?: 'del' | 'ins';
}): ReactElement {
  if (number === null) return <td colSpan={2} className="bg-canvas" />;
  const { sign = ' ', ground = '' } = Mark ? looks[Mark] : {};
  return (
    <>
      <td className={`pr-2 text-right whitespace-pre select-none ${ground || 'text-muted'}`}>{`${number} ${sign}`}</td>
      <td dir="auto" className={`pr-2 ${ground}`}>
        {parts.map(({ text, changed }, at) => (changed && Mark ? <Mark key={at}>{text}</Mark> : text))}
      </td>
    </>
  );
}
