import { z } from 'zod';
import type { $ZodRawIssue, $ZodType } from 'zod/v4/core';
import { quoted } from '../../common/text-parsers';
import { count } from '../../common/words';
import { definitionOf, innerDefinitionOf, layersOf, mayBeMissing } from '../../common/zod/definitions';
import { isBlank } from '../layout/header';
import type { Cell } from '../types';
import { cellReader, type Habits } from './cell-readers';
import type { Match } from './match-columns';

/** Each problem follows "Row 14", as in ", Minutes: 'n/a' is not a number". */
export type Checked = { value: unknown; problems?: undefined } | { problems: string[] };

/** The result is a promise only where the schema is asynchronous: waiting for every row would be slow. */
export function rowChecker(
  rowSchema: $ZodType,
  matches: Match[],
  habits: Habits[],
): (cells: Cell[]) => Checked | Promise<Checked> {
  const columns = matches.map((match, at) => ({
    ...match,
    read: cellReader(match.schema, habits[at] ?? { locale: 'en' }),
    empty: emptyValue(match.schema),
  }));
  let asynchronous = false;

  return (cells) => {
    const input: Record<string, unknown> = {};
    const problems: string[] = [];
    for (const { key, header, position, read, empty } of columns) {
      const cell = cells[position] ?? '';
      const reading = isBlank(cell) ? undefined : read(cell);
      if (reading?.ok) input[key] = reading.value;
      else if (reading && empty !== 'caught') problems.push(`, ${header}: ${reading.problem}`);
      else if (empty === 'refused') problems.push(`, ${header}: the cell is empty`);
      else if (empty === '' || empty === null) input[key] = empty;
    }
    if (problems.length > 0) return { problems };

    const checked = (result: z.ZodSafeParseResult<unknown>): Checked => {
      if (result.success) return { value: result.data };
      const worded = result.error.issues.map(({ path, message }) => {
        const column = columns.find(({ key }) => key === path[0]);
        if (!column) return `: ${message}`;
        const cell = String(cells[column.position] ?? '');
        if (!message.startsWith('must ')) return `, ${column.header}: ${message}`;
        return `, ${column.header}: ${isBlank(cell) ? 'the cell is empty' : `${quoted(cell)} ${message}`}`;
      });
      return { problems: worded };
    };
    try {
      if (!asynchronous) return checked(z.safeParse(rowSchema, input, context));
    } catch (thrown) {
      if (!(thrown instanceof Error && /Promise during synchronous parse/.test(thrown.message))) throw thrown;
      asynchronous = true;
    }
    return z.safeParseAsync(rowSchema, input, context).then(checked);
  };
}

function emptyValue(schema: $ZodType): '' | null | 'absent' | 'caught' | 'refused' {
  const types = layersOf(schema).map((layer) => definitionOf(layer).type);
  if (types.includes('catch')) return 'caught';
  if (mayBeMissing(schema)) return 'absent';
  if (types.includes('nullable')) return null;
  const { type, format } = innerDefinitionOf(schema);
  return ['string', 'any', 'unknown', 'transform', 'union'].includes(type) && !format ? '' : 'refused';
}

const context = { error: requirement };

/** Replaces zod's own wording. A message that the schema's author wrote still comes first. */
function requirement(issue: $ZodRawIssue): string | undefined {
  if (issue.code === 'too_small' || issue.code === 'too_big') {
    const small = issue.code === 'too_small';
    const bound = small ? issue.minimum : issue.maximum;
    const relation = issue.inclusive === false ? (small ? 'more than' : 'less than') : small ? 'at least' : 'at most';
    if (issue.origin === 'date')
      return `must not be ${small ? 'before' : 'after'} ${new Date(Number(bound)).toISOString().slice(0, 10)}`;
    const noun = issue.origin === 'string' ? 'character' : issue.origin === 'array' ? 'item' : undefined;
    return noun ? `must have ${relation} ${count(Number(bound), noun)}` : `must be ${relation} ${bound}`;
  }
  if (issue.code === 'not_multiple_of') return `must be a multiple of ${issue.divisor}`;
  if (issue.code === 'invalid_type' && issue.expected === 'int') return 'must be a whole number';
  if (issue.code === 'invalid_format')
    return issue.format === 'email' ? 'must be an email address' : 'must have the expected format';
  return issue.code === 'invalid_union' ? 'must be one of the allowed values' : undefined;
}
