import { ListChecks } from 'lucide-react';
import type { ReactElement } from 'react';
import { create } from 'zustand';
import { phaseWords, type PlanPhase } from '../../electron/common/changes';
import { t } from '../../electron/common/messages';

/** By run. The plan's own view looks it up on the disk. */
export const usePlanPhases = create<Record<string, PlanPhase | undefined>>(() => ({}));

export function PlanOutcome({ runId }: { runId: string }): ReactElement {
  const phase = usePlanPhases((phases) => phases[runId]) ?? 'planned';
  const isPartly = phase === 'partlyApplied' || phase === 'partlyUndone';
  return (
    <>
      <ListChecks size={16} aria-hidden className={`shrink-0 ${isPartly ? 'text-warning' : 'text-accent'}`} />
      <span className={`truncate font-medium ${isPartly ? 'text-warning' : ''}`}>
        {phase === 'planned' ? t('Plan made') : phaseWords(phase)}
      </span>
    </>
  );
}
