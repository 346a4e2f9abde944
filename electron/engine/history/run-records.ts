import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { typed } from '../../common/contract/call';
import type { Output } from '../../common/outputs';
import type { Run, RunOrigin, RunSummary } from '../../common/runs';
import { isAlive } from '../../system/process-tree';
import type { JsonFiles } from '../storage/json-files';

const summary = z.object({
  id: z.string(),
  toolId: z.string(),
  toolTitle: z.string(),
  scriptHash: z.string(),
  status: z.enum(['queued', 'running', 'stopping', 'ok', 'invalid', 'failed', 'stopped', 'interrupted']),
  startedAt: z.number(),
  duration: z.optional(z.number()),
  typed,
  error: z.optional(z.object({ message: z.string(), stack: z.optional(z.string()) })),
  // The first release stored none of these three.
  warnings: z.optional(z.array(z.string())),
  globals: z.optional(z.array(z.object({ name: z.string(), title: z.string(), text: z.string(), hash: z.string() }))),
  // Any text, so that a run from a host that a later release adds is not taken for damage.
  origin: z.optional(z.custom<RunOrigin>((origin) => typeof origin === 'string')),
  operator: z.optional(z.string()),
  logLines: z.number(),
});
const started = z.extend(summary, { pid: z.number() });
const outputs = z.object({ outputs: z.array(z.custom<Output>((output) => typeof Object(output).kind === 'string')) });

/** The files that describe one run, in its own folder. */
export interface RunRecords {
  begin(run: Run): void;
  finish(run: Run): void;
  /** `running` while another living process is at work on it. */
  summary(): RunSummary | undefined;
  outputs(): Output[];
  isNewer(): boolean;
}

export function runRecords(folder: string, jsonFiles: JsonFiles): RunRecords {
  const startPath = join(folder, 'run.started.json');
  const start = jsonFiles.at(startPath, started);
  const end = jsonFiles.at(join(folder, 'run.json'), summary);
  const results = jsonFiles.at(join(folder, 'outputs.json'), outputs);

  function unfinished(): z.infer<typeof summary> | undefined {
    const begun = start.read();
    if (!begun) return undefined;
    const { pid, ...run } = begun;
    return { ...run, status: pid !== process.pid && isAlive(pid, run.startedAt) ? 'running' : 'interrupted' };
  }

  return {
    begin: (run) => start.writeQuickly({ ...summaryOf(run), pid: process.pid }),
    finish(run) {
      // In this order, a run that reads as finished always has its outputs.
      if (run.outputs.length > 0) results.writeQuickly({ outputs: run.outputs });
      end.writeQuickly(summaryOf(run));
      if (existsSync(startPath)) rmSync(startPath, { force: true });
    },
    summary() {
      // Another process may finish it between the first two reads.
      const run = end.read() ?? unfinished() ?? end.read();
      return run && { ...run, warnings: run.warnings ?? [], globals: run.globals ?? [] };
    },
    outputs: () => results.read()?.outputs ?? [],
    isNewer: () => end.isNewer() || start.isNewer(),
  };
}

function summaryOf(run: Run): RunSummary {
  const { id, toolId, toolTitle, scriptHash, status, startedAt, duration, typed } = run;
  const { error, warnings, globals, origin, operator, logLines } = run;
  return {
    id,
    toolId,
    toolTitle,
    scriptHash,
    status,
    startedAt,
    duration,
    typed,
    error,
    warnings,
    globals,
    origin,
    operator,
    logLines,
  };
}
