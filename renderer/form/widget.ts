import type { Field, Path, Typed } from '../../electron/common/fields';

/** What a widget puts on its main control: the one that the field's title labels, and where Enter stops. */
export interface Control {
  id: string;
  'data-stop': string;
  'aria-invalid': true | undefined;
  'aria-required': true | undefined;
  'aria-describedby': string | undefined;
}

export interface WidgetProps<Kind extends Field['kind'] = Field['kind']> {
  field: Extract<Field, { kind: Kind }>;
  path: Path;
  typed: Typed | undefined;
  /** `typed` where that is text, else nothing. */
  text: string;
  control: Control;
  onChange(value: Typed): void;
}
