import { useId, useImperativeHandle, useLayoutEffect, useRef, useState } from 'react';
import type { FocusEvent, KeyboardEvent, ReactElement, ReactNode, Ref } from 'react';
import { createStore } from 'zustand';
import type { FormOwner } from '../../electron/common/contract/engine-calls';
import type { Field, Issue, Path, Typed } from '../../electron/common/fields';
import { changeAt } from '../../electron/common/form-values';
import { FieldView } from './field-view';
import { focusFirst, focusFirstIssue, focusNext } from './focus';
import { insertText, watchForScanner } from './scanner';
import { FormContext, keyOf, type FormApi, type FormState, type StagedBatch } from './state';
import { useIssues } from './use-issues';

export interface FormHandle {
  focusFirst(): void;
}

interface FormProps {
  field: Field;
  owner: FormOwner;
  typed: Typed;
  onChange(typed: Typed): void;
  onSubmit(typed: Typed): void;
  /** From a refused run, answer or save. They are shown, and the first gets the focus. */
  issues?: Issue[];
  /** A new value loads every `field.choice` again. */
  refreshKey?: unknown;
  /** Many files, or a folder, were given to a single-file field; none, when they are taken away again. */
  onBatch?(path: Path, files: string[]): void;
  batch?: StagedBatch;
  autoFocus?: boolean;
  /** A Tab at the end of a scan acts as Enter. */
  runsOnScan?: boolean;
  disabled?: boolean;
  ref?: Ref<FormHandle>;
  /** The caller's buttons. */
  children?: ReactNode;
}

const root: Path = [];
const takesEnter = 'input, select, [role=switch], [role=slider], [data-enter]';

export function Form(props: FormProps): ReactElement {
  const { field, owner, typed, issues, refreshKey, batch, autoFocus, disabled, ref, children } = props;
  const canBatch = props.onBatch !== undefined;
  const formId = useId();
  const fields = useRef<HTMLFieldSetElement>(null);
  const latest = useRef(props);
  const work = useRef({ pending: new Set<Promise<unknown>>(), submitWaits: false });
  // Controls that a key or the pointer was used on. Leaving one that only had the first focus is not touching it.
  const [handled] = useState(() => new WeakSet<EventTarget>());
  const [scanner] = useState(watchForScanner);
  const [store] = useState(() =>
    createStore<FormState>(() => ({ owner, typed, messages: new Map(), refreshKey, canBatch, batch })),
  );
  useLayoutEffect(() => {
    latest.current = props;
    store.setState({ owner, typed, refreshKey, canBatch, batch });
  });
  const { touch, submitted, refusals } = useIssues(store, field, typed, issues);

  const [api] = useState<FormApi>(() => ({
    store,
    idOf: (path) => `${formId}${encodeURIComponent(keyOf(path))}`,
    change(path, value, quietly) {
      const changed = changeAt(latest.current.field, store.getState().typed, path, value);
      store.setState({ typed: changed });
      if (!quietly) touch(path);
      latest.current.onChange(changed);
    },
    stageBatch: (path, files) => latest.current.onBatch?.(path, files),
    waitFor(promise) {
      const done = (): boolean => work.current.pending.delete(promise);
      work.current.pending.add(promise);
      promise.then(done, done);
    },
  }));

  const focus = (): void => void (fields.current && focusFirst(fields.current));
  useImperativeHandle(ref, () => ({ focusFirst: focus }));
  // Before the browser takes another key: a scanner does not wait for a frame.
  useLayoutEffect(() => void (autoFocus && fields.current && focusFirst(fields.current)), [autoFocus]);
  useLayoutEffect(() => void (refusals > 0 && fields.current && focusFirstIssue(fields.current)), [refusals]);

  function submit(): void {
    const { pending, submitWaits } = work.current;
    if (latest.current.disabled || submitWaits) return;
    if (pending.size === 0) {
      submitted();
      latest.current.onSubmit(store.getState().typed);
      return;
    }
    work.current.submitWaits = true;
    void Promise.allSettled(pending).then((results) => {
      // After the render that hands the owner what was uploaded.
      setTimeout(() => {
        work.current.submitWaits = false;
        if (fields.current && results.every(({ status }) => status === 'fulfilled')) submit();
      });
    });
  }

  function onKeyDown(event: KeyboardEvent<HTMLFormElement>): void {
    const target = event.target as HTMLElement;
    // React also bubbles the keys of a dialog that the caller's buttons opened.
    if (event.key !== 'Enter' || event.nativeEvent.isComposing || !event.currentTarget.contains(target)) return;
    const anywhere = event.ctrlKey || event.metaKey;
    const movesOn = fields.current?.contains(target) && target.matches(takesEnter);
    if (!anywhere && (!movesOn || event.defaultPrevented || event.shiftKey || target.matches('[data-opens]'))) return;
    event.preventDefault();
    if (event.repeat) return;
    if (anywhere || (fields.current && !focusNext(fields.current, target))) submit();
  }

  function onFieldKey(event: KeyboardEvent<HTMLFieldSetElement>): void {
    const { target } = event;
    handled.add(target);
    const isBox = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
    // A checkbox or a file input has no caret.
    if (!isBox || target.selectionStart === null) return;
    const scanned = scanner.read(event.nativeEvent, target.value.length);
    if (scanned === undefined || (scanned === 'tab' && !(props.runsOnScan && target.matches(takesEnter)))) return;
    event.preventDefault();
    if (scanned !== 'tab') insertText(target, scanned.separator);
    // As a key, because a list or a combobox has its own use for it.
    else target.dispatchEvent(new window.KeyboardEvent('keydown', { key: 'Enter', bubbles: true, cancelable: true }));
  }

  function onBlur({ target, relatedTarget: next, currentTarget }: FocusEvent): void {
    // A message that appeared now would move the button that is being pressed from under the pointer.
    if (!document.hasFocus() || (next && (next.matches('button:not(:focus-visible)') || !currentTarget.contains(next))))
      return;
    const path = target.getAttribute('data-stop');
    if (path && handled.has(target) && target.isConnected && !target.closest('[data-field]')?.contains(next))
      touch(JSON.parse(path) as Path);
  }

  return (
    <form
      noValidate
      className="flex min-w-0 flex-col gap-4"
      onKeyDown={onKeyDown}
      onSubmit={(event) => {
        event.preventDefault();
        if (event.target === event.currentTarget) submit();
      }}
    >
      <FormContext value={api}>
        <fieldset
          ref={fields}
          role="none"
          disabled={disabled}
          className="min-w-0"
          onBlur={onBlur}
          onKeyDownCapture={onFieldKey}
          onPointerDown={({ target }) => handled.add(target)}
        >
          <FieldView field={field} typed={typed} within={root} />
        </fieldset>
      </FormContext>
      {children}
    </form>
  );
}
