// `toolcrib/testing`. A tool runs in the test's own process, so that the test's mocks apply to it.
import type { PublicOutput } from '../../common/outputs';
import { declaredOptions, declaredTool } from '../../runner/load/declared-tool';
import { collecting, type AnyFunction } from '../../runner/load/loaded-tool';
import { performRun, type TestedTool } from './perform-run';
import { testSession } from './session';

/** A run as `toolcrib run --json` prints it. */
export interface RunResult {
  status: 'ok' | 'invalid' | 'failed' | 'stopped';
  outputs: PublicOutput[];
  /** Why the input is invalid. */
  issues: { path: (string | number)[]; message: string }[];
  warnings: string[];
  operator?: string;
  error?: { message: string };
}

export interface RunToolOptions {
  /** Values by name, for this run only. A global that is not given has its default. */
  globals?: Record<string, unknown>;
  /** For `ask`: in the order of the questions, or by the text of each. A question without one fails the run. */
  answers?: readonly unknown[] | Record<string, unknown>;
  /** What `currentOperator()` gives. */
  operator?: string;
}

/**
 * Runs a tool as the command line does, and resolves to the run's JSON, also where the run is invalid or fails.
 * `input` holds the fields, as for `--input`. Nothing is kept in history; output files last until the process ends.
 */
export async function runTool(
  tool: (...values: never[]) => unknown,
  input: object = {},
  options: RunToolOptions = {},
): Promise<RunResult> {
  const unknown = Object.keys(options).find((name) => !['globals', 'answers', 'operator'].includes(name));
  if (unknown)
    throw new TypeError(`runTool() has no option "${unknown}". Its options are globals, answers and operator.`);
  return performRun(toolOf(tool), input, options);
}

function toolOf(value: unknown): TestedTool {
  if (typeof value !== 'function')
    throw new TypeError('runTool() takes the tool itself, imported from its script: runTool(quote, { minutes: 20 }).');
  const options = declaredOptions(value as AnyFunction);
  if (options) {
    const { schema, call, timeout } = declaredTool(options);
    return { schema, call: collecting(call), timeout };
  }
  const session = testSession();
  if (!session)
    throw new TypeError(
      'The form of a plain or paired function is read from its script, so its test needs "toolcrib test". ' +
        'Under another test runner, runTool() takes what tool() returns.',
    );
  return session.findTool(value as AnyFunction);
}
