import { create } from 'zustand';
import { messageOf } from '../../electron/common/errors';

export interface Toast {
  id: number;
  tone: 'info' | 'error';
  message: string;
}

export const useToasts = create<Toast[]>(() => []);
let nextId = 0;

export function toast(message: string, tone: Toast['tone'] = 'info'): void {
  useToasts.setState((toasts) => [...toasts, { id: nextId++, tone, message }], true);
}

/** Runs what a button does, and shows its error or the sentence it resolves to. */
export function attempt(action: () => Promise<string | null | void>): void {
  action().then(
    (message) => message && toast(message),
    (error: unknown) => toast(messageOf(error), 'error'),
  );
}
