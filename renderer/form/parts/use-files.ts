import { useState, type ChangeEvent, type ComponentProps, type DragEvent } from 'react';
import { messageOf } from '../../../electron/common/errors';
import type { Path, PathField } from '../../../electron/common/fields';
import { host } from '../../host';
import { useForm } from '../state';
import { takePastes } from './pasted-files';

export interface Files {
  busy: boolean;
  /** Something is being dragged over the field. */
  over: boolean;
  error?: string;
  clearError(): void;
  browse(request: { multiple: boolean; mode?: PathField['mode'] }): void;
  onInput(event: ChangeEvent<HTMLInputElement>): void;
  dropZone: ComponentProps<'div'>;
}

/** The ways in which files reach a field: a dialog, a drop, a paste and a file input. `take` may throw to refuse them. */
export function useFiles(field: PathField, path: Path, take: (paths: string[], hasFolder: boolean) => void): Files {
  const form = useForm();
  const [busy, setBusy] = useState(0);
  const [over, setOver] = useState(false);
  const [error, setError] = useState<string>();

  function receive(arriving: Promise<string[]>, hasFolder: boolean): void {
    setError(undefined);
    setBusy((count) => count + 1);
    const taken = arriving.then((paths) => paths.length > 0 && take(paths, hasFolder));
    form.waitFor(taken);
    void taken.catch((thrown: unknown) => setError(messageOf(thrown))).finally(() => setBusy((count) => count - 1));
  }

  function receiveTransfer(transfer: DataTransfer): void {
    const hasFolder = [...transfer.items].some((item) => item.webkitGetAsEntry()?.isDirectory);
    receive(host.accept(transfer), hasFolder);
  }

  const carriesFiles = (event: DragEvent<HTMLElement>): boolean =>
    event.dataTransfer.types.includes('Files') && !event.currentTarget.closest('fieldset:disabled');

  return {
    busy: busy > 0,
    over,
    error,
    clearError: () => setError(undefined),
    browse({ multiple, mode = field.mode }) {
      const { owner } = form.store.getState();
      // The items of a list share one remembered folder, as do all questions.
      const memory = JSON.stringify([
        'runId' in owner ? 'question' : owner,
        path.filter((key) => typeof key === 'string'),
      ]);
      const accept = mode === 'folder' ? [] : field.accept;
      receive(host.pick({ mode, multiple, accept, title: field.title, memory }), mode === 'folder');
    },
    onInput({ target }) {
      const files = [...(target.files ?? [])];
      // So that choosing the same file again is a change again.
      target.value = '';
      if (files.length > 0) receive(host.accept(files), false);
    },
    dropZone: {
      // Not where to save: a pasted file would be overwritten.
      ref: (element) =>
        element && field.mode !== 'saveAs' ? takePastes(element, { field, take: receiveTransfer }) : undefined,
      onDragOver(event) {
        if (!carriesFiles(event)) return;
        event.preventDefault();
        event.stopPropagation();
        event.dataTransfer.dropEffect = 'copy';
        setOver(true);
      },
      onDragLeave: () => setOver(false),
      onDrop(event) {
        if (!carriesFiles(event)) return;
        event.preventDefault();
        event.stopPropagation();
        setOver(false);
        receiveTransfer(event.dataTransfer);
      },
    },
  };
}
