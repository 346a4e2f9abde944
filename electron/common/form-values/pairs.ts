import type { Field, GroupField, Issue, ListField, Path, Typed, UnionField } from '../fields';
import { inputLimits } from '../input-limits';
import { t } from '../messages';
import { quoted } from '../text-parsers';
import { itemsOf, splitCells } from './list-items';
import { allMembersOf, membersOf } from './members';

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
    const bare = field.kind === 'union' && texts.length > 0 ? bareBranch(field, texts.length > 1) : undefined;
    if (field.kind === 'union' && bare && !parts.some(([key]) => key === field.key)) {
      return buildGroup(field, [[field.key, bare], ...texts.map((text): Pair => ['value', text]), ...parts], path);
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

  function buildList(list: ListField, texts: string[], parts: Pair[], path: Path): Typed | undefined {
    const { item } = list;
    const [only = ''] = texts;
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

/** The selector's text for the branch that takes text as it is: for `string | string[]`, by how often it came. */
function bareBranch(union: UnionField, repeated: boolean): string | undefined {
  const kinds = union.branches.map((branch) =>
    branch.kind === 'group' && branch.role === 'bare' ? branch.fields[0]?.field.kind : undefined,
  );
  const best = kinds.findIndex((kind) => kind !== undefined && (kind === 'list') === repeated);
  return union.selector.options[best >= 0 ? best : kinds.findIndex(Boolean)]?.text;
}
