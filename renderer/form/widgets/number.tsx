import * as Slider from '@radix-ui/react-slider';
import type { ReactElement } from 'react';
import { formatNumber, parseNumber } from '../../../electron/common/text-parsers';
import { TextBox, Unit } from '../parts/text-box';
import type { WidgetProps } from '../widget';

export function NumberWidget({ field, path, text, control, onChange }: WidgetProps<'number'>): ReactElement {
  const { min, max, step, decimalMark } = field;
  const inRow = typeof path.at(-1) === 'number';
  const hasSlider = field.slider && min !== undefined && max !== undefined;
  const box = (
    <TextBox
      {...control}
      className={hasSlider ? 'w-28 shrink-0' : inRow ? '' : 'max-w-60'}
      // A phone's number pad has no minus.
      inputMode={min !== undefined && min >= 0 ? (field.integer ? 'numeric' : 'decimal') : undefined}
      placeholder={field.placeholder}
      value={text}
      onText={onChange}
      after={<Unit id={control.id} unit={field.unit} />}
    />
  );
  if (!hasSlider) return box;

  // Only the thumb is held within the bounds; the text stays as typed.
  const readings = [parseNumber(text, { decimalMark }), parseNumber(text)];
  const position = Math.min(max, Math.max(min, readings.find((reading) => reading.ok)?.value ?? min));
  return (
    <div className="flex flex-wrap items-center gap-x-4">
      {box}
      <Slider.Root
        className="relative flex min-h-9 min-w-24 flex-1 cursor-pointer touch-none items-center select-none in-disabled:pointer-events-none in-disabled:opacity-60"
        min={min}
        max={max}
        step={step}
        value={[position]}
        onValueChange={([value = min]) => onChange(formatNumber(value, decimalMark))}
      >
        <Slider.Track className="relative h-1.5 grow rounded-full bg-line">
          <Slider.Range className="absolute h-full rounded-full bg-accent" />
        </Slider.Track>
        <Slider.Thumb
          title={field.title}
          className="relative block size-5 rounded-full border-2 border-accent bg-surface shadow-sm before:absolute before:-inset-2 large:size-(--target) large:border-8 large:before:hidden"
        />
      </Slider.Root>
    </div>
  );
}
