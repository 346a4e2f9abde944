import { output, progress, tool, z } from 'toolcrib';
import { streamTable } from 'toolcrib/files';
import { nameAfter, readingNotes, tableFile } from '../_shared/files';

const job = z.object({
  date: z.iso.date(),
  machine: z.string().min(1),
  minutes: z.number().min(0),
  good: z.int().min(0),
  scrap: z.int().min(0).default(0),
});

const groupings = {
  Machine: ({ machine }: z.output<typeof job>) => machine,
  Day: ({ date }: z.output<typeof job>) => date,
  Month: ({ date }: z.output<typeof job>) => date.slice(0, 7),
};

const noJobs = { jobs: 0, minutes: 0, good: 0, scrap: 0 };

export const productionReport = tool({
  title: 'Production report',
  group: 'Workshop',
  description: 'Sum up a job log by machine, day or month: hours, parts and scrap.',
  help: `The job log is a CSV or Excel file with the columns **Date**, **Machine**, **Minutes**, **Good** and, if you
count it, **Scrap**. Their order does not matter, and other columns are ignored. Try \`workshop/samples/job-log.csv\` in the scripts folder.

### It says that a date can be read in two ways

Nothing in the file shows whether 03/04 is in March or in April. Turn on **Date order** and choose.`,
  input: z.object({
    jobLog: tableFile,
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
  async run({ jobLog, groupBy, dateOrder, skipInvalid }) {
    const log = await streamTable(jobLog, job, { dateOrder, skipInvalid });
    const groups = new Map<string, typeof noJobs>();
    const total = { ...noJobs };
    for await (const row of log) {
      const name = groupings[groupBy](row);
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
    return [
      output.table(rows, { title: `By ${groupBy.toLowerCase()}` }),
      output.chart({ type: 'bar', rows: lines, x: groupBy, y: ['Good', 'Scrap'], stacked: true, yTitle: 'Parts' }),
      output.file(nameAfter(jobLog, ' report.xlsx'), { rows }),
      ...readingNotes(log.notes),
    ];
  },
});
