import { useState, type ReactElement } from 'react';
import { phaseSentence, type StepRow } from '../../../electron/common/changes';
import { t } from '../../../electron/common/messages';
import { host } from '../../host';
import { useLoaded } from '../../ui/use-loaded';
import { CopyAndSave } from '../actions';
import { PlanControls } from '../changes/plan-controls';
import { StepTable } from '../changes/step-table';
import { usePlan } from '../changes/use-plan';
import { Frame, Pending, Remark } from '../frame';
import { Pager } from '../pager';
import { wholeRows } from '../rows/whole';
import type { Shown } from '../view';

// In pages, not a virtual list: a long name has to wrap, or its change could be out of sight.
const rowsPerPage = 50;

export function View(shown: Shown<'changes'>): ReactElement {
  const { title = t('Changes to files'), rows, unchanged } = shown.output;
  const detail = unchanged > 0 && t('{count, number} unchanged, not shown', { count: unchanged });
  return (
    <Frame title={title} detail={detail} actions={rows.count > 0 && <CopyAndSave {...shown} />}>
      {rows.count === 0 ? <Remark>{t('There is nothing to change.')}</Remark> : <Steps {...shown} />}
    </Frame>
  );
}

function Steps(shown: Shown<'changes'>): ReactElement {
  const { runId } = shown.place;
  const { rows, folder } = shown.output;
  const plan = usePlan(runId);
  const { state } = plan;
  const [wanted, setPage] = useState(0);
  // Steps that had a problem when the plan was first seen come first. They keep their place while they are unticked.
  const [first, setFirst] = useState<number[]>([]);
  const known = new Set(first);
  const fresh = state?.problems.flatMap(([step]) => (known.has(step) ? [] : [step])) ?? [];
  if (fresh.length > 0) setFirst([...first, ...fresh]);

  const others = Array.from({ length: rows.count }, (_, step) => step).filter((step) => !known.has(step));
  const steps = [...first, ...others].slice(wanted * rowsPerPage, (wanted + 1) * rowsPerPage);
  const { value, error } = useLoaded(steps.join(), () => rowsOf(shown, steps));
  if (!state) return <Pending error={plan.error} />;
  const pages = Math.ceil(rows.count / rowsPerPage);
  return (
    <>
      <PlanControls runId={runId} plan={plan} state={state} steps={rows.count} />
      <Folder folder={folder} />
      <div
        key={wanted}
        role="group"
        aria-label={t('Steps')}
        tabIndex={0}
        className={`output-box max-h-[max(14rem,var(--output-height)-8.5rem)] ${pages > 1 ? 'h-(--output-height)' : ''}`}
      >
        {value ? (
          <StepTable
            {...{ runId, state }}
            rows={value}
            steps={rows.count}
            skipped={plan.skipped}
            onSkip={state.phase === 'planned' && !plan.work ? plan.setSkipped : undefined}
          />
        ) : (
          <Pending error={error} />
        )}
      </div>
      <Pager page={wanted} pages={pages} onPage={setPage} />
    </>
  );
}

function Folder({ folder }: { folder: string }): ReactElement | null {
  if (folder === '') return null;
  return <p className="px-3 py-1.5 text-xs wrap-anywhere text-muted">{t('In {folder}', { folder })}</p>;
}

async function rowsOf({ output: { rows }, place }: Shown<'changes'>, steps: number[]): Promise<[number, StepRow][]> {
  const blocks = new Map<number, StepRow[]>();
  const found: [number, StepRow][] = [];
  for (const step of steps) {
    const start = step - (step % rowsPerPage);
    if (step >= rows.first.length && !blocks.has(start)) {
      const block = await host.call('output.rows', { ...place, start, count: rowsPerPage, whole: true });
      blocks.set(start, block.rows as StepRow[]);
    }
    found.push([step, (rows.first[step] ?? blocks.get(start)?.[step - start]) as StepRow]);
  }
  return found;
}

export async function print({ output: { rows, folder }, place }: Shown<'changes'>): Promise<ReactElement> {
  if (rows.count === 0) return <Remark>{t('There is nothing to change.')}</Remark>;
  const { runId } = place;
  const state = await host.call('changes.state', { runId, skip: [] });
  const all = [...((await wholeRows(place, rows)) as StepRow[]).entries()];
  return (
    <>
      <p className="font-medium">{phaseSentence(state, rows.count)}</p>
      <Folder folder={folder} />
      <StepTable {...{ runId, state }} rows={all} steps={rows.count} skipped={new Set(state.skipped)} isPrinted />
    </>
  );
}
