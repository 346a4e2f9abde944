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

interface FieldBase {
  title: string;
  description?: string;
  placeholder?: string;
  unit?: string;
  /** The schema's default as it would be typed. Never set on a secret. */
  default?: Typed;
  /** Present on optional and nullable fields, which have an on/off switch. */
  optional?: { enabled: boolean };
}

export interface PathField extends FieldBase {
  kind: 'path';
  mode: 'file' | 'folder' | 'saveAs';
  /** Lower-case extensions with their dot; empty accepts any file. */
  accept: string[];
}

export interface GroupField extends FieldBase {
  kind: 'group';
  fields: { key: string; field: Field }[];
}

/** How one value is asked for. A tool's whole form is one field, usually a group. */
export type Field =
  | PathField
  | GroupField
  | (FieldBase &
      (
        | { kind: 'text'; multiline: boolean }
        | { kind: 'secret' }
        | { kind: 'number'; integer: boolean; min?: number; max?: number; step?: number }
        | { kind: 'switch' }
        | { kind: 'choice'; options: Option[] }
        | { kind: 'list'; item: Field }
        | { kind: 'json' }
      ));

/** A tool's input as a host received it. Typed text wins where both name a field. */
export interface Input {
  typed?: Typed;
  json?: unknown;
}

/** Stands for an uploaded file or folder in browser mode: `upload:<id>/<name>`. */
export const uploadPrefix = 'upload:';
