import { useCallback, useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { StoreApi } from 'zustand';
import type { Field, Issue, Path, Typed } from '../../electron/common/fields';
import { locate } from '../../electron/common/form-values';
import { host } from '../host';
import { keyOf, startsWith, type FormState, type Placed } from './state';

// Long enough that a scanner's burst of keys is one check.
const checkDelay = 120;

export interface Issues {
  touch(path: Path): void;
  submitted(): void;
  /** Counts the refusals, each of which moves the focus to the first issue. */
  refusals: number;
}

/** Checks what is typed, and keeps the store's messages to the issues of touched fields and of the last refusal. */
export function useIssues(store: StoreApi<FormState>, form: Field, typed: Typed, refusal: Issue[] | undefined): Issues {
  const known = useRef({
    touched: new Map<string, Path>(),
    checked: [] as Placed[],
    refused: [] as Placed[],
    refusedTyped: undefined as Typed | undefined,
    lastRefusal: '',
  });
  const [refusals, setRefusals] = useState(0);
  const [inUse, setInUse] = useState(false);

  const show = useCallback(() => {
    const { touched, checked, refused } = known.current;
    const { batch } = store.getState();
    const paths = [...touched.values()];
    // A group's or a list's own issue shows once any part of it was touched, and a touched list shows its items'.
    const visible = checked.filter(({ path }) =>
      paths.some((each) => startsWith(each, path) || (each.length > 0 && startsWith(path, each))),
    );
    const messages = new Map<string, Placed>();
    for (const issue of refused.length > 0 ? refused : visible) {
      const earlier = messages.get(keyOf(issue.path));
      if (batch && keyOf(batch.path) === keyOf(issue.path)) continue;
      messages.set(keyOf(issue.path), earlier ? { ...issue, message: `${earlier.message}\n${issue.message}` } : issue);
    }
    store.setState({ messages });
  }, [store]);

  useEffect(() => {
    // Nothing would be shown yet, and the worker may still be starting.
    if (!inUse) return;
    let current = true;
    const timer = setTimeout(async () => {
      // Where the check itself fails, Run will say why.
      const issues = await host.call('form.check', { owner: store.getState().owner, typed }).catch(() => []);
      if (!current) return;
      known.current.checked = place(form, typed, issues);
      // A refusal can know more than a check, which stops short of transforms: it stands until something changes.
      if (known.current.refusedTyped !== typed) known.current.refused = [];
      show();
    }, checkDelay);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [form, typed, inUse, store, show]);

  useLayoutEffect(() => {
    const state = known.current;
    const text = JSON.stringify(refusal ?? []);
    if (text === state.lastRefusal) return;
    state.lastRefusal = text;
    state.refusedTyped = store.getState().typed;
    state.refused = place(form, state.refusedTyped, refusal ?? []);
    for (const { path } of state.refused) state.touched.set(keyOf(path), path);
    show();
    if (state.refused.length === 0) return;
    setRefusals((count) => count + 1);
    setInUse(true);
  }, [form, refusal, store, show]);

  const touch = useCallback(
    (path: Path) => {
      if (known.current.touched.has(keyOf(path))) return;
      known.current.touched.set(keyOf(path), path);
      setInUse(true);
      if (known.current.checked.length > 0) show();
    },
    [show],
  );
  const submitted = useCallback(() => void (known.current.lastRefusal = ''), []);
  return { touch, submitted, refusals };
}

function place(form: Field, typed: Typed, issues: Issue[]): Placed[] {
  return issues.map(({ path, message }) => ({ path: locate(form, typed, path).path, message }));
}
