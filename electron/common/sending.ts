// Which fields of a form can take a result of another tool.
import type { Field, Path, Typed } from './fields';
import { isAccepted } from './file-kinds';
import { changeAt, fieldAt, setAt, switchedOn, typedAt } from './form-values';

/** A table is sent as a file in the format that suits its receiver; a text can be sent as a file too. */
export type SentAs = 'file' | 'table' | 'text';

/** One result, as far as its receivers care. */
export interface Offer {
  as: SentAs;
  /** The name that it has as a file. */
  name: string;
  /** Present where it can go into a box for text. `line` is all of it, if that is one short line. */
  text?: { line?: string; isJson?: boolean };
}

/** A field that can take some result. */
export interface Receiver {
  path: Path;
  /** The titles that lead to it, with its own last. */
  titles: string[];
  /** What must be picked in the dropdowns of unions for it to be in the form, outermost first. */
  picks: { path: Path; text: string }[];
  takes:
    | { kind: 'files'; accept: string[]; isTable: boolean; isList: boolean; most?: number }
    | { kind: 'text'; multiline: boolean; format?: 'email' | 'url' }
    | { kind: 'json' };
}

export type Fit = { as: 'text' } | { as: 'file'; name: string; format?: 'csv' | 'xlsx' };

type Place = Omit<Receiver, 'takes'>;

export function receiversOf(field: Field, place: Place = { path: [], titles: [], picks: [] }): Receiver[] {
  if (field.kind === 'group') {
    return field.fields.flatMap(({ key, field: member }) =>
      receiversOf(member, { ...place, path: [...place.path, key], titles: [...place.titles, member.title] }),
    );
  }
  if (field.kind === 'union') {
    return field.branches.flatMap((branch, index) => {
      const { text = '', label = '' } = field.selector.options[index] ?? {};
      const picks = [...place.picks, { path: [...place.path, field.key], text }];
      return receiversOf(branch, { ...place, titles: [...place.titles, label], picks });
    });
  }
  const takes = takenBy(field);
  return takes ? [{ ...place, takes }] : [];
}

function takenBy(field: Field): Receiver['takes'] | undefined {
  const one = field.kind === 'list' ? field.item : field;
  if (one.kind === 'path' && one.mode === 'file') {
    const most = field.kind === 'list' ? field.max : undefined;
    return { kind: 'files', accept: one.accept, isTable: one.table !== undefined, isList: one !== field, most };
  }
  if (field.kind === 'text') return { kind: 'text', multiline: field.multiline, format: field.format };
  return field.kind === 'json' && !field.holdsSecret ? { kind: 'json' } : undefined;
}

const formats = { email: /^[^\s@]+@[^\s@]+$/, url: /^[a-z][a-z\d+.-]*:\/\/\S+$/i };

/** How the receiver would get the result; undefined where it does not accept it. */
export function fitOf({ takes }: Receiver, { as, name, text }: Offer): Fit | undefined {
  if (takes.kind === 'json') return text?.isJson ? { as: 'text' } : undefined;
  if (takes.kind === 'text') {
    const { multiline, format } = takes;
    // A box of one line also takes JSON, because a plain `text: string` parameter is all that a formatter needs.
    const fits = format
      ? formats[format].test(text?.line ?? '')
      : text && (multiline || text.line !== undefined || text.isJson);
    return fits ? { as: 'text' } : undefined;
  }
  if (as === 'table') {
    const stem = name.replace(/\.(csv|tsv|xlsx)$/i, '');
    // A workbook keeps numbers and dates exact. A tool that takes any file is more likely to expect text.
    const order = takes.accept.length === 0 ? (['csv'] as const) : (['xlsx', 'csv'] as const);
    const format = order.find((each) => isAccepted(`${stem}.${each}`, takes.accept));
    return format && { as: 'file', name: `${stem}.${format}`, format };
  }
  if (takes.isTable && text?.line !== undefined) return undefined;
  return isAccepted(name, takes.accept) ? { as: 'file', name } : undefined;
}

/** The form with the receiver in view: its branches are picked, and the groups around it switched on. */
export function withReceiver(form: Field, typed: Typed, { path, picks }: Receiver): Typed {
  let shown = typed;
  for (let depth = 0; depth < path.length; depth++) {
    const around = path.slice(0, depth);
    const group = fieldAt(form, around, shown);
    if (group && !typedAt(shown, around)) shown = setAt(shown, around, switchedOn(group));
    for (const pick of picks.filter((each) => each.path.length === depth + 1)) {
      if (typedAt(shown, pick.path) !== pick.text) shown = changeAt(form, shown, pick.path, pick.text);
    }
  }
  return shown;
}
