import type { Field, GroupField, Issue, ListField, Path, Typed, UnionField } from '../fields';
import { inputLimits } from '../input-limits';
import { t } from '../messages';
import { quoted } from '../text-parsers';
import { itemsOf, splitCells } from './list-items';
import { allMembersOf, membersOf } from './members';
import { branchForTexts, selectorText } from './pick-branch';
import { isTableField, tableChoiceNames, tableTyped, type TableField } from './tables';

type Pair = [key: string, text: string];

/**
 * Reads `a.b=TEXT` pairs as if typed into the form; only the named keys are set. A list named once is split like
 * pasted text; named again and again, it takes one item each time. The empty key names the form itself.
 */
export function typedFromPairs(form: Field, pairs: Pair[]): { typed: Typed; issues: Issue[] } {
  const issues: Issue[] = [];

  function refuse(path: Path, message: string): undefined {
    issues.push({ path, message });
    return undefined;
  }

  function build(field: Field, given: Pair[], path: Path): Typed | undefined {
    const texts = given.filter(([key]) => key === '').map(([, text]) => text);
    const parts = given.filter(([key]) => key !== '');
    if (field.kind === 'list') return buildList(field, texts, parts, path);
    if (isTableField(field) && parts.length > 0) return buildTable(field, given, path);
    if (field.kind === 'union') {
      const named = parts.map(([key, text]): Pair => [key, key === field.key ? selectorText(field, text) : text]);
      const bare = texts.length > 0 ? branchForTexts(field, texts) : undefined;
      const picked: Pair[] = bare && !parts.some(([key]) => key === field.key) ? [[field.key, bare]] : [];
      if (bare || !texts.some(Boolean))
        return buildGroup(
          field,
          [...picked, ...(bare ? texts : []).map((text): Pair => ['value', text]), ...named],
          path,
        );
    }
    if (field.kind === 'group' && field.role === 'tuple' && parts.length === 0) {
      const cells = splitCells(field, texts.length > 1 ? texts.join('\n') : (texts[0] ?? ''));
      return cells.ok
        ? cells.value
        : refuse(path, t('{name}: {problem}', { name: field.title, problem: cells.problem }));
    }
    if (field.kind === 'group' || field.kind === 'union') {
      const example = [...path, allMembersOf(field)[0]?.key].join('.');
      if (texts.some(Boolean))
        refuse(path, t('{name} has several fields. Name one, as in {example}=…', { name: field.title, example }));
      return buildGroup(field, parts, path);
    }
    for (const [key] of parts)
      refuse([...path, key], t('{name} has no part named {key}', { name: field.title, key: quoted(key) }));
    if (texts.length > 1)
      return refuse(
        path,
        t('{name} takes one value, but was given {count}', { name: field.title, count: texts.length }),
      );
    return texts[0];
  }

  function buildGroup(field: GroupField | UnionField, given: Pair[], path: Path): Typed {
    const all = allMembersOf(field);
    const named = Object.fromEntries(given);
    const members = [...membersOf(field, named), ...all];
    // A field's own name may hold a dot, so the longest name that fits wins.
    const keys = all.map(({ key }) => key).sort((a, b) => b.length - a.length);
    const heads = byHead(given, (key) => keys.find((name) => key === name || key.startsWith(`${name}.`)) ?? key);
    const entries = [...heads].map(([head, inner]) => {
      const member = members.find(({ key }) => key === head);
      if (member) return [head, build(member.field, inner, [...path, head])] as const;
      const names = [...new Set(all.map(({ key }) => [...path, key].join('.')))];
      const key = quoted([...path, head].join('.'));
      const message =
        names.length > 0
          ? t('There is no field {key}. The fields are: {names}', { key, names: names.join(', ') })
          : t('There is no field {key}. There are no fields to fill in', { key });
      return [head, refuse([...path, head], message)] as const;
    });
    return Object.fromEntries(entries.filter(([, typed]) => typed !== undefined));
  }

  function buildTable(field: TableField, given: Pair[], path: Path): Typed {
    const names = [...field.table.columns.map(({ key }) => `columns.${key}`), ...tableChoiceNames];
    const texts = new Map<string, string>();
    for (const [written, text] of given) {
      const key = written || 'path';
      const whole = (name: string): string => [...path, name].join('.');
      if (key !== 'path' && !names.includes(key)) {
        const message = t('There is no field {key}. The fields are: {names}', {
          key: quoted(whole(key)),
          names: names.map(whole).join(', '),
        });
        refuse([...path, key], message);
      } else if (texts.has(key) && key !== 'keepRows' && key !== 'skipRows') {
        const count = given.filter(([other]) => (other || 'path') === key).length;
        refuse(
          path,
          t('{name} takes one value, but was given {count}', {
            name: key === 'path' ? field.title : whole(key),
            count,
          }),
        );
      } else texts.set(key, texts.has(key) ? `${texts.get(key)}, ${text}` : text);
    }
    const entries = [...texts];
    // An empty header chooses no column.
    const columns = entries.flatMap(([key, text]) =>
      key.startsWith('columns.') ? [[key.slice('columns.'.length), text || null]] : [],
    );
    return tableTyped({
      ...Object.fromEntries(entries.filter(([key]) => !key.startsWith('columns.'))),
      columns: Object.fromEntries(columns) as Typed,
    });
  }

  function buildList(list: ListField, texts: string[], parts: Pair[], path: Path): Typed | undefined {
    const { item } = list;
    const [only = ''] = texts;
    if (isTableField(item) && parts.length > 0) return buildTables(item, texts, parts, path);
    if (texts.length === 1 && parts.length === 0) {
      // Text that cannot be split is kept, so that the form shows it with the reason.
      const split = itemsOf(list, only);
      return split.ok && only !== '' ? split.value : only;
    }
    const items = texts.map((text, index): Typed => {
      if (item.kind !== 'group') return build(item, [['', text]], [...path, index]) ?? '';
      const cells = splitCells(item, text);
      return cells.ok
        ? cells.value
        : (refuse([...path, index], t('{name}: {problem}', { name: list.title, problem: cells.problem })) ?? '');
    });
    const value = item.kind === 'group' && item.role === 'pair' ? item.fields[1]?.field : undefined;
    const flat = value && value.kind !== 'group' && value.kind !== 'union';
    for (const [head, inner] of byHead(parts, (key) => (flat ? key : (key.split('.')[0] ?? '')))) {
      if (value) items.push({ key: head, value: build(value, inner, [...path, head]) });
      else if (!/^\d+$/.test(head) || Number(head) >= inputLimits.listItems) {
        refuse(
          [...path, head],
          t('{name} is a list. Number its items from 0, as in {example}=…', {
            name: list.title,
            example: [...path, 0, head].join('.'),
          }),
        );
      } else items[Number(head)] = build(item, inner, [...path, Number(head)]) ?? '';
    }
    return Array.from(items, (each) => each ?? '');
  }

  /** A choice without a number is for every file of the list. */
  function buildTables(item: TableField, files: string[], parts: Pair[], path: Path): Typed {
    const isNumbered = ([key]: Pair): boolean => /^\d{1,4}($|\.)/.test(key);
    const shared = parts.filter((pair) => !isNumbered(pair));
    const numbered = byHead(parts.filter(isNumbered), (key) => key.split('.')[0] ?? '');
    const length = Math.max(1, files.length, ...[...numbered.keys()].map((key) => Number(key) + 1));
    return Array.from({ length }, (_, index) => {
      const ownParts = numbered.get(String(index)) ?? [];
      const rest = shared.filter(([key]) => !ownParts.some(([other]) => other === key));
      const file = files.slice(index, index + 1).map((text): Pair => ['', text]);
      return buildTable(item, [...file, ...ownParts, ...rest], [...path, index]);
    });
  }

  return { typed: build(form, pairs, []) ?? '', issues };
}

/** Sorts pairs by the start of their keys, and takes that start off. */
function byHead(pairs: Pair[], headOf: (key: string) => string): Map<string, Pair[]> {
  const heads = new Map<string, Pair[]>();
  for (const [key, text] of pairs) {
    const head = headOf(key);
    const inner = heads.get(head) ?? [];
    inner.push([key.slice(head.length + 1), text]);
    heads.set(head, inner);
  }
  return heads;
}
