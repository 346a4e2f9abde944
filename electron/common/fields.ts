/**
 * What a person entered, before any parsing: text at the leaves, in the shape of the form.
 * An absent key or an empty string means "nothing typed"; null means "switched off".
 */
export type Typed = string | null | Typed[] | TypedGroup;
export interface TypedGroup {
  [key: string]: Typed | undefined;
}

export type Path = (string | number)[];

/** A plain sentence about one field, or about the whole input when the path is empty. */
export interface Issue {
  path: Path;
  message: string;
}

/** One entry of a dropdown. `text` is what is typed to pick it. */
export interface Option {
  text: string;
  label: string;
}

/** What `field.choice` offers, given the rest of the form. */
export interface Choices {
  options: Option[];
  /** Why there are none: the script's loader threw. */
  error?: string;
  /** The fields that the loader read. The options hold until one of them changes. */
  dependsOn: Path[];
}

export interface FieldBase {
  title: string;
  /** The title only tells the field's place in a tuple or a pair, and was not written by the author. */
  unnamed?: true;
  description?: string;
  placeholder?: string;
  unit?: string;
  /** The schema's default as it would be typed. Never set on a secret. */
  default?: Typed;
  /** Leaving it empty is an error. */
  required?: boolean;
  /** Present on optional and nullable fields, which have an on/off switch. */
  optional?: { enabled: boolean };
}

export interface PathField extends FieldBase {
  kind: 'path';
  mode: 'file' | 'folder' | 'saveAs';
  /** Lower-case extensions with their dot; empty accepts any file. */
  accept: string[];
  /** Present on a `field.table`, with the columns of its row schema. See `form-values/tables.ts` for how it is typed. */
  table?: { columns: { key: string; title: string; required: boolean }[] };
}

export interface NumberField extends FieldBase {
  kind: 'number';
  integer: boolean;
  min?: number;
  max?: number;
  step?: number;
  slider?: boolean;
  /** The locale's, so that what a slider writes is read back the same. */
  decimalMark?: '.' | ',';
}

export interface ChoiceField extends FieldBase {
  kind: 'choice';
  options: Option[];
  /** The options come from the script while the form is open. */
  loaded?: boolean;
}

export interface Member {
  key: string;
  field: Field;
}

export interface GroupField extends FieldBase {
  kind: 'group';
  fields: Member[];
  /**
   * What the group stands for, when not an object. A `tuple` has the keys 0, 1, … and perhaps `rest`; a `pair` is
   * one entry of a record or map, with `key` and `value`; `bare` holds a union's branch that is no object in `value`.
   */
  role?: 'tuple' | 'pair' | 'bare';
}

/** Typed as one flat group: the selector's text under `key`, beside the fields of the branch that it picks. */
export interface UnionField extends FieldBase {
  kind: 'union';
  key: string;
  selector: ChoiceField;
  /** One for each option of the selector, in the same order. */
  branches: (GroupField | UnionField)[];
  /** The key is part of the value. Otherwise it exists only in the form, and the other keys can imply it. */
  discriminated: boolean;
}

/** Typed as an array, or as text that is still to be split: see `listParts`. */
export interface ListField extends FieldBase {
  kind: 'list';
  item: Field;
  max?: number;
}

/** How one value is asked for. A tool's whole form is one field, usually a group. */
export type Field =
  | PathField
  | NumberField
  | ChoiceField
  | GroupField
  | UnionField
  | ListField
  | (FieldBase & { kind: 'text'; multiline: boolean; format?: 'email' | 'url' })
  | (FieldBase & { kind: 'secret' })
  | (FieldBase & { kind: 'complex' })
  | (FieldBase & { kind: 'switch' })
  | (FieldBase & { kind: 'color' })
  | (FieldBase & { kind: 'date'; mode: 'date' | 'time' | 'dateTime' })
  | (FieldBase & { kind: 'json'; holdsSecret?: boolean });

/** A tool's input as a host received it. Typed text wins where both name a field. */
export interface Input {
  typed?: Typed;
  json?: unknown;
}

/** Stands for an uploaded file or folder in browser mode: `upload:<id>/<name>`. */
export const uploadPrefix = 'upload:';

/** What `field.color()` takes. */
export const colorPattern = /^#[\da-fA-F]{6}$/;
