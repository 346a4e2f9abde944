import { IdCard } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { longestOperator, operatorName } from '../../electron/common/badges';
import { t } from '../../electron/common/messages';
import { watchForScanner } from '../form/scanner';
import { Button } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { LabelledInput } from '../ui/labelled-input';
import { startAs, useBadge } from './badge-store';

export function BadgePrompt(): ReactElement {
  const [text, setText] = useState('');
  const [error, setError] = useState<string>();
  const [scanner] = useState(watchForScanner);
  const box = useRef<HTMLInputElement>(null);

  /** What is typed next replaces the text. */
  function restart(): void {
    box.current?.focus();
    box.current?.select();
  }

  // A scanner types wherever the focus is.
  useEffect(() => {
    function catchScan({ key, target, ctrlKey, metaKey }: globalThis.KeyboardEvent): void {
      const isElsewhere = target instanceof Element && target.closest('input, [role=dialog], [role=menu]');
      if (/^\S$/u.test(key) && !ctrlKey && !metaKey && !isElsewhere) restart();
    }
    window.addEventListener('keydown', catchScan, true);
    return () => window.removeEventListener('keydown', catchScan, true);
  }, []);

  function submit(event: { preventDefault(): void }): void {
    event.preventDefault();
    const operator = operatorName(text);
    if (operator) startAs(operator);
    else if (text.length > longestOperator) setError(t('That is too long for a name.'));
    else setError(t('Scan your badge or type your name first.'));
  }
  function onKeyDown(event: KeyboardEvent): void {
    const isEnd = scanner.read(event.nativeEvent, text.length) === 'tab' || event.key === 'Enter';
    if (!isEnd || event.nativeEvent.isComposing) return;
    const name = operatorName(text);
    if (!name || useBadge.getState().known.includes(name)) return submit(event);
    // Someone who is back from a break may scan a part without looking. It must not become their name.
    event.preventDefault();
    setError(t('"{name}" is new here. If it is your badge or your name, press Start.', { name }));
    restart();
  }

  return (
    <EmptyState page icon={IdCard} title={t('Who is there?')} text={t('Scan your badge, or type your name.')}>
      <form className="grid w-72 max-w-full gap-2 text-left" onSubmit={submit}>
        <LabelledInput
          ref={box}
          autoFocus
          label={t('Badge or name')}
          value={text}
          error={error}
          onChange={(event) => {
            setText(event.target.value);
            setError(undefined);
          }}
          onKeyDown={onKeyDown}
        />
        <Button look="primary" type="submit">
          {t('Start')}
        </Button>
      </form>
    </EmptyState>
  );
}
