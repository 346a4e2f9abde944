import { Plus, Printer as PrinterIcon } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { Destination } from '../../electron/common/contract/label-calls';
import { t } from '../../electron/common/messages';
import type { OutputOf } from '../../electron/common/outputs';
import { deviceName } from '../../electron/common/printers';
import { host } from '../host';
import { useSettings } from '../settings/settings-store';
import { Button } from '../ui/button';
import { Dialog, DialogButtons } from '../ui/dialog';
import { Notice } from '../ui/notice';
import { useLoaded } from '../ui/use-loaded';
import { PrinterDialog } from './printer-dialog';
import { usePrinters } from './use-latest';

interface ChoosePrinterProps {
  output: OutputOf<'labels'>;
  onChoose(to: Destination): void;
  onClose(): void;
}

/** For labels whose role has no printer. Nothing is chosen beforehand, and the choice holds for this once. */
export function ChoosePrinter({
  output: { printer: role, stock },
  onChoose,
  onClose,
}: ChoosePrinterProps): ReactElement {
  const locked = useSettings(({ operator }) => operator.locked);
  const printers = usePrinters();
  const system = useLoaded('system', () => host.call('printers.system', {}));
  const [settingUp, setSettingUp] = useState(false);
  if (settingUp && !locked) return <PrinterDialog suggested={{ role, stock }} onClose={onClose} />;

  const choices = [
    ...(printers.value ?? [])
      .filter(({ device }) => !stock.sheet || device.kind === 'system')
      .map((printer) => ({ name: `${printer.role} (${deviceName(printer)})`, to: { role: printer.role } })),
    ...(system.value ?? []).map((name) => ({ name, to: { system: name } })),
  ];
  const error = printers.error ?? system.error;
  const isLoading = error === undefined && !(printers.value && system.value);

  return (
    <Dialog
      title={t('Which printer?')}
      description={role && t('No printer is set up for "{role}" on this computer.', { role })}
      onClose={onClose}
    >
      {/* It takes the focus first, so that a scanner's Enter cannot choose a printer. */}
      <div tabIndex={-1} ref={focusOnce} className="grid gap-2 outline-none">
        {choices.map(({ name, to }) => (
          <Button
            key={JSON.stringify(to)}
            icon={PrinterIcon}
            className="justify-start! py-2"
            onClick={() => onChoose(to)}
          >
            <span className="min-w-0 text-left wrap-anywhere">{name}</span>
          </Button>
        ))}
        {isLoading && <p className="text-muted">{t('Loading…')}</p>}
        {!isLoading && choices.length === 0 && (
          <p className="text-muted">{t('No printer was found. You can save the PDF and print that.')}</p>
        )}
        {error && <Notice tone="error">{error}</Notice>}
      </div>
      <DialogButtons>
        {role && !locked && (
          <Button icon={Plus} className="mr-auto" onClick={() => setSettingUp(true)}>
            {t('Set up a printer')}
          </Button>
        )}
        <Button onClick={onClose}>{t('Cancel')}</Button>
      </DialogButtons>
    </Dialog>
  );
}

const focusOnce = (element: HTMLElement | null): void => element?.focus();
