import type { GlobalManifest } from '../../common/catalog';
import type { Field, Typed } from '../../common/fields';
import { initialTyped, isGroup, itemsOf, membersOf, own, textsIn, withoutSecrets } from '../../common/form-values';
import { t } from '../../common/messages';
import type { ChangedGlobal, UsedGlobal } from '../../common/runs';
import { findOption } from '../../common/text-parsers';
import type { GlobalRead } from '../../runner/protocol';
import { shortHash } from '../storage/home';

const longestText = 200;

/** What a run records of a global that it read; nothing where the whole of it is a secret. */
export function toUsedGlobal(
  { name, field, typed }: GlobalRead,
  hide: (text: string) => string,
): UsedGlobal | undefined {
  if (isAllSecret(field)) return undefined;
  const value = inForce(field, withoutSecrets(field, typed === undefined ? initialTyped(field) : typed));
  const text = hide(inOneLine(field, value));
  return {
    name,
    title: field.title,
    text: text.length > longestText ? `${text.slice(0, longestText)}…` : text,
    hash: shortHash(hide(JSON.stringify(value)), 16),
  };
}

/** Those of `used` that have another value now. One that no script declares any more cannot affect a new run. */
export function changedGlobals(
  used: UsedGlobal[],
  declared: GlobalManifest[],
  values: ReadonlyMap<string, Typed>,
  hide: (text: string) => string,
): ChangedGlobal[] {
  return used.flatMap(({ name, text, hash }) => {
    const field = declared.find((global) => global.name === name)?.field;
    const now = field && toUsedGlobal({ name, field, typed: values.get(name) }, hide);
    return now && now.hash !== hash ? [{ name, title: now.title, before: text, now: now.text }] : [];
  });
}

function isAllSecret(field: Field): boolean {
  if (field.kind === 'list') return isAllSecret(field.item);
  if (field.kind === 'group') return field.fields.every((member) => isAllSecret(member.field));
  return field.kind === 'secret' || (field.kind === 'json' && field.holdsSecret === true);
}

/** With the default wherever nothing is typed, so that saving a default is no change, and editing one is. */
function inForce(field: Field, typed: Typed | undefined): Typed {
  if (typed === null) return null;
  const given = typed === undefined || typed === '' ? (field.default ?? '') : typed;
  if ((field.kind === 'group' || field.kind === 'union') && isGroup(given)) {
    const members = membersOf(field, given);
    return Object.fromEntries(members.map((member) => [member.key, inForce(member.field, own(given, member.key))]));
  }
  if (field.kind !== 'list') return given;
  const items = itemsOf(field, given);
  return items.ok ? items.value.map((item) => inForce(field.item, item)) : given;
}

function inOneLine(field: Field, typed: Typed | undefined): string {
  if (field.kind === 'list' && Array.isArray(typed)) return typed.map((item) => inOneLine(field.item, item)).join('; ');
  if ((field.kind === 'group' || field.kind === 'union') && isGroup(typed)) {
    const parts = membersOf(field, typed).flatMap((member) => {
      const text = inOneLine(member.field, own(typed, member.key));
      return text === '' ? [] : field.kind === 'group' && field.role ? text : `${member.field.title}: ${text}`;
    });
    return parts.join(', ');
  }
  const text = textsIn(typed).join(' ').replace(/\s+/g, ' ').trim();
  if (field.kind === 'switch' && (text === 'true' || text === 'false')) return text === 'true' ? t('Yes') : t('No');
  if (field.kind === 'choice') return findOption(field.options, text)?.label ?? text;
  return field.unit && /\d$/.test(text) ? `${text} ${field.unit}` : text;
}
