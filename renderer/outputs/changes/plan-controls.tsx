import { Check, Play, RefreshCw, Square, Undo2 } from 'lucide-react';
import { useState, type MouseEvent, type ReactElement } from 'react';
import { phaseSentence, phaseWords, type PlanState } from '../../../electron/common/changes';
import { t } from '../../../electron/common/messages';
import { host } from '../../host';
import { Button } from '../../ui/button';
import { confirm } from '../../ui/confirm';
import { dateLocale } from '../../ui/language';
import { Notice } from '../../ui/notice';
import { ProgressBar } from '../../ui/progress-bar';
import { attempt } from '../../ui/toasts';
import type { Plan } from './use-plan';

interface ControlsProps {
  runId: string;
  plan: Plan;
  state: PlanState;
  steps: number;
}

/** Where the plan stands, and what can be done next. */
export function PlanControls(props: ControlsProps): ReactElement {
  const { plan, state } = props;
  const Part = plan.work ? Working : state.phase === 'planned' ? Preview : Outcome;
  return (
    <div className="grid grid-cols-1 gap-2 border-b border-line p-2">
      {plan.refusal && <Notice tone="error">{plan.refusal}</Notice>}
      <Part {...props} />
    </div>
  );
}

function Working({ runId, plan: { work = 'applying', progress } }: ControlsProps): ReactElement {
  // It takes the place of Apply, where the second half of a double click would land on it.
  const stop = ({ detail }: MouseEvent): void => {
    if (detail < 2) attempt(() => host.call('changes.stop', { runId }));
  };
  return (
    <>
      <div className="flex items-center gap-3 pl-1">
        <span className="font-medium">{phaseWords(work)}</span>
        <span className="mr-auto text-muted tabular-nums">{progress?.message}</span>
        <Button look="danger" icon={Square} onClick={stop}>
          {t('Stop')}
        </Button>
      </div>
      <ProgressBar label={t('Progress')} fraction={progress?.fraction} />
    </>
  );
}

function Preview({ plan, state, steps }: ControlsProps): ReactElement {
  const count = steps - plan.skipped.size;
  const conflicts = state.problems.map(([step]) => step);
  const apply = (
    <Button
      look="primary"
      icon={Check}
      disabled={!plan.isCurrent || count === 0 || conflicts.length > 0}
      onClick={plan.apply}
    >
      {t('Apply {count, plural, one {# change} other {# changes}}', { count })}
    </Button>
  );
  if (conflicts.length === 0)
    return (
      <Notice tone="info" action={apply}>
        {phaseSentence(state, steps)}
      </Notice>
    );
  return (
    <>
      <Notice tone="warning">
        {t('Nothing has been changed yet. {count, plural, one {# conflict blocks} other {# conflicts block}} Apply.', {
          count: conflicts.length,
        })}
      </Notice>
      <div className="flex flex-wrap justify-end gap-2">
        <Button icon={RefreshCw} onClick={plan.refresh}>
          {t('Check again')}
        </Button>
        <Button onClick={() => plan.setSkipped([...plan.skipped, ...conflicts])}>{t('Untick the conflicts')}</Button>
        {apply}
      </div>
    </>
  );
}

function Outcome({ plan, state, steps }: ControlsProps): ReactElement {
  const { phase, reason, undoUntil } = state;
  const [now] = useState(Date.now);
  const until =
    undoUntil === undefined
      ? undefined
      : undoUntil > now
        ? t('Undo is possible until {date}.', {
            date: new Date(undoUntil).toLocaleString(dateLocale(), { dateStyle: 'medium', timeStyle: 'short' }),
          })
        : t('Undo is possible for as long as history keeps this run.');
  async function undo(): Promise<void> {
    if (await confirm({ title: t('Put the files back as they were?'), action: t('Undo') })) plan.undo();
  }
  const buttons = phase !== 'undone' && (
    <div className="flex flex-wrap justify-end gap-2">
      {phase === 'partlyApplied' && (
        <Button look="primary" icon={Play} disabled={!plan.isCurrent} onClick={plan.apply}>
          {t('Go on')}
        </Button>
      )}
      <Button icon={Undo2} disabled={!plan.isCurrent} onClick={() => attempt(undo)}>
        {t('Undo')}
      </Button>
    </div>
  );
  return (
    <Notice tone={(phase === 'applied' || phase === 'undone') && !reason ? 'success' : 'warning'} action={buttons}>
      <p className="font-medium">{phaseSentence(state, steps)}</p>
      {reason && <p>{reason}</p>}
      {until && <p>{until}</p>}
    </Notice>
  );
}
