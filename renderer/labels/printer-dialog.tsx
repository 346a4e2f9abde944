import { Printer as PrinterIcon } from 'lucide-react';
import { useId, useState, type ChangeEvent, type ComponentProps, type ReactElement } from 'react';
import type { Printer } from '../../electron/common/contract/label-calls';
import { namedSheets, type Stock } from '../../electron/common/label-stock';
import { roleLength } from '../../electron/common/label-content';
import { t } from '../../electron/common/messages';
import { host } from '../host';
import { Button } from '../ui/button';
import { CancelOrSubmit, Dialog } from '../ui/dialog';
import { LabelledInput } from '../ui/labelled-input';
import { Notice } from '../ui/notice';
import { Select } from '../ui/select';
import { useLoaded } from '../ui/use-loaded';
import { useSubmit } from '../ui/use-submit';
import { draftOf, newDraft, readDraft, type Draft } from './printer-draft';

interface PrinterDialogProps {
  /** The one to change. */
  printer?: Printer;
  /** For a new one: what the labels that need it ask for. */
  suggested?: { role?: string; stock?: Stock };
  onClose(): void;
}

export function PrinterDialog({ printer: saved, suggested, onClose }: PrinterDialogProps): ReactElement {
  const [draft, setDraft] = useState(() => (saved ? draftOf(saved) : newDraft(suggested)));
  const [tried, setTried] = useState(false);
  const [tested, setTested] = useState<{ message: string; warnings: string[] } | 'sending'>();
  const system = useLoaded('system', () => host.call('printers.system', {}));
  const { printer, errors } = readDraft(draft);
  const form = useId();

  function withPrinter(action: (printer: Printer) => Promise<void>): () => Promise<void> {
    return async () => {
      setTried(true);
      if (printer) return action(printer);
      document
        .getElementById(form)
        ?.querySelector<HTMLElement>(`[name=${Object.keys(errors)[0]}]`)
        ?.focus();
    };
  }
  const saving = useSubmit(
    withPrinter((printer) => host.call('printers.save', { printer, was: saved?.role }).then(onClose)),
  );
  const testing = useSubmit(
    withPrinter(async (printer) => {
      setTested('sending');
      setTested(await host.call('printers.test', { printer }).finally(() => setTested(undefined)));
    }),
  );
  const bound = (name: keyof Draft): { name: string; value: string; error?: string; onChange: typeof change } => ({
    name,
    value: draft[name],
    error: tried ? errors[name] : undefined,
    onChange: change,
  });
  function change({ target }: ChangeEvent<HTMLInputElement | HTMLSelectElement>): void {
    setDraft({ ...draft, [target.name]: target.value });
  }

  const isZpl = draft.device === 'zpl';
  const names = new Set([...(system.value ?? []), ...(saved?.device.kind === 'system' ? [saved.device.name] : [])]);
  const error = saving.error ?? testing.error ?? (isZpl ? undefined : system.error);

  return (
    <Dialog title={saved ? t('Change the printer') : t('Set up a printer')} atTop onClose={onClose}>
      {/* React passes a submit on to the form of the dialog that this one was opened from. */}
      <form id={form} onSubmit={(event) => (event.stopPropagation(), saving.onSubmit(event))} className="grid gap-3">
        <div className="grid gap-x-4 gap-y-3 sm:grid-cols-2">
          <LabelledInput
            label={t('Role')}
            hint={t('The name that tools use.')}
            maxLength={roleLength}
            {...bound('role')}
          />
          <Choice label={t('Printer')} {...bound('device')}>
            <option value="" disabled>
              {t('Choose a printer.')}
            </option>
            <option value="zpl">{t('Network label printer (ZPL)')}</option>
            {Array.from(names, (name) => (
              <option key={name} value={`system:${name}`}>
                {name}
              </option>
            ))}
          </Choice>
          {isZpl && (
            <div className="sm:col-span-2">
              <LabelledInput
                label={t('Address')}
                hint={t('For a port other than 9100, add a colon and its number.')}
                {...bound('address')}
              />
            </div>
          )}
          <Choice label={t('Resolution (DPI)')} {...bound('dpi')}>
            {Array.from(new Set(['203', '300', '600', draft.dpi]), (dpi) => (
              <option key={dpi}>{dpi}</option>
            ))}
          </Choice>
          <Choice label={t('Print by itself')} {...bound('automatic')}>
            <option value="never">{t('Never')}</option>
            <option value="scans">{t('After each scan')}</option>
            <option value="always">{t('After every run')}</option>
          </Choice>
          <LabelledInput label={t('Move right (mm)')} hint={t('A negative number moves left.')} {...bound('right')} />
          <LabelledInput label={t('Move down (mm)')} hint={t('A negative number moves up.')} {...bound('down')} />
        </div>

        <div className="grid gap-x-4 gap-y-2 rounded-lg border border-line p-3 sm:grid-cols-2">
          {!isZpl && (
            <div className="sm:col-span-2">
              <Choice label={t('Labels for the test')} {...bound('stock')}>
                <option value="roll">{t('A roll')}</option>
                {Object.keys(namedSheets).map((name) => (
                  <option key={name} value={name}>
                    {name.toUpperCase().replace('AVERY-', 'Avery ')}
                  </option>
                ))}
              </Choice>
            </div>
          )}
          {(isZpl || draft.stock === 'roll') && (
            <>
              <LabelledInput label={t('Label width (mm)')} inputMode="decimal" {...bound('width')} />
              <LabelledInput label={t('Label height (mm)')} inputMode="decimal" {...bound('height')} />
            </>
          )}
          <div className="flex items-center gap-3 sm:col-span-2">
            <Button
              icon={PrinterIcon}
              aria-busy={tested === 'sending'}
              className="aria-busy:animate-pulse"
              onClick={testing.onSubmit}
            >
              {t('Test print')}
            </Button>
            <p className="text-xs text-muted">{t('Its frame should be 1 mm from each edge of the label.')}</p>
          </div>
        </div>

        {typeof tested === 'object' && (
          <Notice tone={tested.warnings.length > 0 ? 'warning' : 'info'}>
            {[tested.message, ...tested.warnings].join('\n')}
          </Notice>
        )}
        {error && <Notice tone="error">{error}</Notice>}
        <div className="-mt-4">
          <CancelOrSubmit action={t('Save')} onCancel={onClose} />
        </div>
      </form>
    </Dialog>
  );
}

function Choice({ label, error, ...rest }: ComponentProps<'select'> & { label: string; error?: string }): ReactElement {
  const id = useId();
  return (
    <div className="grid min-w-0 content-start gap-1">
      <label htmlFor={id} className="font-medium">
        {label}
      </label>
      <Select id={id} aria-invalid={error !== undefined} aria-describedby={`${id}-note`} {...rest} />
      <p id={`${id}-note`} aria-live="polite" className="text-xs text-danger">
        {error}
      </p>
    </div>
  );
}
