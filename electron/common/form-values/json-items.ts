// JSON that was typed or pasted where a list or a record expects its items.
import type { Field, GroupField, Typed } from '../fields';
import { isTooDeep, tooDeepReason } from '../input-limits';
import { t } from '../messages';
import { formatNumber } from '../text-parsers';
import { parsed, quoted, refused, type Parsed } from '../text-parsers/parsed';
import { allMembersOf, isGroup, membersOf } from './members';

/** Undefined where the text is not JSON, and is to be split like any other. */
export function itemsFromJson(item: Field, text: string): Parsed<Typed[]> | undefined {
  const whole = text.trim();
  const takesObjects = item.kind === 'group' || item.kind === 'union';
  // An item that is JSON itself takes a line as it is.
  if (item.kind === 'json' || !(whole.startsWith('[') || (takesObjects && whole.startsWith('{')))) return undefined;
  let value: unknown;
  try {
    value = JSON.parse(whole);
  } catch {
    const isMeantAsJson = /^[[{]\s*["{[]/.test(whole) && !whole.includes('\n');
    return isMeantAsJson
      ? refused(t('{text} starts like JSON, but is not valid JSON', { text: quoted(text) }))
      : undefined;
  }
  if (isTooDeep(value)) return refused(tooDeepReason());
  try {
    return parsed(itemsIn(item, value));
  } catch (error) {
    return refused((error as Error).message);
  }
}

function itemsIn(item: Field, value: unknown): Typed[] {
  const role = item.kind === 'group' ? item.role : undefined;
  if (role === 'pair' && isGroup(value)) return Object.entries(value).map((entry) => typedOf(item, entry));
  // One row alone, as `[1, 2]` in a list of lists.
  const isOneRow =
    Array.isArray(value) && (item.kind === 'list' || role) && value.some((each) => typeof each !== 'object');
  return (Array.isArray(value) && !isOneRow ? value : [value]).map((each) => typedOf(item, each));
}

function typedOf(field: Field, value: unknown): Typed {
  if (field.kind === 'json') return JSON.stringify(value, keptExactly);
  if (value === null) return field.optional ? null : '';
  if (typeof value === 'object') {
    if (field.kind === 'list') return itemsIn(field.item, value);
    if (field.kind === 'group' && field.role && Array.isArray(value)) return cellsOf(field, value);
    if ((field.kind === 'group' || field.kind === 'union') && isGroup(value)) {
      const members = [...membersOf(field, value), ...allMembersOf(field)];
      const entries = Object.entries(value).map(([key, inner]) => {
        const member = members.find((each) => each.key === key);
        if (!member) throw new Error(t('{name} has no part named {key}', { name: field.title, key: quoted(key) }));
        return [key, typedOf(member.field, inner)];
      });
      return Object.fromEntries(entries) as Typed;
    }
    throw new Error(t('{text} is not a single value', { text: quoted(JSON.stringify(value)) }));
  }
  if (typeof value !== 'number') return String(value);
  keptExactly('', value);
  return formatNumber(value, field.kind === 'number' ? field.decimalMark : '.');
}

function cellsOf({ fields }: GroupField, cells: unknown[]): Typed {
  if (cells.length > fields.length && fields.at(-1)?.key !== 'rest')
    throw new Error(t('{text} has too many parts', { text: quoted(JSON.stringify(cells)) }));
  const entries = fields.map(({ key, field }, index) => [
    key,
    typedOf(field, key === 'rest' ? cells.slice(index) : (cells[index] ?? null)),
  ]);
  return Object.fromEntries(entries) as Typed;
}

/** JSON.parse has already changed the last digits of such a number. */
function keptExactly(_key: string, value: unknown): unknown {
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    throw new Error(t('a number is too long to keep exactly. Put it in double quotes'));
  return value;
}
