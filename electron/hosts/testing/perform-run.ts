// One run, made of the runner's own validation and output code and the engine's own state of a run.
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { $ZodType } from 'zod/v4/core';
import type { Issue } from '../../common/fields';
import { secretsIn } from '../../common/form-values';
import { t } from '../../common/messages';
import type { Run } from '../../common/runs';
import { toPublicResult, type PublicResult } from '../../engine/public-result';
import { createDeadline, timedOut } from '../../engine/runs/deadline';
import { createRunState, type JobResult } from '../../engine/runs/run-state';
import { createRun } from '../../runner/active-run';
import { createGlobals } from '../../runner/globals';
import type { LoadedTool } from '../../runner/load/loaded-tool';
import type { RunEvent, RunRequest, WorkerSetup } from '../../runner/protocol';
import { describeSchema, readValueSync, typedFromValue } from '../../runner/schema';
import { scriptError } from '../../runner/script-error';
import { limitWarnings } from '../../runner/warning-limit';
import { watchOwnWork } from './own-work';
import { remove, scratchFolder } from './scratch';
import { declaredGlobals, inTestRun, readWhileLoading, setupWith, type TestRun } from './test-runtime';

export type TestedTool = Pick<LoadedTool, 'schema' | 'call'> & { timeout?: number };

interface Options {
  operator?: string;
  globals?: Record<string, unknown>;
  answers?: readonly unknown[] | Record<string, unknown>;
}

export async function performRun(tool: TestedTool, json: unknown, options: Options): Promise<PublicResult> {
  const { typed, refusal } = readGlobals(options.globals ?? {});
  if (refusal) return { status: 'invalid', outputs: [], issues: [], warnings: [], error: { message: refusal } };
  const setup = setupWith(typed);
  const globals = createGlobals(setup);
  const readers = new Map([...declaredGlobals].map(([name, schema]) => [schema, globals.declare(name, schema)]));
  const state = createRunState({ ...newRun(), operator: options.operator }, () => {});
  const { form } = describeSchema(tool.schema, setup);
  state.keepSecret([...globals.secrets(), ...secretsIn(form, json)]);

  const folder = join(scratchFolder(), state.run.id);
  const [runFolder, tempFolder] = [join(folder, 'run'), join(folder, 'temp')];
  const request: RunRequest = {
    script: '',
    exportName: '',
    input: { json },
    runFolder,
    tempFolder,
    attended: false,
    operator: options.operator,
    secrets: [...state.secrets],
  };
  const work = watchOwnWork();
  const run = createRun(request, setup, limitWarnings(onEvent), () => work);
  const nextAnswer = answerSource(options.answers ?? []);
  const waitingAnswers: unknown[] = [];
  const deadline = createDeadline(() => fail(timedOut(tool.timeout ?? 0)));
  let end: (result: JobResult) => void = () => {};
  const ended = new Promise<JobResult>((resolve) => (end = resolve));

  function fail(message: string): void {
    end({ outcome: { status: 'failed', error: { message } } });
    run.stop();
  }

  function onEvent(event: RunEvent): void {
    state.receive(event);
    if (event.type === 'secrets') queueMicrotask(run.secretsNoted);
    if (event.type === 'accepted') deadline.set(tool.timeout);
    if (event.type !== 'question') return;
    const refuse = (reason: string): void => fail(`The answer to "${event.question.message}" is refused: ${reason}`);
    run.answer(typedFromValue(run.questionSchema(), waitingAnswers.shift(), setup.locale)).then(
      (issues) => issues.length > 0 && refuse(messagesOf(issues)),
      (error: unknown) => refuse(scriptError(error).message),
    );
  }

  const context: TestRun = {
    current: Object.assign(Object.create(run.current), {
      ask(message: string, schema: $ZodType) {
        const answer = nextAnswer(message);
        waitingAnswers.push(...answer);
        request.attended = answer.length > 0;
        return run.current.ask(message, schema);
      },
    }),
    readGlobal(name, schema) {
      const read = readers.get(schema) ?? globals.declare(name, schema);
      readers.set(schema, read);
      return read();
    },
    exit(code) {
      const message = t('The script called process.exit({code}) before it had finished.', { code: String(code) });
      fail(message);
      throw new Error(message);
    },
  };

  try {
    inTestRun(context, () => run.perform(tool, () => {})).then(
      (outcome) => end({ outcome }),
      (error: unknown) => end({ outcome: { status: 'failed', error: scriptError(error) } }),
    );
    state.finish(await ended, () => undefined);
    return await toPublicResult(state.run, runFolder, false);
  } finally {
    context.current = undefined;
    deadline.pause();
    run.finish();
    work.close();
    remove(tempFolder);
  }
}

/** As for `--global`, a misspelt name or a bad value makes the run invalid. */
function readGlobals(values: Record<string, unknown>): { typed: WorkerSetup['globals']; refusal?: string } {
  const { locale } = setupWith([]);
  const typed: WorkerSetup['globals'] = [];
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined) continue;
    if (readWhileLoading.has(name))
      throw new TypeError(
        `"${name}" was read as its script loaded, so a test cannot set it. Read .value inside the tool.`,
      );
    const schema = declaredGlobals.get(name);
    const known = [...declaredGlobals.keys()].join(', ');
    if (!schema)
      return {
        typed,
        refusal: `There is no global "${name}". ${known ? `The globals are: ${known}` : 'There are none.'}`,
      };
    const text = typedFromValue(schema, value, locale);
    const result = readValueSync(schema, text, { locale, name });
    if (!result.ok) return { typed, refusal: `The global ${name}: ${messagesOf(result.issues)}` };
    typed.push([name, text]);
  }
  return { typed };
}

/** Gives the answer to each question as a list of one, or an empty list where there is none. */
function answerSource(answers: NonNullable<Options['answers']>): (question: string) => unknown[] {
  if (!Array.isArray(answers))
    return (question) => (Object.hasOwn(answers, question) ? [Reflect.get(answers, question)] : []);
  const left: unknown[] = [...answers];
  return () => left.splice(0, 1);
}

function messagesOf(issues: Issue[]): string {
  return issues.map(({ message }) => message).join('\n');
}

function newRun(): Run {
  const tool = { toolId: '', toolTitle: '', scriptHash: '' };
  const lists = { outputs: [], issues: [], warnings: [], globals: [] };
  return { id: randomUUID(), status: 'running', startedAt: Date.now(), typed: {}, logLines: 0, ...tool, ...lists };
}
