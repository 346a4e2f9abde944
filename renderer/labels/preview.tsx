import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState, type CSSProperties, type ReactElement } from 'react';
import { boxAt, labelsPerPage, pageCount, pageOf, type Stock } from '../../electron/common/label-stock';
import type { PagePreview } from '../../electron/common/label-content';
import { t } from '../../electron/common/messages';
import { host } from '../host';
import { Pending } from '../outputs/frame';
import type { Shown } from '../outputs/view';
import { Button } from '../ui/button';
import { useLatest } from './use-latest';

interface PreviewProps extends Shown<'labels'> {
  start: number;
  onStart(start: number): void;
}

const rollLabelsAtOnce = 6;

/** One sheet, or a few labels of a roll. Only those are drawn, however many there are. */
export function Preview({ output: { stock, count }, place, start, onStart }: PreviewProps): ReactElement {
  const total = pageCount(stock, count, start);
  const step = stock.sheet ? 1 : rollLabelsAtOnce;
  const [wanted, setFrom] = useState(0);
  const from = wanted < total ? wanted : total - 1;
  const { value, error } = useLatest(`${start} ${from}`, async () => ({
    from,
    pages: await host.call('labels.preview', { ...place, start, from, count: step }),
  }));
  const { width, height } = pageOf(stock);
  // A small label is enlarged to be read, and a tall page kept within the pane.
  const shownWidth = `min(100%, ${stock.sheet ? 30 : count === 1 ? 22 : 13}rem, ${(26 * width) / height}rem)`;

  return (
    <div className="bg-sunken">
      {value ? (
        <div className="flex flex-wrap justify-center gap-3 p-3">
          {value.pages.map((page, at) => (
            <div
              key={at}
              className={`relative bg-[#fff] shadow-sm ring-1 ring-line ${stock.sheet ? '' : 'rounded-md'}`}
              style={{ width: shownWidth, aspectRatio: `${width} / ${height}` }}
            >
              <img src={addressOf(page)} alt={page.text || t('A label')} className="absolute inset-0 size-full" />
              {stock.sheet && <Positions stock={stock} start={value.from === 0 ? start : undefined} onPick={onStart} />}
            </div>
          ))}
        </div>
      ) : (
        <Pending error={error} />
      )}
      {total > step && (
        <div className="flex flex-wrap items-center justify-center gap-2 pb-2">
          <Button look="quiet" icon={ChevronLeft} disabled={from === 0} onClick={() => setFrom(from - step)}>
            {t('Previous')}
          </Button>
          <span aria-live="polite" className="text-muted tabular-nums">
            {stock.sheet
              ? t('Sheet {number, number} of {total, number}', { number: from + 1, total })
              : t('{first, number} to {last, number} of {total, number}', {
                  first: from + 1,
                  last: Math.min(total, from + step),
                  total,
                })}
          </span>
          <Button look="quiet" disabled={from + step >= total} onClick={() => setFrom(from + step)}>
            {t('Next')} <ChevronRight size={16} aria-hidden />
          </Button>
        </div>
      )}
    </div>
  );
}

const addressOf = ({ svg }: PagePreview): string => `data:image/svg+xml,${svg.replaceAll('#', '%23')}`;

/** The outlines of a sheet's labels. On the first sheet, a touch chooses the start, as the box above does for keys. */
function Positions({
  stock,
  start,
  onPick,
}: {
  stock: Stock;
  start?: number;
  onPick(start: number): void;
}): ReactElement {
  const page = pageOf(stock);
  function placed(position: number): CSSProperties {
    const { x, y, width, height } = boxAt(stock, position);
    const across = (length: number): string => `${(length * 100) / page.width}%`;
    const down = (length: number): string => `${(length * 100) / page.height}%`;
    return { left: across(x), top: down(y), width: across(width), height: down(height) };
  }
  return (
    <div aria-hidden>
      {Array.from({ length: labelsPerPage(stock) }, (_, position) => (
        <div
          key={position}
          data-position={position + 1}
          style={placed(position)}
          className={`absolute rounded-xs border border-[#0002] ${start ? 'cursor-pointer' : ''} ${start && position + 1 < start ? 'bg-[#0002]' : ''}`}
          onClick={() => start && onPick(position + 1)}
        />
      ))}
    </div>
  );
}
