import { useEffect, useRef, type ReactElement } from 'react';
import type { ChartData } from '../../../electron/common/outputs';
import { count } from '../../../electron/common/words';
import { host } from '../../host';
import { CopyButton, SaveMenu, saveOutput } from '../actions';
import { chartPicture, drawChart } from '../chart/draw-chart';
import { copyImage, pngOf } from '../clipboard';
import { readContent } from '../content';
import { Frame, Pending, Remark } from '../frame';
import { useLoaded } from '../../ui/use-loaded';
import type { Shown } from '../view';

const typeNames = { line: 'Line chart', bar: 'Bar chart', scatter: 'Scatter chart', histogram: 'Histogram' };

async function dataOf({ output, place }: Shown<'chart'>): Promise<ChartData> {
  return JSON.parse(await readContent(place, output.content)) as ChartData;
}

function describe({ type, series, xTitle }: ChartData): string {
  const names = series.map(({ name }) => name).join(', ');
  return `${typeNames[type]} of ${names}${xTitle && ` by ${xTitle}`}, ${count(series[0]?.values.length ?? 0, 'value')}`;
}

export function View({ output, place }: Shown<'chart'>): ReactElement {
  const shown = { output, place };
  const { value: data, error } = useLoaded('data', () => dataOf(shown));
  if (!data) return <Pending error={error} />;

  const png = (): Promise<Blob> => pngOf(chartPicture(data));
  const formats = {
    'Picture (.png)': async () => host.saveBlob(output.name.replace(/(\.png)?$/i, '.png'), await png()),
    'Data (.csv)': () => saveOutput(shown, 'csv'),
    'Data (.xlsx)': () => saveOutput(shown, 'xlsx'),
  };
  const actions = (
    <>
      <CopyButton copy={() => copyImage(png())} />
      <SaveMenu formats={formats} />
    </>
  );
  return (
    <Frame title={output.title ?? typeNames[data.type]} actions={actions}>
      {data.x.length === 0 ? <Remark>There is no data to draw.</Remark> : <Canvas data={data} />}
    </Frame>
  );
}

function Canvas({ data }: { data: ChartData }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const element = canvas.current;
    if (!element) return undefined;
    let chart = drawChart(element, data);
    const themes = new MutationObserver(() => {
      chart.destroy();
      chart = drawChart(element, data);
    });
    themes.observe(document.documentElement, { attributeFilter: ['data-theme'] });
    return () => {
      themes.disconnect();
      chart.destroy();
    };
  }, [data]);
  return (
    <div className="relative m-3 h-64">
      <canvas ref={canvas} role="img" aria-label={describe(data)} />
    </div>
  );
}

export async function print(shown: Shown<'chart'>): Promise<ReactElement> {
  const data = await dataOf(shown);
  return <img src={chartPicture(data).toDataURL()} alt={describe(data)} className="w-full" />;
}
