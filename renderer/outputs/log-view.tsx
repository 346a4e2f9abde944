import { ArrowDownToLine } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { count } from '../../electron/common/words';
import { host } from '../host';
import { Button } from '../ui/button';
import { SaveButton } from './actions';
import { Frame, Pending, Remark } from './frame';
import { usePages } from './rows/use-pages';
import { fewRows, positionsIn, VirtualRows, type Range } from './rows/virtual-rows';

interface LogViewProps {
  runId: string;
  lines: number;
}

const pageSize = 200;
const longestShownLine = 2000;
// What a terminal takes for colours and cursor moves.
// oxlint-disable-next-line no-control-regex
const terminalCodes = /\u001b\[[\d;?]*[a-z]/gi;

export function LogView(props: LogViewProps): ReactElement {
  return props.lines === 0 ? <Remark>Nothing was logged.</Remark> : <Log key={props.runId} {...props} />;
}

function Log({ runId, lines }: LogViewProps): ReactElement {
  const [following, setFollowing] = useState(true);
  const [range, setRange] = useState<Range>([0, 0]);
  const pages = usePages({
    key: runId,
    version: lines,
    pageSize,
    positions: positionsIn(following ? [Math.max(0, lines - fewRows), lines] : range),
    load: async (page) => ({
      items: await host.call('run.log', { runId, start: page * pageSize, count: pageSize }),
      total: lines,
    }),
  });
  // Not yet `lines`: in a flood, the view would always be ahead of what has arrived, and so stay blank.
  const total = following ? pages.total : lines;

  const actions = (
    <>
      {!following && (
        <Button look="quiet" icon={ArrowDownToLine} onClick={() => setFollowing(true)}>
          Go to end
        </Button>
      )}
      <SaveButton label="Save log" save={async () => host.save(await host.call('run.exportLog', { runId }))} />
    </>
  );
  return (
    <Frame title="Log" detail={count(lines, 'line')} actions={actions}>
      {total === undefined || pages.error ? (
        <Pending error={pages.error} />
      ) : (
        <VirtualRows
          role="log"
          aria-label="Log lines"
          aria-live="off"
          className="py-2"
          count={total}
          rowHeight={20}
          following={following}
          onFollow={setFollowing}
          onRange={setRange}
        >
          {(position) => {
            const { text = '', error = false } = pages.at(position) ?? {};
            return (
              <div key={position} className={`output-line pr-3 ${error ? 'border-l-3 pl-2.25 text-danger' : 'pl-3'}`}>
                {text.slice(0, longestShownLine).replace(terminalCodes, '')}
                {text.length > longestShownLine && '…'}
              </div>
            );
          }}
        </VirtualRows>
      )}
    </Frame>
  );
}
