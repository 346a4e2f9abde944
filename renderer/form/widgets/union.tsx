import type { ReactElement } from 'react';
import { branchOf, membersOf, own } from '../../../electron/common/form-values';
import { FieldView } from '../field-view';
import type { WidgetProps } from '../widget';

/** The selector, then the fields of the branch that it picks. */
export function UnionWidget({ field, path, typed }: WidgetProps<'union'>): ReactElement {
  const index = branchOf(field, typed);
  const branch = field.branches[index];
  const isBare = branch?.kind === 'group' && branch.role === 'bare';
  return (
    <div className="flex flex-col gap-4">
      {membersOf(field, typed).map(({ key, field: member }) => {
        const isSelector = key === field.key;
        return (
          <FieldView
            key={isSelector ? '' : `${index}:${key}`}
            field={member}
            typed={isSelector ? own(typed, key) || field.selector.options[index]?.text : own(typed, key)}
            within={path}
            name={key}
            hiddenTitle={isBare && !isSelector ? member.title : undefined}
          />
        );
      })}
    </div>
  );
}
