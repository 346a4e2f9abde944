import { useLayoutEffect, useRef, type ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import { Select } from '../../ui/select';
import { LazyCombobox } from '../parts/lazy-combobox';
import { LoadError, Spinner } from '../parts/loading-state';
import { longList } from '../parts/matching';
import { useChoices } from '../parts/use-choices';
import { WholeLabel } from '../parts/whole-label';
import { useForm } from '../state';
import type { WidgetProps } from '../widget';

export function ChoiceWidget({ field, path, text, control, onChange }: WidgetProps<'choice'>): ReactElement {
  const form = useForm();
  const offered = useChoices(field, path, (options) => {
    const isBeingTyped = document.activeElement?.matches(`input[id="${control.id}"]`);
    if (text && !isBeingTyped && !options.some((option) => option.text === text)) form.change(path, '', true);
  });
  const { options, loading } = offered;
  const searchable = options.length >= longList;

  // Options that arrive can swap the control for the other kind, which must then take over the focus.
  const hadFocus = useRef(false);
  useLayoutEffect(() => {
    if (hadFocus.current) document.getElementById(control.id)?.focus();
  }, [searchable, control.id]);

  const isKnown = options.some((option) => option.text === text);
  const only = !field.loaded && options.length === 1 && !field.optional ? options[0]?.text : undefined;
  const chosen = options.find((option) => option.text === (text || only));
  const canBeEmpty = (!isKnown && only === undefined) || (field.optional && field.default === undefined);
  const prompt = loading
    ? t('Loading…')
    : options.length === 0
      ? t('Nothing to choose from')
      : (field.placeholder ?? t('Choose…'));
  return (
    <div
      className="relative flex flex-col gap-1"
      onFocus={() => (hadFocus.current = true)}
      onBlur={({ target }) => queueMicrotask(() => target.isConnected && (hadFocus.current = false))}
    >
      {searchable ? (
        <LazyCombobox
          options={options}
          text={text}
          placeholder={field.placeholder ?? t('Choose or search…')}
          control={control}
          onChange={onChange}
        />
      ) : (
        <Select
          {...control}
          aria-busy={loading || undefined}
          className={text || only ? '' : 'text-muted'}
          sign={loading ? <Spinner /> : undefined}
          value={text || (only ?? '')}
          onChange={(event) => onChange(event.target.value)}
        >
          {canBeEmpty && <option value="">{prompt}</option>}
          {text && !isKnown && <option value={text}>{text}</option>}
          {options.map((option) => (
            <option key={option.text} value={option.text}>
              {option.label}
            </option>
          ))}
        </Select>
      )}
      {chosen && <WholeLabel key={chosen.label} label={chosen.label} />}
      <LoadError {...offered} />
    </div>
  );
}
