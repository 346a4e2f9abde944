import { ArrowDownToLine } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import type { Run } from '../../electron/common/runs';
import { host } from '../host';
import { Button } from '../ui/button';
import { useScale } from '../ui/size';
import { Pending, Remark } from './frame';
import { LogText } from './log-text';
import { usePages } from './rows/use-pages';
import { fewRows, positionsIn, VirtualRows, type Range } from './rows/virtual-rows';

const pageSize = 200;
const longestShownLine = 2000;

/** Fills the flex column that it is put in. */
export function LogView({ run }: { run: Run }): ReactElement {
  return run.logLines === 0 ? <Remark>{t('Nothing was logged.')}</Remark> : <Log key={run.id} run={run} />;
}

function Log({ run }: { run: Run }): ReactElement {
  const { id: runId, logLines: lines } = run;
  const scale = useScale();
  const [following, setFollowing] = useState(true);
  const [range, setRange] = useState<Range>([0, 0]);
  const pages = usePages({
    key: runId,
    // Not `lines`: the last line can change, as a progress line does, and each change brings a new `run`.
    version: run,
    pageSize,
    positions: positionsIn(following ? [Math.max(0, lines - fewRows), lines] : range),
    load: async (page) => ({
      items: await host.call('run.log', { runId, start: page * pageSize, count: pageSize }),
      total: lines,
    }),
  });
  // Not yet `lines`: in a flood, the view would always be ahead of what has arrived, and so stay blank.
  const total = following ? pages.total : lines;

  if (total === undefined || pages.error) return <Pending error={pages.error} />;
  return (
    <div className="relative flex min-h-0 flex-1 flex-col">
      <VirtualRows
        role="log"
        aria-label={t('Log lines')}
        aria-live="off"
        className="max-h-screen flex-1 rounded-md bg-canvas py-2"
        count={total}
        rowHeight={20 * scale}
        following={following}
        onFollow={setFollowing}
        onRange={setRange}
      >
        {(position) => {
          const { text = '', error = false } = pages.at(position) ?? {};
          return (
            <div
              key={position}
              dir="auto"
              className={`output-line pr-3 ${error ? 'border-l-3 pl-2.25 text-danger' : 'pl-3'}`}
            >
              <LogText text={text.slice(0, longestShownLine)} />
              {text.length > longestShownLine && '…'}
            </div>
          );
        }}
      </VirtualRows>
      {!following && (
        <Button
          icon={ArrowDownToLine}
          className="absolute right-5 bottom-4 shadow-md"
          onClick={() => setFollowing(true)}
        >
          {t('Go to end')}
        </Button>
      )}
    </div>
  );
}
