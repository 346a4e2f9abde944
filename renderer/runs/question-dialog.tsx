import { useMemo, useRef, useState, type ReactElement } from 'react';
import type { Issue, Typed } from '../../electron/common/fields';
import { t } from '../../electron/common/messages';
import type { Question, Run } from '../../electron/common/runs';
import { batches } from '../batches/batch-store';
import { Form } from '../form/form';
import { host } from '../host';
import { Button } from '../ui/button';
import { Dialog, DialogButtons } from '../ui/dialog';
import { attempt } from '../ui/toasts';
import { baseName } from '../ui/base-name';

interface QuestionDialogProps {
  run: Run;
  question: Question;
  typed: Typed;
  onChange(typed: Typed): void;
  onClose(): void;
}

export function QuestionDialog({ run, question, typed, onChange, onClose }: QuestionDialogProps): ReactElement {
  const [issues, setIssues] = useState<Issue[]>();
  const owner = useMemo(() => ({ runId: run.id }), [run.id]);
  const file = batches.useOne(run.toolId)?.items.find(({ runId }) => runId === run.id)?.file;
  const sending = useRef(false);

  const answer = async (given: Typed): Promise<void> => {
    if (sending.current) return;
    sending.current = true;
    const reply = host.call('run.answer', { ...owner, question: question.number, typed: given });
    setIssues(await reply.finally(() => (sending.current = false)));
  };
  return (
    <Dialog
      title={question.message}
      description={
        file
          ? t('Asked by {tool}, about {file}', { tool: run.toolTitle, file: baseName(file) })
          : t('Asked by {tool}', { tool: run.toolTitle })
      }
      onClose={onClose}
    >
      <Form
        field={question.form}
        owner={owner}
        typed={typed}
        issues={issues}
        autoFocus
        onChange={(next) => {
          setIssues(undefined);
          onChange(next);
        }}
        onSubmit={(given) => attempt(() => answer(given))}
      >
        <DialogButtons>
          <Button onClick={() => attempt(() => host.call('run.stop', owner))}>{t('Stop')}</Button>
          <Button look="primary" type="submit">
            {t('Continue')}
          </Button>
        </DialogButtons>
      </Form>
    </Dialog>
  );
}
