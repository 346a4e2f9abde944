import { create } from 'zustand';
import type { PrintJob } from '../../electron/common/label-content';
import { t } from '../../electron/common/messages';
import { dateLocale } from '../ui/language';
import { dismissToast, toast, useToasts } from '../ui/toasts';

/** Each number rises when there is something new to fetch. */
export const usePrinting = create(() => ({ printers: 0, jobs: 0 }));

export function receivePrinters(): void {
  usePrinting.setState(({ printers }) => ({ printers: printers + 1 }));
}

/** The runs that the toast on screen is about. There is one for all, since only a few toasts are kept. */
let missed: { toast: number; since: string; runs: Set<string> } | undefined;

export function receivePrintJob({ runId, state, message, warnings, automatic }: PrintJob): void {
  usePrinting.setState(({ jobs }) => ({ jobs: jobs + 1 }));
  // The next scan replaces the result, and with it the word that its label is missing.
  if (!automatic || state === 'sending' || (state === 'sent' && warnings.length === 0)) return;
  const time = new Date(automatic.startedAt).toLocaleTimeString(dateLocale());
  const reason = [message, ...warnings].join(' ');
  const earlier = useToasts.getState().some(({ id }) => id === missed?.toast) ? missed : undefined;
  const [since, runs] = [earlier?.since ?? time, new Set(earlier?.runs).add(runId)];
  const text =
    runs.size === 1
      ? t('{tool} at {time}: {reason} After another run, look for this one in History.', {
          tool: automatic.toolTitle,
          time,
          reason,
        })
      : t(
          'Check the labels of {count, plural, one {# run} other {# runs}} since {time} in History. The latest: {reason}',
          { count: runs.size, time: since, reason },
        );
  if (earlier) dismissToast(earlier.toast);
  missed = { toast: toast(text, 'error'), since, runs };
}
