import { join } from 'node:path';
import type { Handlers } from '../../common/contract';
import type { labelCalls as contract } from '../../common/contract/label-calls';
import type { EngineContext } from '../context';
import { labelsIn, storedJob } from '../printers';
import { systemPrinters } from '../printers/system-printer';
import type { Results } from '../results';
import { locateRun } from '../run-files';
import type { Workspace } from '../workspace';

export function labelCalls(
  { printers }: EngineContext,
  open: () => Workspace,
  { reader, writer }: Results,
): Handlers<keyof typeof contract> {
  return {
    'labels.preview': ({ runId, output, start, from, count }) =>
      reader.ask('previewLabels', { job: storedJob(locateRun(open(), runId), output, start), from, to: from + count }),
    async 'labels.export'({ runId, output, start }) {
      const located = locateRun(open(), runId);
      const [stored, job] = [labelsIn(located.run, output), storedJob(located, output, start)];
      if (job.start === stored.start) return { runId, file: stored.file, name: stored.name };
      const file = `exports/${output + 1}-from-${job.start}/${stored.name}`;
      await writer.ask('writeLabels', { job, format: 'pdf', path: join(located.folder, file) });
      return { runId, file, name: stored.name };
    },
    'labels.print': ({ runId, output, ...choice }) => printers.print(locateRun(open(), runId), output, choice),
    'labels.job': ({ runId, output }) => printers.jobOf(runId, output) ?? null,
    'printers.list': () => printers.list(),
    'printers.system': systemPrinters,
    'printers.save': ({ printer, was }) => printers.save(printer, was),
    'printers.remove': ({ role }) => printers.remove(role),
    'printers.test': ({ printer }) => printers.test(printer),
  };
}
