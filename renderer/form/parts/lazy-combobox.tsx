import { useEffect, useLayoutEffect, useRef, useState, type ComponentType, type ReactElement } from 'react';
import { create } from 'zustand';
import { attempt } from '../../ui/toasts';
import type { ComboboxProps } from './combobox';
import { TextBox } from './text-box';

/** In a store, so that every later form has it from its first render. */
const useLoadedCombobox = create<{ Combobox?: ComponentType<ComboboxProps> }>(() => ({}));

/** Keeps the combobox's libraries out of the launch. Until they arrive a plain box stands in, and takes a scan too. */
export function LazyCombobox(props: ComboboxProps): ReactElement {
  const { text, placeholder, control, onChange } = props;
  const { Combobox } = useLoadedCombobox();
  const [isTyped, setTyped] = useState(false);
  const caret = useRef<[start: number | null, end: number | null]>(undefined);

  useEffect(() => {
    if (Combobox) return;
    attempt(async () => useLoadedCombobox.setState({ Combobox: (await import('./combobox')).Combobox }));
  }, [Combobox]);

  useLayoutEffect(() => {
    const box = document.getElementById(control.id);
    if (!Combobox || !caret.current || !(box instanceof HTMLInputElement)) return;
    box.focus();
    if (isTyped) box.setSelectionRange(...caret.current);
    else box.select();
    caret.current = undefined;
  }, [Combobox, control.id, isTyped]);

  const [noteCaret] = useState(() => (box: HTMLInputElement) => () => {
    // React lets go of a ref just before it removes the element.
    caret.current = document.activeElement === box ? [box.selectionStart, box.selectionEnd] : undefined;
  });

  if (Combobox) return <Combobox {...props} midSearch={isTyped} />;
  // The text and not its label, which would replace a code while it is being scanned.
  return (
    <TextBox
      {...control}
      ref={noteCaret}
      aria-busy
      placeholder={placeholder}
      value={text}
      onInput={() => setTyped(true)}
      onText={onChange}
    />
  );
}
