import { useState, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import type { Question, Run } from '../../electron/common/runs';
import { initialTyped } from '../../electron/common/form-values';
import { Button } from '../ui/button';
import { Notice } from '../ui/notice';
import { useLoaded } from '../ui/use-loaded';

/** The dialog can be put aside, to look something up in another tool; the run waits. */
export function PendingQuestion({ run, question }: { run: Run; question: Question }): ReactElement | null {
  const [open, setOpen] = useState(true);
  const [typed, setTyped] = useState(() => initialTyped(question.form));
  const { value, error } = useLoaded('question dialog', () => import('./question-dialog'));
  if (error) return <Notice tone="error">{error}</Notice>;
  if (open) {
    return value ? (
      <value.QuestionDialog {...{ run, question, typed }} onChange={setTyped} onClose={() => setOpen(false)} />
    ) : null;
  }
  const answer = (
    <Button look="primary" autoFocus onClick={() => setOpen(true)}>
      {t('Answer [[verb]]')}
    </Button>
  );
  return (
    <div className="shrink-0 p-3">
      <Notice tone="info" action={answer}>
        {question.message}
      </Notice>
    </div>
  );
}
