import { t } from '../../../common/messages';
import type { Cell, ChartData } from '../../../common/outputs';
import { piecesOfContent } from '../stored';
import { listSchema, textSchema, type OutputKind } from './kind';

export const chart: OutputKind<'chart'> = {
  toPublic: async ({ kind, content }, { read }) => ({ kind, ...(JSON.parse(await read(content)) as ChartData) }),
  schema: {
    type: textSchema,
    x: listSchema({ type: ['string', 'number'] }),
    series: listSchema({
      type: 'object',
      properties: { name: textSchema, values: listSchema({ type: ['number', 'null'] }) },
      required: ['name', 'values'],
    }),
  },
  toTerminal: chartToTable,
  toSaved({ content }, folder) {
    const bytes = Buffer.concat(Array.from(piecesOfContent(content, folder), (piece) => Buffer.from(piece)));
    const { columns, rows } = chartToTable(JSON.parse(bytes.toString()) as ChartData);
    return { table: { columns, rows: { count: rows.length, first: rows } } };
  },
};

/** A row for each `x`; for a histogram, for each bin with both of its edges. */
function chartToTable({ type, x, series, xTitle }: ChartData): { columns: string[]; rows: Cell[][] } {
  const places = type === 'histogram' ? [t('From'), t('To')] : [xTitle];
  const rows = (series[0]?.values ?? []).map((_, at) => [
    ...x.slice(at, at + places.length).map(toCell),
    ...series.map(({ values }) => values[at] ?? null),
  ]);
  return { columns: [...places, ...series.map(({ name }) => name)], rows };
}

function toCell(place: string | number): Cell {
  const isDate = typeof place === 'string' && /^\d{4}-\d\d-\d\d(T|$)/.test(place);
  return isDate ? { type: 'date', text: place } : place;
}
