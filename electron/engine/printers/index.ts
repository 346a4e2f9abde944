import { join } from 'node:path';
import type { AppEvent } from '../../common/contract';
import type { Destination, Printer } from '../../common/contract/label-calls';
import { messageOf } from '../../common/errors';
import { labelsPerPage, namedSheets } from '../../common/label-stock';
import type { LabelContent, PrintJob } from '../../common/label-content';
import { t } from '../../common/messages';
import type { OutputOf } from '../../common/outputs';
import { deviceName, printerFor } from '../../common/printers';
import type { Run } from '../../common/runs';
import type { StoredLabelJob } from '../results/label-jobs';
import type { JsonFiles } from '../storage/json-files';
import { createDelivery, type Delivery, type Target } from './delivery';
import { openRoles, type Roles } from './roles';

/** A finished run, and where its files are. */
export interface LocatedRun {
  run: Run;
  folder: string;
}

interface PrintChoice {
  start?: number;
  to?: Destination;
  /** Nobody looks before it prints, so labels that have warnings at this printer's dots or offset are held back. */
  strict?: boolean;
}

/** Methods reject with a message fit to show. Nothing is ever sent a second time unless it is asked for again. */
export interface Printers extends Roles {
  /** One output: `to` that printer, else to that of its role. */
  print(located: LocatedRun, output: number, choice?: PrintChoice): Promise<PrintJob>;
  /** Every output of labels, each strictly to the printer of its role. If a role has none, nothing is sent. */
  printRun(located: LocatedRun): Promise<PrintJob[]>;
  /** For a run in the window that has just ended: prints what the supervisor chose to have printed by itself. */
  printAutomatically(located: LocatedRun, isScan: boolean): void;
  jobOf(runId: string, output: number): PrintJob | undefined;
  test(printer: Printer): Promise<Pick<PrintJob, 'message' | 'warnings'>>;
  close(): Promise<void>;
}

interface PrintersOptions {
  home: string;
  scratch: string;
  bundleFolder: string;
  jsonFiles: JsonFiles;
  emit(event: AppEvent): void;
  log(message: string): void;
}

const jobsRemembered = 1000;

export function createPrinters({ home, scratch, bundleFolder, jsonFiles, emit, log }: PrintersOptions): Printers {
  const folder = join(home, 'printers');
  const roles = openRoles(folder, jsonFiles, () => emit({ type: 'printers' }));
  const jobs = new Map<string, PrintJob>();
  const underWay = new Set<string>();
  let started: Delivery | undefined;
  const delivery = (): Delivery => (started ??= createDelivery({ claims: folder, scratch, bundles: bundleFolder }));

  function report(job: PrintJob): PrintJob {
    const key = `${job.runId} ${job.output}`;
    jobs.delete(key);
    jobs.set(key, job);
    for (const oldest of jobs.keys()) if (jobs.size > jobsRemembered) jobs.delete(oldest);
    if (job.state !== 'sending') log(`Labels of run ${job.runId}: ${job.message}`);
    emit({ type: 'printing', job });
    return job;
  }

  function targetOf({ printer, dpi }: OutputOf<'labels'>, to?: Destination): Target {
    if (to && 'system' in to) return { device: { kind: 'system', name: to.system }, dpi, offset: { x: 0, y: 0 } };
    const role = to?.role ?? printer;
    if (role === undefined) throw new Error(t('Nothing was sent, because the tool names no printer for its labels.'));
    const mapped = printerFor(role, roles.list());
    if (mapped) return mapped;
    throw new Error(
      t('Nothing was sent, because no printer is set up for "{role}". Set one up in Settings.', { role }),
    );
  }

  async function send(
    located: LocatedRun,
    output: number,
    { start, to, strict, automatic }: PrintChoice & Pick<PrintJob, 'automatic'> = {},
  ): Promise<PrintJob> {
    const { run } = located;
    const labels = labelsIn(run, output);
    const [job, target] = [storedJob(located, output, start), targetOf(labels, to)];
    const [name, key] = [deviceName(target), `${run.id} ${output}`];
    // A double click, or a second window.
    if (underWay.has(key)) throw new Error(t('These labels are already being sent.'));
    underWay.add(key);
    const about = { runId: run.id, output, warnings: [], automatic };
    report({ ...about, state: 'sending', message: t('Sending to {name}…', { name }) });
    try {
      const { held, warnings: found } = await delivery().send(job, target, { title: run.toolTitle, strict });
      const warnings = found.filter((warning) => !run.warnings.includes(warning));
      if (held) {
        const message = t('Nothing was sent, because the labels have warnings on {name}.', { name });
        return report({ ...about, state: 'held', message, warnings });
      }
      return report({ ...about, state: 'sent', message: sentMessage(labels.count, target), warnings });
    } catch (error) {
      report({ ...about, state: 'failed', message: messageOf(error) });
      throw error;
    } finally {
      underWay.delete(key);
    }
  }

  return {
    ...roles,
    print: send,
    async printRun(located) {
      const outputs = labelOutputs(located.run);
      for (const output of outputs) targetOf(labelsIn(located.run, output));
      const sent: PrintJob[] = [];
      for (const output of outputs) sent.push(await send(located, output, { strict: true }));
      return sent;
    },
    printAutomatically(located, isScan) {
      const { run } = located;
      if (run.status !== 'ok' || run.live) return;
      const automatic = { toolTitle: run.toolTitle, startedAt: run.startedAt };
      for (const output of labelOutputs(run)) {
        const when = printerFor(labelsIn(run, output).printer, roles.list())?.automatic;
        if (when !== 'always' && !(when === 'scans' && isScan)) continue;
        const message = t('The labels were not printed, because the run has warnings. Check them, then press Print.');
        if (run.warnings.length > 0) report({ runId: run.id, output, state: 'held', message, warnings: [], automatic });
        // A failure has been reported to the window.
        else send(located, output, { automatic, strict: true }).catch(() => {});
      }
    },
    jobOf: (runId, output) => jobs.get(`${runId} ${output}`),
    async test(printer) {
      const { testStock, role, dpi } = printer;
      const stock = typeof testStock === 'string' ? namedSheets[testStock] : testStock;
      const size = `${+stock.width.toFixed(1)} × ${+stock.height.toFixed(1)} mm, ${dpi} DPI`;
      const label: LabelContent = {
        code: { type: 'datamatrix', text: 'TEST' },
        lines: [{ text: role }, { text: size }],
      };
      const labels = Array.from({ length: labelsPerPage(stock) }, () => label);
      const job = { labels, stock, start: 1, folder: scratch, framed: true };
      const { warnings } = await delivery().send(job, printer, { title: t('Test print') });
      return { message: sentMessage(labels.length, printer), warnings };
    },
    close: async () => started?.close(),
  };
}

export function labelsIn(run: Run, output: number): OutputOf<'labels'> {
  const found = run.outputs[output];
  if (found?.kind !== 'labels') throw new Error(t('This run has no such output.'));
  return found;
}

/** `start` replaces the script's position on the sheet. */
export function storedJob({ run, folder }: LocatedRun, output: number, start?: number): StoredLabelJob {
  const { contents, stock, dpi, start: given } = labelsIn(run, output);
  const max = labelsPerPage(stock);
  if (start !== undefined && start > max)
    throw new Error(t('Enter a whole number from {min} to {max}.', { min: 1, max }));
  return { labels: contents, stock, dpi, folder, start: start ?? given };
}

function labelOutputs({ outputs }: Run): number[] {
  return outputs.flatMap(({ kind }, at) => (kind === 'labels' ? at : []));
}

function sentMessage(count: number, target: Target): string {
  return t('{count, plural, one {# label was} other {# labels were}} sent to {name}.', {
    count,
    name: deviceName(target),
  });
}
