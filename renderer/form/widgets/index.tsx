import type { ReactElement } from 'react';
import type { Field } from '../../../electron/common/fields';
import type { WidgetProps } from '../widget';
import { ChoiceWidget } from './choice';
import { ColorWidget } from './color';
import { ComplexWidget } from './complex';
import { DateWidget } from './date';
import { GroupWidget } from './group';
import { JsonWidget } from './json';
import { ListWidget, takesText } from './list';
import { isMultiSelect, MultiSelectWidget } from './multi-select';
import { NumberWidget } from './number';
import { PathWidget } from './path';
import { SecretWidget } from './secret';
import { SwitchWidget } from './switch';
import { TableWidget } from './table';
import { TextWidget } from './text';
import { UnionWidget } from './union';

const widgets: { [Kind in Field['kind']]: (props: WidgetProps<Kind>) => ReactElement } = {
  text: TextWidget,
  secret: SecretWidget,
  number: NumberWidget,
  complex: ComplexWidget,
  switch: SwitchWidget,
  choice: ChoiceWidget,
  date: DateWidget,
  color: ColorWidget,
  path: (props) => (props.field.table ? <TableWidget {...props} /> : <PathWidget {...props} />),
  json: JsonWidget,
  group: GroupWidget,
  union: UnionWidget,
  list: (props) => (isMultiSelect(props.field) ? <MultiSelectWidget {...props} /> : <ListWidget {...props} />),
};

export function Widget(props: WidgetProps): ReactElement {
  const OfKind = widgets[props.field.kind] as (props: WidgetProps) => ReactElement;
  return <OfKind {...props} />;
}

/** Whether one control stands for the field. Otherwise its title names the group of its parts. */
export function hasMainControl(field: Field): boolean {
  if (field.kind === 'list') return !isMultiSelect(field) && takesText(field.item);
  return field.kind !== 'group' && field.kind !== 'union';
}
