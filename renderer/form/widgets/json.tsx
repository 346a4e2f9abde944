import { useState, type ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import { TextArea } from '../parts/text-area';
import type { WidgetProps } from '../widget';

/** Shows the caret's line and column, which is how a message points into the text. */
export function JsonWidget({ field, text, control, onChange }: WidgetProps<'json'>): ReactElement {
  const [caret, setCaret] = useState<number>();
  return (
    <div className="relative">
      <TextArea
        {...control}
        dir="ltr"
        wrap="off"
        className="pb-6 font-mono text-note"
        placeholder={field.placeholder ?? '{ "name": "value" }'}
        value={text}
        onText={onChange}
        onSelect={(event) => setCaret(event.currentTarget.selectionStart)}
        onBlur={() => setCaret(undefined)}
      />
      <span
        className="pointer-events-none absolute right-4 bottom-1 rounded bg-surface px-1 text-xs text-muted tabular-nums"
        aria-hidden
      >
        {caret === undefined ? 'JSON' : placeOf(text, caret)}
      </span>
    </div>
  );
}

function placeOf(text: string, caret: number): string {
  let [line, start] = [1, 0];
  for (let end = text.indexOf('\n'); end >= 0 && end < caret; end = text.indexOf('\n', start))
    [line, start] = [line + 1, end + 1];
  return t('Line {line}, column {column}', { line, column: caret - start + 1 });
}
