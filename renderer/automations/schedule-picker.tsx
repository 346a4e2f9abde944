import type { ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { host } from '../host';
import { LabelledInput } from '../ui/labelled-input';
import { useLoaded } from '../ui/use-loaded';
import { Choice, Tick } from './controls';
import { cronOf, dueWords, intervals, intervalWords, week, weekdayName, type Timing } from './schedule-words';

export function SchedulePicker({ timing, onChange }: { timing: Timing; onChange(timing: Timing): void }): ReactElement {
  const { repeat, minutes, time, weekdays, day } = timing;
  const change = (part: Partial<Timing>): void => onChange({ ...timing, ...part });
  const cron = cronOf(timing);
  const next = useLoaded(cron, () => (cron === '' ? [] : host.call('automations.nextTimes', { cron })));
  const monthDays = Array.from({ length: 28 }, (_, index): [string, string] => [`${index + 1}`, `${index + 1}`]);

  return (
    <>
      <div className="grid gap-3 sm:grid-cols-2">
        <Choice
          label={t('Repeat')}
          value={repeat}
          options={[
            ['days', t('On days of the week')],
            ['minutes', t('All day long')],
            ['month', t('Once a month')],
            ['cron', t('By a cron expression')],
          ]}
          onChange={(chosen) => change({ repeat: chosen, cron })}
        />
        {repeat === 'minutes' && (
          <Choice
            label={t('How often')}
            value={String(minutes)}
            options={intervals.map((each) => [String(each), intervalWords(each)])}
            onChange={(chosen) => change({ minutes: Number(chosen) })}
          />
        )}
        {(repeat === 'days' || repeat === 'month') && (
          <LabelledInput
            label={t('Time [[of day]]')}
            type="time"
            value={time}
            onChange={({ target }) => change({ time: target.value })}
          />
        )}
        {repeat === 'month' && (
          <Choice
            label={t('Day')}
            value={day}
            options={[...monthDays, ['L', t('The last')]]}
            onChange={(chosen) => change({ day: chosen })}
          />
        )}
        {repeat === 'cron' && (
          <LabelledInput
            label={t('Cron expression')}
            value={timing.cron}
            onChange={({ target }) => change({ cron: target.value })}
          />
        )}
      </div>
      {repeat === 'days' && (
        <div role="group" aria-label={t('Days')} className="-my-2 flex flex-wrap gap-x-3.5">
          {week.map((each) => (
            <Tick
              key={each}
              label={weekdayName(each)}
              value={weekdays.includes(each)}
              onChange={(on) =>
                change({ weekdays: on ? [...weekdays, each] : weekdays.filter((other) => other !== each) })
              }
            />
          ))}
        </div>
      )}
      <div aria-live="polite" className="min-h-24 rounded-lg bg-sunken px-3 py-2">
        <p className="text-xs text-muted">{t('Next runs')}</p>
        {next.error && <p className="text-danger wrap-anywhere">{next.error}</p>}
        <ul aria-label={t('Next runs')}>
          {next.value?.map((due) => (
            <li key={due}>{dueWords(due)}</li>
          ))}
        </ul>
      </div>
    </>
  );
}
