import { useEffect, useRef, useState } from 'react';
import { messageOf } from '../../../electron/common/errors';
import type { Field, Path, Typed, TypedGroup } from '../../../electron/common/fields';
import { setAt } from '../../../electron/common/form-values';
import { rowChoiceNames, tableParts, tableTyped } from '../../../electron/common/form-values/tables';
import type { TableFieldPreview } from '../../../electron/common/table-field';
import { host } from '../../host';
import { attempt } from '../../ui/toasts';
import { keyOf, useForm } from '../state';

// A path or a list of rows may be in the middle of being typed.
const typingDelay = 150;

export interface TableSource {
  /** Changes with the script's schema. */
  field: Field;
  file: string;
  path: Path;
  typed: Typed | undefined;
  /** `file` is the first of a batch. Only what is remembered reaches its runs, so the form itself is not changed. */
  inBatch: boolean;
}

export interface TableState {
  /** Undefined until the first answer, and null where the field names no file that can be used. */
  preview: TableFieldPreview | null | undefined;
  /** Why the file could not be opened. */
  error?: string;
  choices: TypedGroup;
  choose(change: TypedGroup): void;
  /** Drops every choice, the remembered one too. Absent where there is none. */
  reset?(): void;
}

/** Keeps a preview of the file up to date with the choices, and has those of sheet, header and columns remembered. */
export function useTable({ field, file, path, typed, inBatch }: TableSource): TableState {
  const form = useForm();
  const { store } = form;
  const [batchTyped, setBatchTyped] = useState<Typed>(file);
  const [answer, setAnswer] = useState<Pick<TableState, 'preview' | 'error'>>({ preview: undefined });
  const [reloads, setReloads] = useState(0);
  const mustRemember = useRef(false);
  const parts: TypedGroup = { ...tableParts(inBatch ? batchTyped : typed), path: file };
  const asked = JSON.stringify(tableTyped(parts));
  const place = keyOf(path);

  useEffect(() => {
    // The file may have been corrected in another program meanwhile.
    const reload = (): void => setReloads((count) => count + 1);
    window.addEventListener('focus', reload);
    return () => window.removeEventListener('focus', reload);
  }, []);

  useEffect(() => {
    let current = true;
    const remember = mustRemember.current;
    mustRemember.current = false;
    async function load(): Promise<void> {
      const { owner, typed: all } = store.getState();
      const at = JSON.parse(place) as Path;
      const request = { owner, typed: setAt(all, at, JSON.parse(asked) as Typed), path: at, remember };
      const next = await host.call('table.preview', request).then(
        (preview) => ({ preview }),
        (error: unknown) => ({ preview: null, error: messageOf(error) }),
      );
      if (current) setAnswer(next);
    }
    // A choice that is to be remembered is sent at once, so that no later change can cancel it, and Run waits for it.
    const timer = remember ? void form.waitFor(load()) : setTimeout(load, typingDelay);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [asked, place, field, reloads, store, form]);

  const { preview } = answer;
  const isStale = !!preview && !!parts.stamp && parts.stamp !== preview.stamp;
  const choices: TypedGroup = { ...parts };
  if (isStale) for (const name of rowChoiceNames) delete choices[name];
  const set = (next: Typed): void => (inBatch ? setBatchTyped(next) : form.change(path, next));

  function choose(change: TypedGroup): void {
    mustRemember.current = 'sheet' in change || 'header' in change || 'columns' in change;
    set(tableTyped({ ...choices, ...change, stamp: preview?.stamp }));
  }

  function reset(): void {
    const { owner } = store.getState();
    const remembered = preview?.remembered;
    attempt(async () => {
      if (remembered && 'toolId' in owner) {
        await host.call('table.forget', { toolId: owner.toolId, field: remembered.field, headers: remembered.headers });
      }
      set(file);
      setReloads((count) => count + 1);
    });
  }

  const hasChoices = typeof tableTyped(parts) !== 'string' || preview?.remembered !== undefined;
  return { ...answer, choices, choose, reset: hasChoices ? reset : undefined };
}
