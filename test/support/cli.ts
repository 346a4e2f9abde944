import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { dist, tempFolder } from './folders';
import { environment } from './hosts';

export interface CliOptions {
  home?: string;
  cwd?: string;
  env?: Record<string, string>;
  stdin?: string;
  /** What starts the command line, in place of Node on dist/cli.js. */
  program?: string[];
}

/** Starts `toolcrib`. `printed` fills as it writes, and `ended` resolves once it has exited. */
export function startCli(args: string[], { home = tempFolder(), cwd = home, env, stdin, program }: CliOptions = {}) {
  const [command, ...before] = program ?? [process.execPath, join(dist, 'cli.js')];
  const child = spawn(command, [...before, ...args], { cwd, env: environment({ home, env }) });
  if (stdin !== undefined) child.stdin.end(stdin);
  const printed = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (printed.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (printed.stderr += text));
  const ended = new Promise<typeof printed & { code: number | null; json(): any }>((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (code) => resolve({ ...printed, code, json: () => JSON.parse(printed.stdout) }));
  });
  return { child, printed, ended };
}

export const cli = (args: string[], options?: CliOptions) => startCli(args, options).ended;
