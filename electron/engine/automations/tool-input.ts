// An automation's input: how it is kept, how a file is put into it, and whether it still fits its tool.
import type { Field, Path, Typed } from '../../common/fields';
import { fieldAt, isGroup, itemsOf, membersOf, own, sameTyped, setAt, typedAt } from '../../common/form-values';
import { groupFrom } from '../../common/form-values/members';
import { isTableField, rowChoiceNames, tableParts, tableTyped } from '../../common/form-values/tables';
import { shortHash } from '../storage/home';

/** What was left at its default gets the default of each run: "today" must not stay the day of the set-up. */
export function withoutDefaults(field: Field, typed: Typed): Typed {
  if (field.kind === 'list' && Array.isArray(typed)) return typed.map((item) => withoutDefaults(field.item, item));
  if ((field.kind !== 'group' && field.kind !== 'union') || !isGroup(typed)) return typed;
  // A tuple's places, and a union's choice of branch, must stay as they are.
  if (field.kind === 'group' && field.role) return typed;
  return groupFrom(membersOf(field, typed), ({ key, field: member }) => {
    const given = own(typed, key);
    if (given === undefined || (field.kind === 'union' && key === field.key)) return given;
    if (member.default === undefined || member.optional?.enabled === false) return withoutDefaults(member, given);
    return sameTyped(given, member.default) ? undefined : given;
  });
}

/** A table's choices of sheet and columns apply to every file. Rows that were picked in one file do not. */
export function withFile(form: Field, typed: Typed, path: Path, file: string): Typed {
  const field = fieldAt(form, path, typed);
  if (field?.kind === 'list') return setAt(typed, path, file === '' ? [] : [file]);
  if (!field || !isTableField(field)) return setAt(typed, path, file);
  const { stamp, ...choices } = tableParts(typedAt(typed, path));
  if (stamp) for (const name of rowChoiceNames) delete choices[name];
  return setAt(typed, path, tableTyped({ ...choices, path: file }));
}

/** Changes with whatever gives stored input another meaning, and not with titles, help or the order of fields. */
export function fieldsHash(form: Field): string {
  function outline(field: Field): unknown[] {
    const common = [field.kind, field.unit, 'mode' in field && field.mode];
    if (field.kind === 'list') return [...common, outline(field.item)];
    if (field.kind === 'union') return [...common, field.key, field.branches.map(outline)];
    if (field.kind !== 'group') return common;
    return [...common, field.fields.map(({ key, field: inner }) => JSON.stringify([key, outline(inner)])).sort()];
  }
  return shortHash(JSON.stringify(outline(form)), 16);
}

/** The folders and save-as files that an input names: where its tool may write. */
export function placesIn(field: Field, typed: Typed | undefined): { path: string; isFolder: boolean }[] {
  if (typed === null) return [];
  const given = typed || field.default;
  if (field.kind === 'group' || field.kind === 'union')
    return membersOf(field, given).flatMap((member) => placesIn(member.field, own(given, member.key)));
  if (field.kind === 'list') {
    const items = itemsOf(field, given ?? []);
    return items.ok ? items.value.flatMap((item) => placesIn(field.item, item)) : [];
  }
  if (field.kind !== 'path' || field.mode === 'file' || typeof given !== 'string' || given === '') return [];
  return [{ path: given, isFolder: field.mode === 'folder' }];
}
