// The runner's part of `field.table`: its form, its preview, and reading the file for a run.
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { codeOf } from '../../common/errors';
import type { PathField } from '../../common/fields';
import { rowChoiceNames } from '../../common/form-values/tables';
import { t } from '../../common/messages';
import type { RememberedChoice, TableFieldPreview } from '../../common/table-field';
import type { MissingColumns } from '../../common/table-preview';
import { inWords } from '../../common/words';
import { innerDefinitionOf, mayBeMissing, type Meta } from '../../common/zod/definitions';
import { shapeOf, textOf } from '../../common/zod/shape';
import type { TableChoices, TableFile, TableInput, TableReader } from '../../sdk/table-field';
import { runtime } from '../../system/script-runtime';
import { afterName, FieldError, keyMark } from './marks';
import type { Pass } from './pass';
import { isComplete, recall } from './remembered-choices';

export function tableReaderIn(meta: Meta): TableReader | undefined {
  return meta.tableReader as TableReader | undefined;
}

export function columnsOf({ rowSchema }: TableReader): NonNullable<PathField['table']>['columns'] {
  if (!rowSchema) return [];
  const definition = innerDefinitionOf(rowSchema);
  if (definition.type !== 'object')
    throw new Error('the row schema of field.table must be a zod object, such as z.object({ part: z.string() }).');
  return Object.entries(definition.shape).map(([key, schema]) => ({
    key,
    title: textOf(shapeOf(schema).meta.title) ?? inWords(key),
    required: !mayBeMissing(schema),
  }));
}

interface Settled {
  path: string;
  stamp: string;
  choices: TableChoices;
  remembered?: RememberedChoice;
  notes: string[];
  warnings: string[];
}

/** The choices that apply to this file: those that were given for it, over those remembered for its headers. */
async function settle(reader: TableReader, input: TableInput, pass: Pass): Promise<Settled> {
  const {
    path,
    stamp: chosenFor,
    ...given
  }: { path: string; stamp?: string } & TableChoices = typeof input === 'string' ? { path: input } : input;
  const { size, mtimeMs } = statSync(path);
  const stamp = `${size}-${Math.round(mtimeMs)}`;
  const stale = chosenFor && chosenFor !== stamp ? rowChoiceNames.filter((name) => given[name] !== undefined) : [];
  for (const name of stale) delete given[name];
  const changed =
    stale.length > 0 ? [t('The file has changed since its rows were chosen, so that choice was not used.')] : [];

  const keys = new Set(columnsOf(reader).map(({ key }) => key));
  const candidates = (pass.read.tables?.remembered ?? [])
    .filter(({ field }) => field === pass.keys.join('.'))
    // The script may have lost a column since.
    .map((each) => ({
      ...each,
      columns: Object.fromEntries(Object.entries(each.columns).filter(([key]) => keys.has(key))),
    }));
  const recalled = await recall(candidates, given, stamp, (choices) =>
    reader.preview(path, choices).catch(() => undefined),
  );
  return {
    path,
    stamp,
    choices: recalled?.choices ?? given,
    remembered: recalled?.choice,
    notes: [...changed, ...(recalled?.notes ?? [])],
    warnings: [...changed, ...(recalled?.warnings ?? [])],
  };
}

/** `input` has been checked, and its path resolved. */
export async function readTableField(reader: TableReader, input: TableInput, pass: Pass): Promise<unknown> {
  const { path, choices, notes, warnings } = await settle(reader, input, pass);
  const refusal = (lack: Lack): FieldError =>
    new FieldError(afterName(missingMessage(path, lack, choices, pass.read.tables?.inForm)));
  // A stream is opened by the script, where a missing column could no longer be put to its field.
  if (reader.streams && reader.rowSchema) {
    const { columns, headers } = await reader.preview(path, choices);
    const missing = columns.filter(({ required, header }) => required && header === undefined);
    if (missing.length > 0) throw refusal({ missing, headers: headers.map(({ name }) => name) });
  }
  const table = await reader.read(path, choices, { notes, warnings }).catch((error: unknown) => {
    throw codeOf(error) === 'MISSING_COLUMNS' ? refusal(error as Lack) : error;
  });
  for (const warning of warnings) runtime()?.run?.warn(warning);
  return table;
}

/** What the loader of a `field.choice` gets of a table, which is not read whole until the run. */
export async function tableOutline(
  reader: TableReader,
  input: TableInput,
  pass: Pass,
): Promise<Pick<TableFile, 'path' | 'columns'>> {
  const { path, choices } = await settle(reader, input, pass);
  const { columns, headers } = await reader.preview(path, choices);
  return { path, columns: reader.rowSchema ? columns.map(({ key }) => key) : headers.map(({ name }) => name) };
}

type Lack = Omit<MissingColumns, 'code'>;

const mostHeadersListed = 30;

function missingMessage(path: string, { missing, headers }: Lack, chosen: TableChoices, inForm = false): string {
  const file = basename(path);
  const columns = missing.map(({ key, title }) => `"${chosen.columns?.[key] || title}"`).join(', ');
  const listed = headers.slice(0, mostHeadersListed).map((name) => `"${name.slice(0, 60)}"`);
  const present = [...listed, ...(headers.length > listed.length ? ['…'] : [])].join(', ');
  if (inForm) {
    return t('"{file}" has no column {columns}. Its columns are {present}. Choose in the form which to read.', {
      file,
      columns,
      present,
    });
  }
  const choices = missing.map(({ key }) => `${keyMark}columns.${key}=HEADER`).join(' ');
  return t(
    '"{file}" has no column {columns}. Its columns are {present}. Say which to read, with {choices}, or give {none} if the file has no header.',
    { file, columns, present, choices, none: `${keyMark}header=none` },
  );
}

export async function previewTableField(
  reader: TableReader,
  input: TableInput,
  pass: Pass,
): Promise<TableFieldPreview> {
  const { path, stamp, choices, remembered, notes, warnings } = await settle(reader, input, pass);
  const preview = await reader.preview(path, choices);
  const { header, sheet } = preview;
  // Without a header, nothing would tell a file of the same kind from any other of that width.
  const servesOthers = header !== false && isComplete(preview);
  return {
    ...preview,
    stamp,
    remembered,
    notes: [...notes, ...preview.notes],
    warnings: [...warnings, ...preview.warnings],
    worthRemembering: servesOthers
      ? {
          field: pass.keys.join('.'),
          headers: preview.headers.map(({ name }) => name),
          sheet: choices.sheet === undefined ? undefined : sheet,
          header: choices.header === undefined ? undefined : header,
          columns: choices.columns ?? {},
          stamp,
        }
      : undefined,
  };
}
