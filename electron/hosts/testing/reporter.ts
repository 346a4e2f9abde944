// Words the events of node:test. Its own reporters differ between versions of Node, and name lines of compiled code.
import { readFileSync } from 'node:fs';
import { messageOf } from '../../common/errors';
import { scriptFrames } from '../../runner/load/modules/stack-traces';
import { nameInFolder } from '../../system/script-paths';
import { decodeSource } from '../../system/source-text';
import type { TestTotals } from '../../system/test-files';

export interface TestEvent {
  type: string;
  data: {
    name?: string;
    nesting?: number;
    message?: string;
    skip?: unknown;
    todo?: unknown;
    details?: { type?: string; error?: { failureType?: string; cause?: unknown } };
  };
}

export interface Reporter {
  totals: TestTotals;
  /** What to print for an event, if anything. */
  describe(event: TestEvent): string;
}

const ownCounts = /^(tests|suites|pass|fail|cancelled|skipped|todo|duration_ms) [\d.]+$/;

export function createReporter(folder: string): Reporter {
  const totals = { passed: 0, failed: 0, skipped: 0 };
  /** The names of the tests that are open, outermost first, and whether each has had tests inside it. */
  const open: { name: string; isGroup: boolean }[] = [];

  function explain(thrown: unknown): string {
    const frames = scriptFrames(String(Object(thrown).stack));
    const places = [...new Set(frames.map(({ file, line }) => `at ${nameInFolder(folder, file)}:${line}`))];
    if (frames[0]) places[0] += `  ${lineOf(frames[0].file, frames[0].line)}`;
    // Node quotes the expression from the author's file, at its place in the compiled code.
    const message = messageOf(thrown).replace(/^(The expression evaluated to a falsy value):.*/s, '$1.');
    return [message.trimEnd(), ...places].join('\n');
  }

  function result(passed: boolean, { name = '', nesting = 0, skip, todo, details }: TestEvent['data']): string {
    const isGroup = open[nesting]?.isGroup || details?.type === 'suite';
    const title = [...open.slice(0, nesting).map((each) => each.name), name].join(' > ');
    open.length = Math.min(open.length, nesting);
    if ((skip ?? todo ?? false) !== false) {
      totals.skipped += 1;
      return `  skip  ${title}\n`;
    }
    const { error } = details ?? {};
    if (isGroup && (passed || error?.failureType === 'subtestsFailed')) return '';
    totals[passed ? 'passed' : 'failed'] += 1;
    return passed ? `  ok    ${title}\n` : `  FAIL  ${title}\n${indented(explain(rootCause(error)))}`;
  }

  return {
    totals,
    describe({ type, data }) {
      const { name = '', nesting = 0, message = '' } = data;
      if (type === 'test:pass' || type === 'test:fail') return result(type === 'test:pass', data);
      if (type === 'test:start') {
        for (const outer of open.slice(0, nesting)) outer.isGroup = true;
        open.splice(nesting, Infinity, { name, isGroup: false });
      }
      if (type !== 'test:diagnostic' || ownCounts.test(message)) return '';
      // This is the only word that Node gives of an error that was thrown after its test had ended.
      if (nesting > 0 || !/asynchronous activity/.test(message)) return indented(message);
      totals.failed += 1;
      return `  FAIL  ${message}\n`;
    },
  };
}

export function indented(text: string): string {
  return `${text.replace(/^(?=.)/gm, '        ')}\n`;
}

/** Node wraps what a test or a hook threw in an error of its own. */
function rootCause(error: unknown): unknown {
  const { code, cause } = Object(error) as { code?: unknown; cause?: unknown };
  return code === 'ERR_TEST_FAILURE' && cause !== undefined ? rootCause(cause) : error;
}

function lineOf(file: string, line: number): string {
  try {
    return (decodeSource(readFileSync(file)).text.split('\n')[line - 1] ?? '').trim().slice(0, 120);
  } catch {
    return '';
  }
}
