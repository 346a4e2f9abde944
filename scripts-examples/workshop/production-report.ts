import { field, output, progress, tool, z } from 'toolcrib';
import { nameAfter, readingNotes } from '../_shared/files';
import { createMachineNames } from './_machine-names';

const job = z.object({
  date: z.iso.date(),
  machine: z
    .string()
    .min(1)
    .meta({ aliases: ['Work centre', 'Work center'] }),
  minutes: z
    .number()
    .min(0)
    .meta({ unit: 'min', aliases: ['Run time', 'Machine time'] }),
  good: z
    .int()
    .min(0)
    .meta({ aliases: ['Good parts'] }),
  scrap: z
    .int()
    .min(0)
    .default(0)
    .meta({ aliases: ['Scrap parts', 'Rejects'] }),
});

const noJobs = { jobs: 0, minutes: 0, good: 0, scrap: 0 };

export const productionReport = tool({
  title: 'Production report',
  group: 'Workshop',
  icon: 'chart',
  description: 'Sum up a job log by machine, day or month: hours, parts and scrap.',
  help: `The job log is a CSV or Excel file with the columns **Date**, **Machine**, **Minutes**, **Good** and, if you
count it, **Scrap**. Their order does not matter, and other columns are ignored. **Try a sample** chooses one for you.

### It says that a date can be read in two ways

Nothing in the file shows whether 03/04 is in March or in April. Turn on **Date order** and choose.`,
  input: z.object({
    jobLog: field.table(job, { stream: true }),
    groupBy: z.enum(['Machine', 'Day', 'Month']).default('Machine'),
    dateOrder: z
      .enum(['day-first', 'month-first'])
      .optional()
      .meta({
        description: 'For dates such as 03/04/2026.',
        labels: { 'day-first': 'Day first', 'month-first': 'Month first' },
      }),
    skipInvalid: z
      .boolean()
      .default(false)
      .meta({ title: 'Skip rows with mistakes', description: 'The report lists them.' }),
  }),
  sample: { jobLog: 'samples/job-log.csv' },
  async run({ jobLog, groupBy, dateOrder, skipInvalid }) {
    const log = await jobLog.open({ dateOrder, skipInvalid });
    const groups = new Map<string, typeof noJobs>();
    const total = { ...noJobs };
    const machines = createMachineNames();
    for await (const row of log) {
      const name = groupBy === 'Machine' ? machines.nameOf(row.machine) : row.date.slice(0, groupBy === 'Day' ? 10 : 7);
      const group = groups.get(name) ?? { ...noJobs };
      groups.set(name, group);
      for (const sums of [group, total]) {
        sums.jobs++;
        sums.minutes += row.minutes;
        sums.good += row.good;
        sums.scrap += row.scrap;
      }
      if (total.jobs % 10_000 === 0) progress('Reading the job log', log.fraction);
    }
    if (total.jobs === 0) throw new Error(['The job log has no jobs.', ...log.notes].join('\n'));

    const line = (name: string, { jobs, minutes, good, scrap }: typeof noJobs): Record<string, string | number> => ({
      [groupBy]: name,
      Jobs: jobs,
      Hours: Number((minutes / 60).toFixed(2)),
      Good: good,
      Scrap: scrap,
      'Scrap %': Number(((100 * scrap) / (good + scrap || 1)).toFixed(1)),
    });
    const lines = [...groups]
      .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))
      .map((group) => line(...group));
    const rows = [...lines, line('Total', total)];
    const formats = { Hours: '0.00', 'Scrap %': '0.0' };
    return [
      output.table(rows, { title: `By ${groupBy.toLowerCase()}`, formats }),
      output.chart({ type: 'bar', rows: lines, x: groupBy, y: ['Good', 'Scrap'], stacked: true, yTitle: 'Parts' }),
      output.file(nameAfter(jobLog.path, ' report.xlsx'), { rows, formats }),
      ...readingNotes([...log.notes, ...machines.notes()], skipInvalid ? [] : log.warnings),
    ];
  },
});
