import { z } from 'zod';
import { t } from '../../common/messages';
import { withoutColours } from '../../common/terminal-codes';
import { ask, progress, warn } from '../../sdk/current-run';
import { output } from '../../sdk/output';
import { isOutputRequest } from '../../sdk/output-request';
import { createConsoleDecoder } from '../../system/console-text';
import type { Message, PythonProcess } from './python-process';
import { decodeValue, printedResult } from './results';

/** What lib/_toolcrib/run/errors.py says of an exception. */
interface Failure {
  message?: string;
  name?: string;
  stack?: string;
  exitCode?: number;
  /** The module that could not be imported. */
  missing?: string;
  /** Where a file was looked for. */
  folder?: string;
  endedEarly?: boolean;
}

interface Outcome {
  value?: unknown;
  error?: Failure;
  /** A file has changed since the process or the form read it, so nothing was run. */
  stale?: boolean;
  /** The process must not be used again. */
  spent?: boolean;
}

interface Options {
  script: string;
  program: string;
  isCommand: boolean;
}

const quotedLines = 5;
const longestTail = 2000;
/** More than a run shows. */
const mostRemembered = 1000;
/** Where the name to install is not the name to import. */
const packages = new Map(
  Object.entries({
    PIL: 'Pillow',
    cv2: 'opencv-python',
    yaml: 'PyYAML',
    serial: 'pyserial',
    bs4: 'beautifulsoup4',
    sklearn: 'scikit-learn',
    docx: 'python-docx',
    dateutil: 'python-dateutil',
    dotenv: 'python-dotenv',
    win32com: 'pywin32',
  }),
);

/** Sends one request, and connects the script to the current run: its log, progress, warnings and questions. */
export async function perform(
  python: PythonProcess,
  request: object,
  options: Options,
): Promise<{ result: unknown } | 'stale'> {
  const decoders = { stdout: createConsoleDecoder(), stderr: createConsoleDecoder() };
  const tails = { stdout: '', stderr: '' };
  const printed: Buffer[] = [];
  const figures: unknown[] = [];
  let outcome: Outcome | undefined;
  let unanswered: unknown;
  let isBinary = false;
  const warned = new Set<string>();
  const complaints: string[] = [];
  let errorLine = '';

  function log(stream: 'stdout' | 'stderr', text: string): void {
    tails[stream] = (tails[stream] + text).slice(-longestTail);
    if (text) process[stream].write(text);
    if (stream === 'stdout') return;
    const lines = (errorLine + text).split('\n');
    errorLine = (lines.pop() ?? '').slice(0, longestTail);
    for (const line of lines) if (complaints.length < mostRemembered && isComplaint(line)) complaints.push(line);
  }

  async function answer({ prompt, secret }: Message): Promise<void> {
    // click prints its question itself, and so do many scripts.
    const lines = withoutColours(tails.stdout).split('\n');
    const question = `${lines.at(-1)}${String(prompt)}`.trim() || lines.at(-2)?.trim() || t('Type an answer.');
    tails.stdout = lines.at(-1) ? '' : tails.stdout;
    try {
      const text = z.string().min(0);
      python.send({ answer: await ask(question, secret ? text.meta({ widget: 'secret' }) : text) });
    } catch (error) {
      // Not raised in the script, which might catch it and ask again for ever, or go on without the answer.
      unanswered = error;
      await python.end();
    }
  }

  const ending = await python.request(request, {
    onPrinted(stream, bytes) {
      if (stream === 'stdout' && options.isCommand) {
        printed.push(bytes);
        if ((isBinary ||= bytes.includes(0))) return;
      }
      log(stream, decoders[stream].write(bytes));
    },
    onMessage(message) {
      const text = String(message.message);
      if (message.type === 'progress') progress(text, (message.fraction as number | null) ?? undefined);
      if (message.type === 'warn') {
        warn(text);
        if (warned.size < mostRemembered) warned.add(text.trim().split('\n', 1)[0] ?? '');
      }
      if (message.type === 'threadFailed') warn(t('A thread of the script failed: {reason}', { reason: text }));
      if (message.type === 'show') figures.push(output.image(decodeValue(message.value) as Buffer));
      if (message.type === 'outcome') outcome = message as Outcome;
      if (message.type === 'ask') void answer(message);
    },
  });
  for (const stream of ['stdout', 'stderr'] as const) log(stream, decoders[stream].end());
  if ('reply' in ending) outcome = ending.reply as Outcome;
  if (outcome?.stale || outcome?.spent) await python.end();
  if (outcome?.stale) return 'stale';
  if (unanswered) throw unanswered;

  const lastWords = lastLines(tails.stderr.trim() || tails.stdout.trim());
  if (outcome?.error) throw errorOf(outcome.error, lastWords, options);
  if (!('reply' in ending)) {
    const { exitCode, signal } = ending;
    const program = options.script;
    if (exitCode === null)
      throw failure(t('"{program}" was ended by the signal {signal}.', { program, signal: String(signal) }), lastWords);
    if (exitCode !== 0) throw errorOf({ exitCode }, lastWords, options);
    if (!options.isCommand && !outcome) throw errorOf({ endedEarly: true }, lastWords, options);
  }
  // A line that `logging` wrote has been reported already.
  for (const line of [...complaints, errorLine].filter(isComplaint))
    if (![...warned].some((text) => text && line.includes(text))) warn(withoutColours(line).trim());
  const results = options.isCommand
    ? printedResult(Buffer.concat(printed))
    : [decodeValue(outcome?.value) ?? undefined];
  const all = [
    ...results.flatMap((each) => (Array.isArray(each) && each.some(isOutputRequest) ? each : [each])),
    ...figures,
  ];
  return { result: figures.length > 0 || results.length > 1 ? all : results[0] };
}

/** A line of standard error that calls itself a warning or an error. */
function isComplaint(line: string): boolean {
  return /^\W*(warning|error)\s*[:!\]]/i.test(withoutColours(line));
}

/** argparse and click print their usage before an error, which is of no help beside a form. */
function lastLines(printed: string): string {
  const lines = withoutColours(printed).split(/\r?\n/);
  const error = /^usage: /im.test(printed) ? /^(?:.*: error|Error): (.*)/.exec(lines.at(-1) ?? '')?.[1] : undefined;
  return error ?? lines.slice(-quotedLines).join('\n');
}

function errorOf(error: Failure, lastWords: string, { script, program }: Options): Error {
  const { message, name = '', stack, exitCode, missing, folder } = error;
  if (exitCode !== undefined)
    return failure(
      t('"{program}" failed with exit code {code}.', { program: script, code: String(exitCode) }),
      lastWords,
    );
  if (error.endedEarly) return failure(t('"{script}" ended before its function had returned.', { script }), lastWords);
  if (missing) {
    const command = `"${program}" -m pip install ${packages.get(missing) ?? missing}`;
    const advice = t('The Python module "{name}" is missing. If it is a package, install it: {command}', {
      name: missing,
      command,
    });
    return failure(advice, '', stack);
  }
  const place = folder === undefined ? '' : t('It was looked for in the folder "{folder}".', { folder });
  return failure(message || t('{error} was thrown without a message.', { error: name }), place, stack);
}

/** With Python's traceback in place of our own stack. */
function failure(summary: string, more: string, stack?: string): Error {
  return Object.assign(new Error([summary, more].filter(Boolean).join('\n')), { stack });
}
