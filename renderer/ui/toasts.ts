import { create } from 'zustand';
import { messageOf } from '../../electron/common/errors';

export interface Action {
  label: string;
  perform(): void;
}

/** What an action has to tell when it is done, if anything. */
export type News = string | { message: string; actions: Action[] } | null | void;

export interface Toast {
  id: number;
  tone: 'info' | 'warning' | 'error';
  message: string;
  /** Leads to what the message is about. */
  show?: () => void;
  actions?: Action[];
}

const mostToasts = 3;

export const useToasts = create<Toast[]>(() => []);
let nextId = 0;

/** Gives the id that dismisses it. */
export function toast(message: string, tone: Toast['tone'] = 'info', show?: () => void): number {
  return add({ tone, message, show });
}

function add(news: Omit<Toast, 'id'>): number {
  const others = useToasts.getState().filter((other) => other.message !== news.message);
  useToasts.setState([...others, { ...news, id: nextId }].slice(-mostToasts), true);
  return nextId++;
}

export function dismissToast(id: number): void {
  useToasts.setState((toasts) => toasts.filter((other) => other.id !== id), true);
}

/** Runs what a button does, and shows its error or the sentence it resolves to. */
export function attempt(action: () => Promise<News>): void {
  action().then(
    (news) => news && add({ tone: 'info', ...(typeof news === 'string' ? { message: news } : news) }),
    (error: unknown) => toast(messageOf(error), 'error'),
  );
}
