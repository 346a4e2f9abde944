// What `stdio: 'inherit'` means for a program that a script starts: its output goes to the run's log.
import childProcess, { type SpawnSyncOptions } from 'node:child_process';
import { syncBuiltinESMExports } from 'node:module';

type Targets = Map<number, NodeJS.WriteStream>;

/** `stdio` as an array, and which of its entries lead to which of the log's streams. */
export function logTargets(given: unknown): { stdio: unknown[]; targets: Targets } {
  const entries: unknown[] = Array.isArray(given) ? given : Array(3).fill(given ?? 'pipe');
  const streams = [undefined, process.stdout, process.stderr];
  const targets: Targets = new Map();
  const stdio = entries.map((entry, index) => {
    // A runner has no standard input.
    if (index === 0) return entry === 'inherit' || entry === 0 || entry === process.stdin ? 'ignore' : entry;
    const descriptor =
      entry === 'inherit' ? index : typeof entry === 'number' ? entry : streams.indexOf(entry as never);
    const target = streams[descriptor];
    if (target) targets.set(index, target);
    // By number, because in a worker thread `process.stdout` has no descriptor and Node would refuse it.
    return target ? descriptor : entry;
  });
  return { stdio, targets };
}

export function withPipes(stdio: unknown[], targets: Targets): unknown[] {
  return stdio.map((entry, index) => (targets.has(index) ? 'pipe' : entry));
}

/**
 * The app has no console, so Windows opens one for a program that inherits its output. The synchronous functions get
 * pipes instead, and what the program printed is logged when it has ended.
 */
export function keepConsolesHidden(): void {
  const { spawnSync } = childProcess;
  for (const name of ['spawnSync', 'execSync', 'execFileSync'] as const) {
    const wrapped = new Proxy(childProcess[name], {
      apply(original, self, values: unknown[]) {
        const given = values.slice(1).find((each) => typeof each === 'object' && each && !Array.isArray(each));
        const { stdio, targets } = logTargets((given as SpawnSyncOptions | undefined)?.stdio);
        if (targets.size === 0) return Reflect.apply(original, self, values);
        const options = {
          ...(given as object),
          stdio: withPipes(stdio, targets),
          maxBuffer: Infinity,
        } as SpawnSyncOptions;
        const [command, args] = [String(values[0]), Array.isArray(values[1]) ? values[1] : []];
        const shell = name === 'execSync' ? options.shell || true : options.shell;
        const input = typeof options.input === 'string' ? Buffer.from(options.input) : options.input;
        const raw = spawnSync(command, args, { ...options, shell, input, encoding: 'buffer' });
        const { encoding } = options;
        const output = (raw.output ?? []).map((bytes, index) => {
          if (bytes) targets.get(index)?.write(bytes);
          if (!bytes || targets.has(index)) return null;
          return encoding && encoding !== 'buffer' ? bytes.toString(encoding) : bytes;
        });
        const result = { ...raw, output, stdout: output[1] ?? null, stderr: output[2] ?? null };
        if (name === 'spawnSync') return result;
        if (!raw.error && raw.status === 0) return result.stdout;
        throw Object.assign(raw.error ?? new Error(`Command failed: ${[command, ...args].join(' ')}`), result);
      },
    });
    Object.assign(childProcess, { [name]: wrapped });
  }
  syncBuiltinESMExports();
}
