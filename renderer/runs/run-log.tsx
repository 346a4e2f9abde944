import { ChevronDown, ChevronRight, Download } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import type { Run } from '../../electron/common/runs';
import { host } from '../host';
import { LogView } from '../outputs';
import { Boundary } from '../ui/boundary';
import { Button } from '../ui/button';
import { tMarkup } from '../ui/markup-message';
import { attempt } from '../ui/toasts';

/** Takes the whole height until there are outputs, and then a strip beneath them. */
export function RunLog({ run }: { run: Run }): ReactElement | null {
  const { id, logLines, outputs } = run;
  const [open, setOpen] = useState(true);
  if (logLines === 0) return null;
  const height = outputs.length > 0 ? 'h-44 shrink-0' : 'h-64 grow-100';
  return (
    <div className={`flex min-h-0 flex-col border-t border-line ${open ? height : 'shrink-0'}`}>
      <div className="flex items-center justify-between px-1.5 py-0.5">
        <Button
          look="quiet"
          icon={open ? ChevronDown : ChevronRight}
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        >
          {tMarkup('Log <muted>{count, plural, one {# line} other {# lines}}</muted>', { count: logLines })}
        </Button>
        <Button
          look="quiet"
          icon={Download}
          onClick={() => attempt(async () => host.save(await host.call('run.exportLog', { runId: id })))}
        >
          {t('Export the log')}
        </Button>
      </div>
      {open && (
        <div className="flex min-h-0 flex-1 flex-col px-4 pb-3">
          <Boundary part="log" resetKey={id}>
            <LogView key={id} run={run} />
          </Boundary>
        </div>
      )}
    </div>
  );
}
