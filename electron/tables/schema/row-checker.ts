import { z } from 'zod';
import type { $ZodIssue, $ZodType } from 'zod/v4/core';
import { t } from '../../common/messages';
import { quoted } from '../../common/text-parsers';
import { shapeOf } from '../../common/zod/shape';
import { issueMessage } from '../../common/zod/wording';
import { isBlank } from '../layout/cells';
import type { SheetRow } from '../rows/sheet-row';
import type { ColumnReader } from './column-readers';

/** Few problems are shown, so they are worded only on demand. */
export type Checked = { value: unknown; problems?: undefined } | { problems(): string[] };

/** The result is a promise only where the schema is asynchronous: waiting for every row would be slow. */
export function rowChecker(
  rowSchema: $ZodType,
  columns: ColumnReader[],
): (row: SheetRow) => Checked | Promise<Checked> {
  let asynchronous = false;

  return ({ number: row, cells, details }) => {
    const inCell = (header: string, problem: string): string =>
      t('Row {row}, {header}: {problem}', { row, header, problem });
    const input: Record<string, unknown> = {};
    const problems: [header: string, problem: string][] = [];
    for (const { key, header, position, read, empty } of columns) {
      const cell = cells[position] ?? '';
      const reading = isBlank(cell) ? undefined : read(cell, details);
      if (reading?.ok) input[key] = reading.value;
      else if (reading && empty !== 'caught') problems.push([header, reading.problem]);
      else if (empty === 'refused') problems.push([header, t('the cell is empty')]);
      else if (empty === '' || empty === null) input[key] = empty;
    }
    if (problems.length > 0) return { problems: () => problems.map(([header, problem]) => inCell(header, problem)) };

    function worded(issue: $ZodIssue): string {
      const column = columns.find(({ key }) => key === issue.path[0]);
      if (column)
        return inCell(
          column.header,
          cellProblem(issue, String(cells[column.position] ?? ''), column.schema, column.locale),
        );
      return t('Row {row}: {problem}', {
        row,
        problem: issue.message === unworded ? t('the row is not valid') : issue.message,
      });
    }
    const checked = (result: z.ZodSafeParseResult<unknown>): Checked =>
      result.success ? { value: result.data } : { problems: () => result.error.issues.map(worded) };
    try {
      if (!asynchronous) return checked(z.safeParse(rowSchema, input, context));
    } catch (thrown) {
      if (!(thrown instanceof Error && /Promise during synchronous parse/.test(thrown.message))) throw thrown;
      asynchronous = true;
    }
    return z.safeParseAsync(rowSchema, input, context).then(checked);
  };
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
