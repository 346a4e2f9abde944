import { useState, type ReactElement } from 'react';
import { phaseWords } from '../../electron/common/changes';
import { t } from '../../electron/common/messages';
import { statusWords, type ListedRun } from '../../electron/common/runs';
import { fileUrl } from '../outputs/content';
import { isDoneWithWarnings, StatusIcon } from '../runs/status-icon';
import { moment } from '../runs/times';
import { openTools } from '../tool/tool-store';
import { summarise } from './describe-input';

/** What went in, what came out, and when. With `titled` it names the tool too. */
export function RunRow({ run, titled }: { run: ListedRun; titled: boolean }): ReactElement {
  const input = summarise(run.typed, openTools.get(run.toolId)?.manifest.form);
  const warned = isDoneWithWarnings(run);
  const { line, image } = run.brief;
  const [damaged, setDamaged] = useState(false);
  return (
    <>
      <StatusIcon of={run} named={!warned} />
      <span className="grid min-w-0 flex-1">
        <span dir="auto" className="truncate font-medium">
          {input || run.toolTitle}
        </span>
        {line && (
          <span dir="auto" className="line-clamp-2 wrap-anywhere">
            {line}
          </span>
        )}
        <span className="truncate text-xs text-muted">
          {warned && <span className="font-medium text-warning">{statusWords(run)} · </span>}
          {run.plan && (
            <span className={`font-medium ${run.plan.startsWith('partly') ? 'text-warning' : ''}`}>
              {phaseWords(run.plan)} ·{' '}
            </span>
          )}
          {run.origin === 'automation' && `${t('Automatic')} · `}
          {moment(run.startedAt)}
          {titled && input && ` · ${run.toolTitle}`}
        </span>
      </span>
      {image && !damaged && (
        <img
          src={fileUrl({ runId: run.id, output: 0 }, image)}
          alt=""
          loading="lazy"
          decoding="async"
          draggable={false}
          className="output-chequer size-12 shrink-0 rounded-md border border-line object-contain"
          onError={() => setDamaged(true)}
        />
      )}
    </>
  );
}
