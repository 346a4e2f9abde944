import { Printer } from 'lucide-react';
import { useEffect, useId, useRef, useState, type MouseEvent, type ReactElement } from 'react';
import type { Destination } from '../../../electron/common/contract/label-calls';
import { messageOf } from '../../../electron/common/errors';
import { labelsPerPage } from '../../../electron/common/label-stock';
import type { PrintJob } from '../../../electron/common/label-content';
import { t } from '../../../electron/common/messages';
import type { OutputOf } from '../../../electron/common/outputs';
import { printerFor } from '../../../electron/common/printers';
import { host } from '../../host';
import { ChoosePrinter } from '../../labels/choose-printer';
import { Preview } from '../../labels/preview';
import { usePrinting } from '../../labels/print-events';
import { useLatest } from '../../labels/use-latest';
import { Button } from '../../ui/button';
import { Notice } from '../../ui/notice';
import { Select } from '../../ui/select';
import { attempt, toast } from '../../ui/toasts';
import { SaveButton } from '../actions';
import { Frame } from '../frame';
import type { Shown } from '../view';

export function View({ output, place }: Shown<'labels'>): ReactElement {
  const [start, setStart] = useState(output.start);
  const [asking, setAsking] = useState(false);
  const version = usePrinting(({ jobs }) => jobs);
  const { value: job } = useLatest(`${version}`, () => host.call('labels.job', place));
  const isShown = useRef(true);
  useEffect(() => {
    isShown.current = true;
    return () => void (isShown.current = false);
  }, []);

  async function send(to?: Destination): Promise<void> {
    setAsking(false);
    if (!to && !printerFor(output.printer, await host.call('printers.list', {}))) return setAsking(true);
    try {
      const { message, warnings } = await host.call('labels.print', { ...place, start, to });
      if (warnings.length > 0 && !isShown.current) toast([message, ...warnings].join(' '), 'error');
    } catch (error) {
      const latest = await host.call('labels.job', place);
      if (!isShown.current || latest?.message !== messageOf(error)) throw error;
    }
  }
  // The second click of a double click can come after a short job has been sent.
  const press = ({ detail }: MouseEvent): void => void (detail < 2 && job?.state !== 'sending' && attempt(send));

  return (
    <Frame
      title={output.title ?? t('Labels')}
      detail={factsOf(output)}
      actions={
        <>
          <SaveButton
            label={t('Save PDF')}
            save={async () => host.save(await host.call('labels.export', { ...place, start }))}
          />
          <Button
            look={job?.state === 'sent' ? 'plain' : 'primary'}
            icon={Printer}
            aria-busy={job?.state === 'sending'}
            className="ml-1 aria-busy:animate-pulse"
            // The focus stays in the form. Here, the Enter that ends the next scan would print these labels again.
            onMouseDown={(event) => event.preventDefault()}
            onClick={press}
          >
            {job?.state === 'sent' ? t('Print again') : t('Print labels')}
          </Button>
        </>
      }
    >
      {job && (
        <div className="border-b border-line p-2">
          <Notice tone={toneOf(job)}>{[job.message, ...job.warnings].join('\n')}</Notice>
        </div>
      )}
      {output.stock.sheet && <StartChoice positions={labelsPerPage(output.stock)} start={start} onStart={setStart} />}
      <Preview output={output} place={place} start={start} onStart={setStart} />
      {asking && (
        <ChoosePrinter output={output} onChoose={(to) => attempt(() => send(to))} onClose={() => setAsking(false)} />
      )}
    </Frame>
  );
}

function StartChoice(props: { positions: number; start: number; onStart(start: number): void }): ReactElement {
  const id = useId();
  return (
    <div className="flex flex-wrap items-center gap-2 border-b border-line px-3 py-2">
      <label htmlFor={id} className="font-medium">
        {t('Start at position')}
      </label>
      <Select id={id} value={props.start} onChange={({ target }) => props.onStart(Number(target.value))}>
        {Array.from({ length: props.positions }, (_, at) => (
          <option key={at}>{at + 1}</option>
        ))}
      </Select>
      <span className="text-xs text-muted">{t('On a used sheet, touch the first free label.')}</span>
    </div>
  );
}

/** Never green: that a job was sent does not say that it was printed. */
function toneOf({ state, warnings }: PrintJob): 'info' | 'warning' | 'error' {
  return state === 'failed' ? 'error' : state === 'held' || warnings.length > 0 ? 'warning' : 'info';
}

function factsOf({ count, stock }: OutputOf<'labels'>): string {
  const [width, height] = [stock.width, stock.height].map((side) => Number(side.toFixed(1))) as [number, number];
  return t('{count, plural, one {# label} other {# labels}}, {width, number} × {height, number} mm', {
    count,
    width,
    height,
  });
}

/** A report is on ordinary paper, where labels would be of no use. */
export async function print({ output }: Shown<'labels'>): Promise<ReactElement> {
  return <p>{factsOf(output)}</p>;
}
