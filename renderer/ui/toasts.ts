import { create } from 'zustand';
import { messageOf } from '../../electron/common/errors';

export interface Toast {
  id: number;
  tone: 'info' | 'warning' | 'error';
  message: string;
  /** Leads to what the message is about. */
  show?: () => void;
}

const mostToasts = 3;

export const useToasts = create<Toast[]>(() => []);
let nextId = 0;

/** Gives the id that dismisses it. */
export function toast(message: string, tone: Toast['tone'] = 'info', show?: () => void): number {
  const others = useToasts.getState().filter((other) => other.message !== message);
  useToasts.setState([...others, { id: nextId, tone, message, show }].slice(-mostToasts), true);
  return nextId++;
}

export function dismissToast(id: number): void {
  useToasts.setState((toasts) => toasts.filter((other) => other.id !== id), true);
}

/** Runs what a button does, and shows its error or the sentence it resolves to. */
export function attempt(action: () => Promise<string | null | void>): void {
  action().then(
    (message) => message && toast(message),
    (error: unknown) => toast(messageOf(error), 'error'),
  );
}
