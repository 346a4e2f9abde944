import { CircleAlert, CircleCheck, TriangleAlert } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { t } from '../../../electron/common/messages';
import type { TablePreview } from '../../../electron/common/table-preview';
import { baseName } from '../../ui/base-name';
import { Spinner } from '../parts/loading-state';
import { keyOf, useFormState } from '../state';
import { ColumnChoices } from './column-choices';
import { LinkButton } from './controls';
import { FirstRows } from './first-rows';
import { HiddenRows, MoreOptions, SheetAndHeader } from './reading-options';
import { chosenRows, withRow, type PartProps } from './choices';
import { useTable, type TableSource } from './use-table';

const fewLeftOut = 3;
const frame = 'flex min-w-0 flex-col rounded-lg border border-line text-note leading-snug';

/** How the chosen file will be read, with everything that can be chosen otherwise. */
export function TablePanel(source: TableSource): ReactElement | null {
  const { preview, error, choices, choose, reset } = useTable(source);
  const [expanded, setExpanded] = useState(false);
  // A refused run says the same, below the field.
  const isRefused = useFormState(({ messages }) => messages.has(keyOf(source.path)));
  const resetButton = reset && <LinkButton onClick={reset}>{t('Start again')}</LinkButton>;

  if (preview === undefined) {
    return (
      <p className="flex items-center gap-1.5 text-note text-muted">
        <Spinner /> {t('Reading the file…')}
      </p>
    );
  }
  if (preview === null) {
    return (
      <div className="flex items-start gap-2 text-note empty:hidden">
        {error && !isRefused && <Fault text={error} />}
        {resetButton}
      </div>
    );
  }

  const { inBatch } = source;
  const missing = preview.columns.filter(({ required, header }) => required && header === undefined);
  const doubts = [
    ...missing.map(({ title }) => t('Choose the column that holds {column}.', { column: title })),
    ...preview.warnings,
  ];
  const isWell = doubts.length === 0 && preview.error === undefined;
  const notes = preview.notes.filter((note) => !preview.warnings.includes(note));
  const options = { preview, choices, choose, expanded, canChooseRows: !inBatch };
  // One of many files in a list takes a single line, until it needs attention.
  const isFolded = typeof source.path.at(-1) === 'number' && isWell && !expanded && !reset;
  return (
    <section aria-label={t('How {file} is read', { file: baseName(source.file) })} className={frame}>
      <div className="flex items-start gap-2 py-1.5 pr-1.5 pl-2.5">
        <div className="flex min-w-0 flex-1 flex-wrap items-center gap-x-4 gap-y-1.5">
          <p role="status" className="flex min-h-7 min-w-0 items-center gap-1.5 font-medium">
            {isWell && <CircleCheck size={15} aria-hidden className="shrink-0 text-success" />}
            <span className="truncate">{inBatch ? baseName(source.file) : summary(preview, missing.length > 0)}</span>
          </p>
          {!isFolded && <SheetAndHeader {...options} />}
          {!isFolded && !inBatch && preview.hasHiddenRows && <HiddenRows {...options} />}
        </div>
        <span className="flex h-7 items-center">
          <LinkButton aria-expanded={expanded} onClick={() => setExpanded(!expanded)}>
            {expanded ? t('Less') : t('More')}
          </LinkButton>
        </span>
      </div>
      {!isFolded && <FirstRows {...options} />}
      <div className="flex flex-col gap-2 border-t border-line px-2.5 py-2 empty:hidden">
        {!isFolded && <ColumnChoices {...options} />}
        {doubts.length > 0 && (
          <div role="status" className="flex flex-col gap-1 rounded-md bg-warning-soft px-2 py-1.5">
            {doubts.map((doubt) => (
              <p key={doubt} className="flex gap-1.5">
                <TriangleAlert size={15} aria-hidden className="mt-px shrink-0 text-warning" />
                <span className="min-w-0 whitespace-pre-line wrap-anywhere">{doubt}</span>
              </p>
            ))}
          </div>
        )}
        {preview.error && !isRefused && <Fault text={preview.error} />}
        {!isFolded && <LeftOutRows {...options} />}
        {expanded && !inBatch && <MoreOptions {...options} />}
        {expanded &&
          notes.map((note) => (
            <p key={note} className="whitespace-pre-line text-muted wrap-anywhere">
              {note}
            </p>
          ))}
        {reset && (
          <div className="flex items-center justify-between gap-2 text-muted">
            <span>
              {preview.remembered ? t('Remembered for files with these headers.') : t('Chosen for this file.')}
            </span>
            {resetButton}
          </div>
        )}
      </div>
    </section>
  );
}

function summary({ rowCount, error }: TablePreview, lacksColumn: boolean): string {
  if (rowCount === undefined || lacksColumn || error !== undefined) return t('First rows');
  return t('{count, plural, one {# row} other {# rows}}', { count: rowCount });
}

function Fault({ text }: { text: string }): ReactElement {
  return (
    <p role="alert" className="flex min-w-0 flex-1 gap-1.5 text-danger">
      <CircleAlert size={15} aria-hidden className="mt-px shrink-0" />
      <span className="min-w-0 whitespace-pre-line wrap-anywhere">{text}</span>
    </p>
  );
}

function LeftOutRows({ preview, choices, expanded, canChooseRows, choose }: PartProps): ReactElement | null {
  const shown = expanded ? preview.leftOut : preview.leftOut.slice(0, fewLeftOut);
  if (shown.length === 0) return null;
  const skipped = chosenRows(choices, 'skipRows');
  const more = preview.leftOutCount - shown.length;
  return (
    <div>
      <p className="font-medium">
        {t('{count, plural, one {# row is} other {# rows are}} left out', { count: preview.leftOutCount })}
      </p>
      <ul>
        {shown.map(({ number, cells, reason, canKeep }) => (
          <li key={number} className="flex items-baseline gap-2">
            <span className="shrink-0 text-muted tabular-nums">{t('Row {number}', { number })}</span>
            <span className="flex min-w-0 flex-1 flex-wrap gap-x-2">
              <span dir="auto" className="max-w-full truncate">
                {cells.filter((cell) => cell.trim()).join(' · ')}
              </span>
              <span className="text-muted">{reason}</span>
            </span>
            {canChooseRows && (canKeep || skipped.includes(number)) && (
              <LinkButton
                aria-label={t('Keep row {number}', { number })}
                onClick={() => choose(withRow(choices, number, true))}
              >
                {t('Keep')}
              </LinkButton>
            )}
          </li>
        ))}
      </ul>
      {more > 0 && (
        <p className="pt-1 text-muted">
          {t('And {count, plural, one {# more row} other {# more rows}}.', { count: more })}
        </p>
      )}
    </div>
  );
}
