// Chart.js makes an object of each point, which takes seconds for 100,000. It is given only as many as can be told
// apart, and the picture stays the same.
import type { Chart, Plugin } from 'chart.js';

export interface Point {
  x: number;
  y: number | null;
}

/** Up to this many in a chart, all go to Chart.js. */
export const fewPoints = 5000;
/** About the widest that a chart is drawn, in pixels. */
const columns = 900;
/** A tooltip of a crowded scatter chart names one point in each cell of this grid. */
const grid = { across: 48, down: 24 };

/** Gives the number of the part that a value falls in, when the range of all of them is cut into `parts`. */
function partOf(points: Point[], key: keyof Point, parts: number): (value: number) => number {
  const [low, high] = extremes(points, key, 0, points.length).map((row) => points[row]?.[key] ?? 0);
  const size = ((high ?? 0) - (low ?? 0)) / parts || 1;
  return (value) => Math.floor((value - (low ?? 0)) / size);
}

/** The rows of the lowest and the highest value, from `start` up to `end`. A gap has no value. */
function extremes(points: Point[], key: keyof Point, start: number, end: number): number[] {
  let [lowest, highest, low, high] = [start, start, Infinity, -Infinity];
  for (let row = start; row < end; row++) {
    const point = points[row];
    if (!point || point.y === null) continue;
    const value = key === 'x' ? point.x : point.y;
    if (value < low) [lowest, low] = [row, value];
    if (value > high) [highest, high] = [row, value];
  }
  return [lowest, highest];
}

/**
 * Of neighbours that share a column of pixels, keeps the first, the last, the lowest and the highest, so no spike or
 * gap is lost. All series keep the same rows, because a tooltip shows one row of each.
 */
export function thinLines(series: Point[][]): Point[][] {
  const kept = new Uint8Array(series[0]?.length ?? 0);
  for (const points of series) {
    const columnOf = partOf(points, 'x', columns);
    const places = points.map(({ x, y }) => columnOf(x) * 2 + Number(y === null));
    for (let start = 0, end = 1; start < points.length; end++) {
      if (places[end] === places[start]) continue;
      for (const row of [start, end - 1, ...extremes(points, 'y', start, end)]) kept[row] = 1;
      start = end;
    }
  }
  return series.map((points) => points.filter((_, row) => kept[row]));
}

/** Enough of a scatter chart's points for its axes and tooltips. `paintAll` draws the rest. */
export function thinScatter(points: Point[]): Point[] {
  const [columnOf, lineOf] = [partOf(points, 'x', grid.across), partOf(points, 'y', grid.down)];
  const outermost = [...extremes(points, 'x', 0, points.length), ...extremes(points, 'y', 0, points.length)];
  const taken = new Set<number>();
  return points.filter(({ x, y }, row) => {
    if (y === null) return false;
    const cell = columnOf(x) * (grid.down + 1) + lineOf(y);
    return taken.has(cell) ? outermost.includes(row) : taken.add(cell);
  });
}

/** Draws every point of each series, as a dot of three pixels. */
export function paintAll(series: Point[][]): Plugin {
  let layers: HTMLCanvasElement[] = [];
  return {
    id: 'allPoints',
    // A tooltip has the chart drawn again at each move of the mouse, but not laid out.
    afterLayout: () => void (layers = []),
    beforeDatasetDraw(chart, { index }) {
      if (chart.width < 1 || chart.height < 1) return;
      chart.ctx.drawImage((layers[index] ??= layerOf(chart, series[index] ?? [], index)), 0, 0);
    },
  };
}

function layerOf({ width, height, scales, data }: Chart, points: Point[], index: number): HTMLCanvasElement {
  const layer = Object.assign(document.createElement('canvas'), { width, height });
  const pen = layer.getContext('2d');
  if (!pen || !scales.x || !scales.y) return layer;
  const dots = pen.createImageData(layer.width, layer.height);
  const pixels = new Int32Array(dots.data.buffer);
  for (const { x, y } of points) {
    if (y === null) continue;
    const centre = Math.floor(scales.y.getPixelForValue(y)) * dots.width + Math.floor(scales.x.getPixelForValue(x));
    for (let at = centre - dots.width; at <= centre + dots.width; at += dots.width)
      pixels[at - 1] = pixels[at] = pixels[at + 1] = -1;
  }
  pen.putImageData(dots, 0, 0);
  pen.globalCompositeOperation = 'source-in';
  pen.fillStyle = String(data.datasets[index]?.backgroundColor);
  pen.fillRect(0, 0, width, height);
  return layer;
}
