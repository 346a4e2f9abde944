import { Forward } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import type { Batch } from '../../electron/common/runs';
import { Button } from '../ui/button';
import { attempt } from '../ui/toasts';
import { fittingPart, type Parcel } from './parcel';
import { useReceivers } from './receivers';

/** Absent where no tool accepts what it would send. */
export function SendButton(parcel: Parcel): ReactElement | null {
  const receivers = useReceivers();
  const { dialog, open } = useSendDialog();
  if (!receivers.some((receiver) => fittingPart(receiver, parcel).length > 0)) return null;
  return (
    <>
      <Button look="quiet" icon={Forward} aria-haspopup="dialog" onClick={() => open(async () => parcel)}>
        {t('Send to…')}
      </Button>
      {dialog}
    </>
  );
}

export function SendBatchButton({ batch, disabled }: { batch: Batch; disabled: boolean }): ReactElement {
  const { dialog, open } = useSendDialog();
  const parcel = async (): Promise<Parcel> => (await import('./send')).parcelOfBatch(batch);
  return (
    <>
      <Button icon={Forward} aria-haspopup="dialog" disabled={disabled} onClick={() => open(parcel)}>
        {t('Send to…')}
      </Button>
      {dialog}
    </>
  );
}

function useSendDialog(): { dialog: ReactElement | undefined; open(parcel: () => Promise<Parcel>): void } {
  const [dialog, setDialog] = useState<ReactElement>();
  return {
    dialog,
    open: (load) =>
      attempt(async () => {
        const [{ SendDialog }, parcel] = await Promise.all([import('./send-dialog'), load()]);
        setDialog(<SendDialog parcel={parcel} onClose={() => setDialog(undefined)} />);
      }),
  };
}
