import { create } from 'zustand';
import type { PrintJob } from '../../electron/common/label-content';
import { t } from '../../electron/common/messages';
import { toast } from '../ui/toasts';

/** Each number rises when there is something new to fetch. */
export const usePrinting = create(() => ({ printers: 0, jobs: 0 }));

export function receivePrinters(): void {
  usePrinting.setState(({ printers }) => ({ printers: printers + 1 }));
}

export function receivePrintJob({ state, message, warnings, automatic }: PrintJob): void {
  usePrinting.setState(({ jobs }) => ({ jobs: jobs + 1 }));
  // The next scan replaces the result, and with it the word that its label is missing.
  if (!automatic || state === 'sending' || (state === 'sent' && warnings.length === 0)) return;
  const time = new Date(automatic.startedAt).toLocaleTimeString();
  const reason = [message, ...warnings].join(' ');
  toast(t('{tool} at {time}: {reason}', { tool: automatic.toolTitle, time, reason }), 'error');
}
