import type { $ZodIssue } from 'zod/v4/core';
import { authorText } from '../../common/author-texts';
import type { Field, Issue, Path, Typed } from '../../common/fields';
import { inputLimits } from '../../common/input-limits';
import { fieldAt, locate, membersOf, typedAt } from '../../common/form-values';
import { t } from '../../common/messages';
import { issueMessage } from '../../common/zod/wording';
import { fieldShapes } from './field-shapes';
import { keyMark, nameMark, silent, type Finding } from './marks';

type Raised = Finding | $ZodIssue;

/** One plain sentence for each field that has an issue, in the order of the form. */
export function toIssues(form: Field, typed: Typed | undefined, raised: Raised[], locale: string): Issue[] {
  const issues = new Map<string, { issue: Issue; order: number[] }>();
  for (const issue of raised.flatMap(innermost)) {
    if (issues.size >= inputLimits.issues) break;
    const path: Path = issue.path.map((key) => (typeof key === 'number' ? key : String(key)));
    const place = JSON.stringify(path);
    // Several of an author's own checks on one group are about different things.
    const key = path.length === 0 ? issue.message : place;
    if (issue.message === silent || issues.has(key)) continue;
    const { field, name, rest, path: formPath } = locate(form, typed, path);
    const subject = rest.length > 0 ? t('{name} at {place}', { name, place: rest.join('.') }) : name;
    const shape = rest.length === 0 ? fieldShapes.get(field) : undefined;
    let message = authorText(issue.message);
    if (message === nameMark && 'code' in issue) message = issueMessage(issue, { name: subject, locale, field, shape });
    else if (message.includes(nameMark)) message = message.replace(nameMark, () => subject);
    // An author's "must be even" is half a sentence; anything else of theirs stands as written.
    else if (/^(must|is|has|needs|should|cannot|can't|does|may) /.test(message)) message = `${subject} ${message}`;
    message = message.replaceAll(keyMark, () => formPath.map((step) => `${step}.`).join(''));
    issues.set(key, { issue: { path, message }, order: orderOf(form, typed, formPath) });
  }
  return [...issues.values()].sort((a, b) => compare(a.order, b.order)).map(({ issue }) => issue);
}

/** The place of a field among its neighbours at each level. An issue of the whole comes after those of its parts. */
function orderOf(form: Field, typed: Typed | undefined, path: Path): number[] {
  const places = path.map((key, length) => {
    const around = path.slice(0, length);
    const field = fieldAt(form, around, typed);
    if (field?.kind !== 'group' && field?.kind !== 'union') return Number(key);
    return membersOf(field, typedAt(typed, around)).findIndex((member) => member.key === key);
  });
  return [...places, Number.MAX_SAFE_INTEGER];
}

function compare(first: number[], second: number[]): number {
  return first.map((place, level) => place - (second[level] ?? place)).find(Boolean) ?? 0;
}

/** What a union, a key or a map's value wraps is more telling than its own "invalid input". */
function innermost(issue: Raised): Raised[] {
  if (!('code' in issue) || issue.message !== nameMark) return [issue];
  let inner: $ZodIssue[] | undefined;
  if (issue.code === 'invalid_key' || issue.code === 'invalid_element') inner = issue.issues;
  if (issue.code === 'invalid_union' && issue.input !== undefined) inner = nearestBranch(issue.errors);
  return inner?.flatMap((each) => innermost({ ...each, path: [...issue.path, ...each.path] })) ?? [issue];
}

/** The branch with the fewest issues, of those that take this kind of value at all. */
function nearestBranch(branches: $ZodIssue[][]): $ZodIssue[] | undefined {
  const isMismatch = ({ code, path }: $ZodIssue): boolean =>
    path.length === 0 && (code === 'invalid_type' || code === 'invalid_value');
  const weight = (issues: $ZodIssue[]): number =>
    issues.reduce((sum, { message, code }) => sum + (message === silent ? 0 : code === 'invalid_value' ? 10 : 1), 0);
  const near = branches.length === 1 ? branches : branches.filter((issues) => !issues.some(isMismatch));
  return [...near].sort((a, b) => weight(a) - weight(b))[0];
}
