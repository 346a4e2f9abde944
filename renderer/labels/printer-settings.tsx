import { Plus } from 'lucide-react';
import { useId, useState, type ReactElement } from 'react';
import type { Printer } from '../../electron/common/contract/label-calls';
import { t } from '../../electron/common/messages';
import { deviceName, printerFor } from '../../electron/common/printers';
import { host } from '../host';
import { Button } from '../ui/button';
import { confirm } from '../ui/confirm';
import { Notice } from '../ui/notice';
import { attempt } from '../ui/toasts';
import { PrinterDialog } from './printer-dialog';
import { usePrinters } from './use-latest';

/** The part of Settings that maps roles to printers. Each change is saved by itself. */
export function PrinterSettings(): ReactElement {
  const { value: printers = [], error } = usePrinters();
  const [editing, setEditing] = useState<{ printer?: Printer }>();
  const heading = useId();

  async function remove({ role }: Printer): Promise<void> {
    const title = t('Remove the printer for "{role}"?', { role });
    if (await confirm({ title, action: t('Remove'), danger: true })) await host.call('printers.remove', { role });
  }

  return (
    <section aria-labelledby={heading} className="my-4 grid gap-1">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <h3 id={heading} className="font-medium">
          {t('Label printers')}
        </h3>
        <Button icon={Plus} onClick={() => setEditing({})}>
          {t('Set up a printer')}
        </Button>
      </div>
      {printers.map((printer) => (
        <div
          key={printer.role}
          role="group"
          aria-label={printer.role}
          className="flex items-center rounded-lg border border-line p-1 pl-3"
        >
          <div className="min-w-0 flex-1 wrap-anywhere">
            <bdi className="font-semibold">{printer.role}</bdi> <bdi className="text-muted">{deviceName(printer)}</bdi>
          </div>
          <Button look="quiet" onClick={() => setEditing({ printer })}>
            {t('Change')}
          </Button>
          <Button look="quiet" onClick={() => attempt(() => remove(printer))}>
            {t('Remove')}
          </Button>
        </div>
      ))}
      {error && <Notice tone="error">{error}</Notice>}
      {editing && (
        <PrinterDialog
          printer={editing.printer}
          suggested={printerFor('labels', printers) && { role: '' }}
          onClose={() => setEditing(undefined)}
        />
      )}
    </section>
  );
}
