import { createContext, use } from 'react';
import { useStore, type StoreApi } from 'zustand';
import type { FormOwner } from '../../electron/common/contract/engine-calls';
import type { Path, Typed } from '../../electron/common/fields';

/** A message, and the field that shows it. */
export interface Placed {
  path: Path;
  message: string;
}

/** Files that wait to be run one by one in place of a field's single file. */
export interface StagedBatch {
  path: Path;
  files: string[];
}

export interface FormState {
  owner: FormOwner;
  /** The owner's value, ahead of it only between a change and the render that follows. */
  typed: Typed;
  /** Those to show, by `keyOf` their path. */
  messages: Map<string, Placed>;
  refreshKey: unknown;
  canBatch: boolean;
  batch?: StagedBatch;
}

/** It never changes, and widgets subscribe to just what they show: a keystroke redraws one field, not the form. */
export interface FormApi {
  store: StoreApi<FormState>;
  idOf(path: Path): string;
  /** `quietly` is for a change that the person did not make, which does not count as touching the field. */
  change(path: Path, value: Typed, quietly?: boolean): void;
  stageBatch(path: Path, files: string[]): void;
  /** Holds back a submit until the work, such as an upload, has ended; if it fails there is no submit. */
  waitFor(work: Promise<unknown>): void;
}

export const FormContext = createContext<FormApi | undefined>(undefined);

export function useForm(): FormApi {
  const form = use(FormContext);
  if (!form) throw new Error('A widget works only inside a Form.');
  return form;
}

export function useFormState<Part>(select: (state: FormState) => Part): Part {
  return useStore(useForm().store, select);
}

export function keyOf(path: Path): string {
  return JSON.stringify(path);
}

export function startsWith(path: Path, start: Path): boolean {
  return start.every((key, index) => path[index] === key);
}
