import { t } from '../../../common/messages';
import { cellText, cellValue, type Cell } from '../../../common/outputs';
import { listSchema, textSchema, type OutputKind } from './kind';

/** The public form holds only values, but a terminal shows them with their formats. */
const storedRows = new WeakMap<unknown[][], Cell[][]>();

export const table: OutputKind<'table'> = {
  async toPublic({ kind, columns, rows: { file, first } }, { read }) {
    const lines = file === undefined ? undefined : (await read({ file })).split('\n').slice(0, -1);
    const cells = lines?.map((line) => JSON.parse(line) as Cell[]) ?? first;
    const rows = cells.map((row) => row.map(cellValue));
    storedRows.set(rows, cells);
    return { kind, columns, rows };
  },
  schema: { columns: listSchema(textSchema), rows: listSchema(listSchema({})) },
  toTerminal: ({ columns, rows }) => ({ columns, rows: storedRows.get(rows) ?? (rows as Cell[][]) }),
  toSaved: ({ columns, rows, source }) => ({ table: { columns, rows, source } }),
  firstLine: ({ rows: { count, first } }) =>
    [t('{count, plural, one {# row} other {# rows}}', { count }), first[0]?.map(cellText).filter(Boolean).join(', ')]
      .filter(Boolean)
      .join(' · '),
  readsAsText: () => true,
  sentAs: 'table',
};
