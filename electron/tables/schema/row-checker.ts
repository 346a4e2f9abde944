import { z } from 'zod';
import type { $ZodIssue, $ZodType } from 'zod/v4/core';
import { t } from '../../common/messages';
import { quoted } from '../../common/text-parsers';
import { definitionOf, innerDefinitionOf, layersOf, mayBeMissing } from '../../common/zod/definitions';
import { shapeOf } from '../../common/zod/shape';
import { issueMessage } from '../../common/zod/wording';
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
  const locale = habits[0]?.locale ?? 'en';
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
      const worded = result.error.issues.map((issue) => {
        const column = columns.find(({ key }) => key === issue.path[0]);
        if (!column) return `: ${issue.message === unworded ? t('the row is not valid') : issue.message}`;
        return `, ${column.header}: ${cellProblem(issue, String(cells[column.position] ?? ''), column.schema, locale)}`;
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

/** Marks the issues for which the schema's author wrote no message. */
const unworded = '\0';
const context = { error: () => unworded };

/** An author's "must be even" is half a sentence; anything else of theirs stands as written. */
function cellProblem(issue: $ZodIssue, cell: string, schema: $ZodType, locale: string): string {
  if (issue.message !== unworded && !issue.message.startsWith('must ')) return issue.message;
  if (isBlank(cell)) return t('the cell is empty');
  if (issue.message !== unworded) return `${quoted(cell)} ${issue.message}`;
  return issueMessage(issue, {
    name: quoted(cell),
    locale,
    shape: issue.path.length === 1 ? shapeOf(schema) : undefined,
  });
}
