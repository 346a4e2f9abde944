import { inspect, types } from 'node:util';
import { dateText } from '../../common/date-text';
import { t } from '../../common/messages';
import { columnDates } from '../../common/column-values';
import { outputLimits } from '../../common/output-limits';
import type { ChartData, Output } from '../../common/outputs';
import { inWords } from '../../common/words';
import type { ChartOptions } from '../../sdk/output-options';
import type { OutputRequest } from '../../sdk/output-request';
import type { OutputStore } from './output-store';

export function storeChart(request: OutputRequest & { kind: 'chart' }, store: OutputStore): Output {
  const data = request.type === 'histogram' ? histogram(request) : plot(request);
  const chart: ChartData = {
    ...data,
    x: data.x.map((x) => (typeof x === 'string' ? store.label(x) : x)),
    series: data.series.map(({ name, values }) => ({ name: store.label(name), values })),
    xTitle: store.label(request.xTitle ?? data.xTitle),
    yTitle: store.label(request.yTitle ?? data.yTitle),
  };
  const content = store.content('json', (write) => write(JSON.stringify(chart)));
  return { kind: 'chart', name: store.saveName(request, 'chart', 'png'), content };
}

function plot({ type, rows, x, y, stacked }: Exclude<ChartOptions, { type: 'histogram' }>): ChartData {
  const keys = [y].flat();
  const { chartPoints, chartSeries } = outputLimits;
  if (rows.length * keys.length > chartPoints || keys.length > chartSeries) {
    throw new Error(
      t('A chart can have {points, number} points in {series} series. Summarise the rows.', {
        points: chartPoints,
        series: chartSeries,
      }),
    );
  }
  const column = (key: string): unknown[] => {
    const values = Array.from(rows, (row) => row?.[key]);
    if (rows.length === 0 || rows.some((row) => key in Object(row))) return values;
    throw new Error(
      t('The chart\'s rows have no "{key}". They have: {keys}.', { key, keys: Object.keys(rows[0] ?? {}).join(', ') }),
    );
  };
  const numberAt = (value: unknown, at: number, key: string): number | null =>
    toNumber(value, (shown) =>
      t('Chart row {row}, {key}: {value} is not a number.', { row: at + 1, key, value: shown }),
    );
  const numbers = (key: string): (number | null)[] => column(key).map((value, at) => numberAt(value, at, key));

  const labels = labelsOf(column(x));
  const takesLabels = type !== 'scatter' || columnDates(labels) !== undefined;
  const places = column(x).map((value, at) => {
    if (takesLabels && !Number.isFinite(value)) return labels[at] as string;
    const number = numberAt(value, at, x);
    if (number === null)
      throw new Error(t('Chart row {row}, {key}: a point needs a number here.', { row: at + 1, key: x }));
    return number;
  });
  const series = keys.map((key) => ({ name: inWords(key), values: numbers(key) }));
  const yTitle = series.length === 1 ? (series[0]?.name ?? '') : '';
  return { type, x: places, series, xTitle: inWords(x), yTitle, stacked: stacked === true };
}

function labelsOf(values: unknown[]): string[] {
  const isMoment = (value: unknown): value is Date => types.isDate(value) && !Number.isNaN(+value);
  const hasTimes = values.some((value) => isMoment(value) && dateText(value).includes('T'));
  return values.map((value) => {
    if (!isMoment(value)) return String(value ?? '');
    // Among times of day, midnight in UTC is one more of them, unless it is midnight here too.
    return dateText(value, { withTime: hasTimes && value.getHours() + value.getMinutes() > 0 });
  });
}

/** Null leaves a gap. */
function toNumber(value: unknown, problem: (shown: string) => string): number | null {
  if (value === null || value === undefined || value === '') return null;
  if (typeof value === 'number' || typeof value === 'bigint')
    return Number.isFinite(Number(value)) ? Number(value) : null;
  if (typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value)) return Number(value);
  throw new Error(problem(inspect(value, { depth: 0, maxStringLength: 50 })));
}

function histogram({ values, bins }: Extract<ChartOptions, { type: 'histogram' }>): ChartData {
  const numbers = Array.from(values, (value, at) =>
    toNumber(value, (shown) =>
      t('Chart value {position}: {value} is not a number.', { position: at + 1, value: shown }),
    ),
  ).filter((n) => n !== null);
  const x = numbers.length === 0 ? [] : binEdges(numbers, bins);
  const counts = x.slice(1).map(() => 0);
  for (const number of numbers) {
    // Compared with the edges as shown, where dividing by the width would put 0.3 below 0.3.
    let low = 0;
    for (let high = counts.length - 1; low < high;) {
      const middle = Math.ceil((low + high) / 2);
      if (number >= (x[middle] as number)) low = middle;
      else high = middle - 1;
    }
    counts[low] = (counts[low] ?? 0) + 1;
  }
  const series = [{ name: t('Count'), values: counts }];
  return { type: 'histogram', x, series, xTitle: '', yTitle: t('Count'), stacked: false };
}

/** Exactly `bins` of them if given, else about as many as Rice's rule asks for, on round numbers. */
function binEdges(numbers: number[], bins: number | undefined): number[] {
  const least = numbers.reduce((a, b) => Math.min(a, b));
  const most = numbers.reduce((a, b) => Math.max(a, b));
  const wanted = bins ?? Math.min(50, Math.ceil(2 * Math.cbrt(numbers.length)));
  const rough = most / wanted - least / wanted;
  if (!(rough > 1e-300)) return [least, most];
  const power = 10 ** Math.floor(Math.log10(rough));
  const width = bins ? rough : power * ([1, 2, 5].find((step) => step * power * 1.4 >= rough) ?? 10);
  const start = bins ? least : Math.floor(least / width) * width;
  const length = (bins ?? Math.max(1, Math.ceil(most / width - start / width))) + 1;
  const digits = Math.min(100, Math.max(0, 6 - Math.floor(Math.log10(width))));
  return Array.from({ length }, (_, at) => Number((start + at * width).toFixed(digits)) + 0);
}
