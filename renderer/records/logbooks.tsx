import { useEffect, useId, useState, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { host } from '../host';
import { Pending } from '../outputs/frame';
import { View as TableView } from '../outputs/views/table-view';
import { LabelledInput } from '../ui/labelled-input';
import { Notice } from '../ui/notice';
import { Select } from '../ui/select';
import { useLoaded } from '../ui/use-loaded';

export interface LogbookQuery {
  name?: string;
  from?: string;
  to?: string;
}

interface LogbooksProps {
  names: string[];
  query: LogbookQuery;
  /** Changes when the rows should be read again. */
  version: number;
  onQuery(query: LogbookQuery): void;
}

/** In milliseconds. A date passes through several valid ones while it is typed. */
const typingPause = 400;

export function Logbooks({ names, query, version, onQuery }: LogbooksProps): ReactElement | null {
  const id = useId();
  const name = names.find((each) => each === query.name) ?? names[0];
  if (name === undefined) return null;
  const dayBox = (end: 'from' | 'to', label: string): ReactElement => (
    <LabelledInput
      type="date"
      max="9999-12-31"
      label={label}
      value={query[end] ?? ''}
      onChange={(event) => onQuery({ ...query, [end]: event.target.value || undefined })}
    />
  );
  return (
    <section aria-label={t('Logbook')} className="grid grid-cols-1 gap-2 [--output-height:max(14rem,90vh-25.5rem)]">
      <div className="flex flex-wrap gap-x-3">
        <div className="grid min-w-48 flex-1 content-start gap-1">
          <label htmlFor={id} className="font-semibold">
            {t('Logbook')}
          </label>
          <Select id={id} value={name} onChange={(event) => onQuery({ ...query, name: event.target.value })}>
            {names.map((each) => (
              <option key={each}>{each}</option>
            ))}
          </Select>
        </div>
        {dayBox('from', t('First day'))}
        {dayBox('to', t('Last day'))}
      </div>
      <Rows key={name} name={name} from={query.from} to={query.to} version={version} />
    </section>
  );
}

function Rows({ name, from, to, version }: LogbookQuery & { name: string; version: number }): ReactElement {
  const [days, setDays] = useState({ from, to });
  useEffect(() => {
    const timer = setTimeout(() => setDays({ from, to }), typingPause);
    return () => clearTimeout(timer);
  }, [from, to]);
  const { value, error } = useLoaded(JSON.stringify([days, version]), () =>
    host.call('records.openLogbook', { name, ...days }),
  );
  // Rows of other days must not be saved as those of the days that are shown.
  if (!value || days.from !== from || days.to !== to) return <Pending error={error} />;
  const { runId, table, warnings } = value;
  return (
    <>
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      <TableView key={runId} alone output={table} place={{ runId, output: 0 }} onRowAction={() => {}} />
    </>
  );
}
