import type { ReactElement } from 'react';
import type { Field } from '../../../electron/common/fields';
import { own } from '../../../electron/common/form-values';
import { FieldView } from '../field-view';
import type { WidgetProps } from '../widget';

function isNarrow(field: Field): boolean {
  if (field.kind === 'text') return !field.multiline;
  return field.kind === 'number'
    ? !field.slider
    : ['choice', 'date', 'color', 'complex', 'secret'].includes(field.kind);
}

export function GroupWidget({ field, path, typed }: WidgetProps<'group'>): ReactElement {
  const { fields, role } = field;
  // The parts of a tuple, of an entry or of an item of a list sit side by side where they fit.
  const inRow = role === 'tuple' || role === 'pair' || typeof path.at(-1) === 'number';
  return (
    <div className={inRow ? 'flex flex-wrap gap-2' : 'flex flex-col gap-4'}>
      {fields.map(({ key, field: member }) => (
        <div key={key} className={inRow ? `min-w-0 ${isNarrow(member) ? 'flex-1 basis-24' : 'basis-full'}` : undefined}>
          <FieldView
            field={member}
            typed={own(typed, key)}
            within={path}
            name={key}
            hiddenTitle={member.unnamed ? member.title : undefined}
          />
        </div>
      ))}
    </div>
  );
}
