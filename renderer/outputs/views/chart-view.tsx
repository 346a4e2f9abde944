import { useEffect, useRef, type ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import type { ChartData } from '../../../electron/common/outputs';
import { host } from '../../host';
import { CopyButton, SaveMenu, saveOutput } from '../actions';
import { chartPicture, drawChart, plotOf, type Plot } from '../chart/draw-chart';
import { copyImage, pngOf } from '../clipboard';
import { readContent } from '../content';
import { Frame, Pending, Remark } from '../frame';
import { useLoaded } from '../../ui/use-loaded';
import type { Shown } from '../view';

function typeName(type: ChartData['type']): string {
  return { line: t('Line chart'), bar: t('Bar chart'), scatter: t('Scatter chart'), histogram: t('Histogram') }[type];
}

async function dataOf({ output, place }: Shown<'chart'>): Promise<Plot> {
  const data = JSON.parse(await readContent(place, output.content)) as ChartData;
  // The page gets a turn between the two, each of which can take three frames.
  await new Promise((resume) => setTimeout(resume));
  return plotOf(data);
}

function describe({ type, series, xTitle }: ChartData): string {
  const names = series.map(({ name }) => name).join(', ');
  const [chart, count] = [typeName(type), series[0]?.values.length ?? 0];
  return xTitle
    ? t('{chart} of {names} by {axis}, {count, plural, one {# value} other {# values}}', {
        chart,
        names,
        axis: xTitle,
        count,
      })
    : t('{chart} of {names}, {count, plural, one {# value} other {# values}}', { chart, names, count });
}

export function View({ output, place }: Shown<'chart'>): ReactElement {
  const shown = { output, place };
  const { value: data, error } = useLoaded('data', () => dataOf(shown));
  if (!data) return <Pending error={error} />;

  const png = (): Promise<Blob> => pngOf(chartPicture(data));
  const formats = {
    [t('Picture (.png)')]: async () => host.saveBlob(output.name.replace(/(\.png)?$/i, '.png'), await png()),
    [t('Data (.csv)')]: () => saveOutput(shown, 'csv'),
    [t('Data (.xlsx)')]: () => saveOutput(shown, 'xlsx'),
  };
  const actions = (
    <>
      <CopyButton copy={() => copyImage(png())} />
      <SaveMenu formats={formats} />
    </>
  );
  return (
    <Frame title={output.title ?? typeName(data.type)} actions={actions}>
      {data.x.length === 0 ? <Remark>{t('There is no data to draw.')}</Remark> : <Canvas data={data} />}
    </Frame>
  );
}

function Canvas({ data }: { data: Plot }): ReactElement {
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
