import { Check, ChevronDown, ChevronRight } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { planColumns, type PlanState, type StepRow } from '../../../electron/common/changes';
import { t } from '../../../electron/common/messages';
import { host } from '../../host';
import { Button } from '../../ui/button';
import { useLoaded } from '../../ui/use-loaded';
import type { Part } from '../diff/changed-parts';
import { DiffTable } from '../diff/diff-table';
import { Pending } from '../frame';
import { markedNames } from './marked-names';

interface StepTableProps {
  runId: string;
  rows: [step: number, row: StepRow][];
  /** How many the whole plan has. */
  steps: number;
  state: PlanState;
  skipped: ReadonlySet<number>;
  /** Absent once the ticks can no longer be changed. */
  onSkip?(steps: number[]): void;
  isPrinted?: boolean;
}

export function StepTable({ runId, rows, steps, state, skipped, onSkip, isPrinted }: StepTableProps): ReactElement {
  const [done, problems, withDiff] = [new Set(state.done), new Map(state.problems), new Set(state.withDiff)];
  const copies = new Set(state.copies);
  const toggle = (step: number): void =>
    onSkip?.(skipped.has(step) ? [...skipped].filter((other) => other !== step) : [...skipped, step]);
  const [change, before, after] = planColumns();
  return (
    <table className="w-full table-fixed text-left">
      <thead className="sticky top-0 z-10 bg-sunken">
        <tr>
          <th className="w-10">
            {onSkip ? (
              <Tick
                label={t('All changes')}
                checked={skipped.size === 0}
                isMixed={skipped.size > 0 && skipped.size < steps}
                onChange={() => onSkip(skipped.size > 0 ? [] : Array.from({ length: steps }, (_, step) => step))}
              />
            ) : (
              <span className="sr-only">{t('Applied')}</span>
            )}
          </th>
          <th className="w-24 py-2 font-semibold">{change}</th>
          <th className="px-2 font-semibold">{before}</th>
          <th className="px-2 font-semibold">{after}</th>
        </tr>
      </thead>
      {rows.map(([step, row]) => (
        <Step
          key={step}
          {...{ runId, step, row }}
          isSkipped={skipped.has(step)}
          isCopy={copies.has(step)}
          isDone={done.has(step)}
          problem={problems.get(step)}
          diff={!withDiff.has(step) || isPrinted ? undefined : step === state.withDiff[0] ? 'open' : 'closed'}
          onToggle={onSkip && (() => toggle(step))}
        />
      ))}
    </table>
  );
}

interface StepProps {
  runId: string;
  step: number;
  row: StepRow;
  isSkipped: boolean;
  isCopy: boolean;
  isDone: boolean;
  problem?: string;
  /** As it is at first. */
  diff?: 'open' | 'closed';
  onToggle?(): void;
}

function Step({ runId, step, row, isSkipped, isCopy, isDone, problem, diff, onToggle }: StepProps): ReactElement {
  const [change, before, after] = row;
  const [isOpen, setOpen] = useState(diff === 'open');
  const [left, right] = markedNames(before, after);
  const ground = problem ? 'bg-warning-soft' : '';
  return (
    <tbody className={`border-t border-line align-top ${isSkipped ? 'text-muted' : ''}`}>
      <tr className={ground}>
        <td>
          {onToggle && <Tick label={`${change} ${before || after}`} checked={!isSkipped} onChange={onToggle} />}
          {isDone && <Check size={16} role="img" aria-label={t('Applied')} className="mx-auto mt-2.5 text-success" />}
        </td>
        <td className="py-2 wrap-anywhere">{isSkipped && !onToggle ? t('Left out') : change}</td>
        <td className="p-2">
          <Name parts={left} mark={isSkipped || isCopy ? undefined : 'del'} />
        </td>
        <td className="px-2">
          {!(diff && before) && (
            <div className="py-2">
              <Name parts={right} mark={isSkipped ? undefined : 'ins'} />
            </div>
          )}
          {diff && (
            <Button
              look="quiet"
              icon={isOpen ? ChevronDown : ChevronRight}
              aria-expanded={isOpen}
              className="-ml-3"
              onClick={() => setOpen(!isOpen)}
            >
              {t('Differences')}
            </Button>
          )}
        </td>
      </tr>
      {problem && (
        <tr className={ground}>
          <td />
          <td colSpan={3} dir="auto" className="pr-2 pb-2 font-medium wrap-anywhere text-warning">
            {problem}
          </td>
        </tr>
      )}
      {isOpen && (
        <tr>
          <td colSpan={4} className="pr-2 pb-2 pl-10">
            <div className="overflow-clip rounded-md border border-line [&_th]:static">
              <StepDiff runId={runId} step={step} />
            </div>
          </td>
        </tr>
      )}
    </tbody>
  );
}

function StepDiff({ runId, step }: { runId: string; step: number }): ReactElement {
  const { value, error } = useLoaded(`${runId} ${step}`, () => host.call('changes.diff', { runId, step }));
  return value ? <DiffTable sides={['', '']} rows={value} /> : <Pending error={error} />;
}

const marks = { del: 'bg-danger/20', ins: 'bg-success/20' };

function Name({ parts, mark: Mark }: { parts: Part[]; mark?: 'del' | 'ins' }): ReactElement {
  return (
    <bdi className="wrap-anywhere whitespace-pre-wrap">
      {parts.map(({ text, changed }, at) =>
        changed && Mark ? (
          <Mark key={at} className={`rounded-xs font-semibold no-underline ${marks[Mark]}`}>
            {text}
          </Mark>
        ) : (
          text
        ),
      )}
    </bdi>
  );
}

function Tick(props: { label: string; checked: boolean; isMixed?: boolean; onChange(): void }): ReactElement {
  return (
    <label className="flex min-h-9 cursor-pointer items-center justify-center">
      <input
        ref={(box) => void (box && (box.indeterminate = props.isMixed ?? false))}
        type="checkbox"
        aria-label={props.label}
        checked={props.checked}
        className="size-4 cursor-pointer accent-accent"
        onChange={props.onChange}
      />
    </label>
  );
}
