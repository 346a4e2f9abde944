import type { ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { Button } from './button';
import { Dialog, DialogButtons } from './dialog';

export interface Confirmation {
  title: string;
  description?: string;
  /** The name of the button that says yes. */
  action: string;
  danger?: boolean;
}

interface ConfirmDialogProps extends Confirmation {
  onAnswer(yes: boolean): void;
}

export function ConfirmDialog({ title, description, action, danger, onAnswer }: ConfirmDialogProps): ReactElement {
  return (
    <Dialog title={title} description={description} onClose={() => onAnswer(false)}>
      <DialogButtons>
        {/* First, so that it has the focus: a scanner's Enter must never say yes. */}
        <Button onClick={() => onAnswer(false)}>{t('Cancel')}</Button>
        <Button look={danger ? 'danger' : 'primary'} onClick={() => onAnswer(true)}>
          {action}
        </Button>
      </DialogButtons>
    </Dialog>
  );
}
