import { useEffect, useRef, useState } from 'react';
import { messageOf } from '../../../electron/common/errors';
import type { ChoiceField, Choices, Option, Path, Typed } from '../../../electron/common/fields';
import { typedAt } from '../../../electron/common/form-values';
import { host } from '../../host';
import { keyOf, useForm, useFormState } from '../state';

// A field that the options depend on may be in the middle of being typed.
const reloadDelay = 150;

export interface Offered {
  options: Option[];
  loading: boolean;
  error?: string;
  retry(): void;
}

function valuesAt(typed: Typed, paths: Path[]): string {
  return JSON.stringify(paths.map((path) => typedAt(typed, path)));
}

/** A field's options. Those of a `field.choice` are loaded, and `onLoaded` hears of each answer that still holds. */
export function useChoices(field: ChoiceField, path: Path, onLoaded: (options: Option[]) => void): Offered {
  const { store } = useForm();
  const [answer, setAnswer] = useState<Choices & { basis?: string }>({ options: [], dependsOn: [] });
  const [attempt, setAttempt] = useState(0);
  const refreshKey = useFormState((state) => field.loaded && state.refreshKey);
  const basis = useFormState((state) => valuesAt(state.typed, answer.dependsOn));
  const answered = useRef<unknown[]>([]);
  const listener = useRef(onLoaded);
  useEffect(() => void (listener.current = onLoaded));
  const place = keyOf(path);

  useEffect(() => {
    const question = [field, place, refreshKey, attempt];
    const isRepeat = question.every((part, index) => part === answered.current[index]);
    if (!field.loaded || (isRepeat && answer.basis === basis)) return;
    let current = true;
    const load = async (): Promise<void> => {
      const { owner, typed } = store.getState();
      const choices = await host
        .call('form.choices', { owner, typed, path: JSON.parse(place) as Path })
        .catch((error: unknown): Choices => ({ options: [], error: messageOf(error), dependsOn: answer.dependsOn }));
      if (!current) return;
      answered.current = question;
      const asked = valuesAt(typed, choices.dependsOn);
      // Only the answer says what it depends on, and that may have changed while it was on its way.
      if (asked !== valuesAt(store.getState().typed, choices.dependsOn))
        return setAnswer({ options: [], dependsOn: choices.dependsOn });
      setAnswer({ ...choices, basis: asked });
      if (choices.error === undefined) listener.current(choices.options);
    };
    const timer = setTimeout(load, isRepeat ? reloadDelay : 0);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [field, place, refreshKey, attempt, answer, basis, store]);

  function retry(): void {
    setAnswer({ options: [], dependsOn: answer.dependsOn });
    setAttempt(attempt + 1);
  }

  if (!field.loaded) return { options: field.options, loading: false, retry };
  const loading = answer.basis !== basis;
  return { options: loading ? [] : answer.options, loading, error: loading ? undefined : answer.error, retry };
}
