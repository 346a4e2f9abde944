import { BarController, BarElement, CategoryScale, Chart, Legend, LinearScale, LineController } from 'chart.js';
import { LineElement, PointElement, ScatterController, Tooltip, type ChartDataset } from 'chart.js';
import type { ChartData } from '../../../electron/common/outputs';
import { fewPoints, paintAll, thinLines, thinScatter, type Point } from './many-points';
import { timeAxis } from './time-axis';

Chart.register(BarController, LineController, ScatterController, BarElement, LineElement, PointElement);
Chart.register(CategoryScale, LinearScale, Legend, Tooltip);

const themeColours = 6;
/** The names of more bars than this would overlap in a narrow pane. */
const mostBarsAllNamed = 12;
// Series differ in shape too, for those who cannot tell their colours apart.
const pointStyles = ['circle', 'rect', 'triangle', 'rectRot', 'rectRounded'] as const;
const dashes = [[], [7, 4], [2, 3], [10, 3, 2, 3]];

/** A chart with its points worked out. For a large one that takes as long as the drawing, so it is a step of its own. */
export interface Plot extends ChartData {
  bars: boolean;
  time: ReturnType<typeof timeAxis>;
  numeric: boolean;
  crowded: boolean;
  points: Point[][];
  /** Those that Chart.js is given. */
  drawn: Point[][];
}

export function plotOf(data: ChartData): Plot {
  const { type, x, series, stacked } = data;
  const bars = type === 'bar' || type === 'histogram';
  const time = bars ? undefined : timeAxis(x);
  const numeric = !bars && (time !== undefined || x.every((value) => typeof value === 'number'));
  const points = numeric
    ? series.map(({ values }) => time?.points(values) ?? values.map((y, row) => ({ x: Number(x[row]), y })))
    : [];
  // The highest point of a stack need not be the highest of any one series.
  const crowded = numeric && !stacked && x.length * series.length > fewPoints;
  const drawn = !crowded ? points : type === 'line' ? thinLines(points) : points.map(thinScatter);
  return { ...data, bars, time, numeric, crowded, points, drawn };
}

/** In the colours of the theme that applies to `canvas`. With `fixed`, at the canvas's own size, for a file. */
export function drawChart(canvas: HTMLCanvasElement, plot: Plot, fixed = false): Chart {
  const { type, x, series, xTitle, yTitle, stacked, bars, time, numeric, crowded, points, drawn } = plot;
  const style = getComputedStyle(canvas);
  const colour = (token: string): string => style.getPropertyValue(`--${token}`).trim();
  const labels = (): string[] =>
    type === 'histogram' ? x.slice(1).map((edge, at) => `${x[at]} – ${edge}`) : x.map(String);
  const font = { family: style.fontFamily, size: 12 };

  const datasets = series.map(({ name, values }, at) => ({
    label: name,
    data: drawn[at] ?? values,
    borderColor: colour(`series-${(at % themeColours) + 1}`),
    backgroundColor: colour(`series-${(at % themeColours) + 1}`),
    pointStyle: bars ? 'rect' : pointStyles[at % pointStyles.length],
    // A time axis ends at its first and last points, which would be cut in half.
    ...(time && { clip: false }),
    ...(type === 'line' && {
      borderWidth: 2,
      borderDash: dashes[at % dashes.length],
      pointRadius: x.length > 60 ? 0 : 3,
    }),
    ...(type === 'scatter' && { pointRadius: x.length > 1000 ? 1.5 : 3.5 }),
    // `paintAll` draws these too; they are here for the tooltip.
    ...(type === 'scatter' && crowded && { pointRadius: 0, pointHitRadius: 3 }),
    ...(type === 'bar' && { borderRadius: stacked ? 0 : 3, maxBarThickness: 56 }),
    ...(type === 'histogram' && { barPercentage: 0.96, categoryPercentage: 1 }),
  }));
  // A year has no thousands mark; every bar needs its name, but not every day or bin.
  const xTicks = {
    format: { useGrouping: false },
    ...(type === 'bar' ? { autoSkip: x.length > mostBarsAllNamed } : { maxRotation: 0 }),
  };
  const axis = (title: string, lists: unknown[][], ticks?: object): object => ({
    border: { color: colour('line') },
    ticks: {
      color: colour('muted'),
      font,
      autoSkipPadding: 12,
      // No tick between whole numbers, such as counts or years.
      ...(lists.every((values) => values.every((value) => value === null || Number.isInteger(value))) && {
        precision: 0,
      }),
      ...ticks,
    },
    title: { display: title !== '', text: title, color: colour('muted'), font },
  });

  return new Chart(canvas, {
    type: type === 'histogram' ? 'bar' : type,
    data: { ...(!numeric && { labels: labels() }), datasets: datasets as ChartDataset[] },
    options: {
      animation: false,
      responsive: !fixed,
      maintainAspectRatio: false,
      ...(fixed && { devicePixelRatio: 2 }),
      layout: { padding: fixed ? 16 : 0 },
      interaction: { mode: type === 'scatter' ? 'nearest' : 'index', intersect: false },
      scales: {
        x: {
          ...axis(xTitle, [x], { ...xTicks, ...time?.ticks }),
          ...time?.scale,
          stacked: stacked && bars,
          type: numeric ? 'linear' : 'category',
          grid: { display: numeric, color: colour('line') },
        },
        y: {
          ...axis(
            yTitle,
            series.map(({ values }) => values),
          ),
          stacked,
          ...(type === 'line' && !stacked && { grace: '5%' }),
          grid: { color: colour('line') },
        },
      },
      plugins: {
        legend: {
          display: series.length > 1,
          align: 'end',
          labels: { color: colour('ink'), font, usePointStyle: true, boxHeight: 8 },
        },
        tooltip: {
          backgroundColor: colour('ink'),
          titleColor: colour('surface'),
          bodyColor: colour('surface'),
          titleFont: font,
          bodyFont: font,
          padding: 10,
          boxPadding: 4,
          usePointStyle: true,
          ...(time && { callbacks: { title: (items) => time.describe(items[0]?.parsed.x ?? 0) } }),
        },
      },
    },
    plugins: [
      ...(crowded && type === 'scatter' ? [paintAll(points)] : []),
      {
        // Text in the theme's colour needs the theme's background, wherever the picture ends up.
        id: 'background',
        beforeDraw({ ctx, width, height }) {
          ctx.fillStyle = colour('surface');
          ctx.fillRect(0, 0, width, height);
        },
      },
    ],
  });
}

/** On white whatever the theme, since it is meant for a document or for paper. */
export function chartPicture(plot: Plot): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: 800, height: 450, hidden: true });
  canvas.dataset.theme = 'light';
  document.body.append(canvas);
  const chart = drawChart(canvas, plot, true);
  const picture = Object.assign(document.createElement('canvas'), { width: canvas.width, height: canvas.height });
  picture.getContext('2d')?.drawImage(canvas, 0, 0);
  chart.destroy();
  canvas.remove();
  return picture;
}
