import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { $ZodType } from 'zod/v4/core';
import type { Issue, Typed } from '../common/fields';
import { t } from '../common/messages';
import { redact, secretSpellings } from '../common/redact';
import type { CurrentRun } from '../system/script-runtime';
import { watchBackground } from './background';
import type { LoadedTool } from './load';
import { readStreams, storeOutputs } from './outputs';
import { throttleProgress } from './progress-throttle';
import type { RunEvent, RunOutcome, RunRequest, WorkerSetup } from './protocol';
import { asFormWork } from './records-access';
import { describeSchema, readInput, type ReadContext } from './schema';
import { ownerOnlyFolder } from '../system/owner-only';

export interface ActiveRun {
  /** What the SDK reaches. */
  current: CurrentRun;
  /** `afterCall` runs as soon as the script has returned or thrown, and again after each wait for its work. */
  perform(tool: Pick<LoadedTool, 'schema' | 'call'>, afterCall: () => void): Promise<RunOutcome>;
  isAsking(): boolean;
  /** Whether the script's function has yet to return or throw. */
  isCalling(): boolean;
  wasStopped(): boolean;
  /** Whether work was given up on, which only the end of the runner ends. */
  leftWork(): boolean;
  /** The schema of the question that is waiting. */
  questionSchema(): $ZodType;
  answer(typed: Typed): Promise<Issue[]>;
  /** Resolves once the engine knows them too. */
  keepSecret(values: string[]): Promise<void>;
  secretsNoted(): void;
  stop(): boolean;
  finish(): void;
}

export const answerName = (): string => t('Answer');
/** In milliseconds: enough for the note that a script writes to a file before it throws. */
const graceAfterError = 1000;

/** `watch` is replaced where the run does not have the process to itself, as in a test. */
export function createRun(
  request: RunRequest,
  setup: WorkerSetup,
  emit: (event: RunEvent) => void,
  watch = watchBackground,
): ActiveRun {
  const controller = new AbortController();
  const progress = throttleProgress((progress) => emit({ type: 'progress', progress }));
  const secrets = [...request.secrets];
  const questions: { schema: $ZodType; show(): void; resolve(value: unknown): void; reject(error: unknown): void }[] =
    [];
  const savedFolder = join(request.tempFolder, '.saved');
  const awaitingNote: (() => void)[] = [];
  const beforeEnd: (() => void)[] = [];
  let asked = 0;
  let signalTaken = false;
  let returned = false;
  const warn = (message: string): void => emit({ type: 'warning', message });
  const background = watch({
    isAsking: () => questions.length > 0,
    onWaiting: () => progress.report(t('Waiting for work that the tool left running'), undefined),
  });

  function made(folder: string): string {
    mkdirSync(folder, ownerOnlyFolder);
    return folder;
  }
  const context: ReadContext = {
    locale: setup.locale,
    uploadsFolder: setup.uploadsFolder,
    typedPathsFolder: setup.typedPathsFolder,
    saveFolder: () => made(savedFolder),
  };

  async function keepSecret(values: string[]): Promise<void> {
    const unknown = values.filter((value) => value !== '' && !secrets.includes(value));
    if (unknown.length === 0) return;
    secrets.push(...unknown);
    emit({ type: 'secrets', secrets: unknown });
    await new Promise<void>((resolve) => awaitingNote.push(resolve));
  }

  /** Resolves once the work that the script did not wait for is done too. */
  async function call(run: () => unknown, afterCall: () => void): Promise<unknown> {
    let limit: number | undefined;
    try {
      return await background.call(run);
    } catch (error) {
      limit = graceAfterError;
      throw error;
    } finally {
      returned = true;
      afterCall();
      await background.settle(limit);
      afterCall();
    }
  }

  function waitingQuestion(): (typeof questions)[number] {
    if (!questions[0]) throw new Error(t('The run is no longer waiting for an answer.'));
    return questions[0];
  }

  return {
    current: {
      live: request.live === true,
      operator: request.operator,
      hideSecrets: (text) => redact(text, secretSpellings(secrets)),
      progress: progress.report,
      warn,
      beforeEnd: (callback) => void beforeEnd.push(callback),
      tempFolder: request.tempFolder,
      tempDir: () => made(request.tempFolder),
      get signal() {
        signalTaken = true;
        return controller.signal;
      },
      ask: (message, schema) =>
        new Promise((resolve, reject) => {
          if (!request.attended) throw new Error(t('Nobody is there to answer this question: {message}', { message }));
          controller.signal.throwIfAborted();
          const { form } = describeSchema(schema, { locale: setup.locale, name: answerName() });
          const show = (): void => emit({ type: 'question', question: { number: asked++, message, form } });
          // Questions asked side by side are shown one after another.
          if (questions.push({ schema, show, resolve, reject }) === 1) show();
        }),
    },

    async perform(tool, afterCall) {
      const input = await asFormWork(() =>
        readInput(tool.schema, request.input, { ...context, tables: request.tables }),
      );
      if (!input.ok) return { status: 'invalid', issues: input.issues };
      await keepSecret(input.secrets);
      emit({ type: 'accepted', typed: input.typed });
      const calledAt = Date.now();
      const result = await call(async () => readStreams(await tool.call(input.value), request.tempFolder), afterCall);
      const extraFiles = existsSync(savedFolder) ? readdirSync(savedFolder).map((name) => join(savedFolder, name)) : [];
      const { runFolder, tempFolder } = request;
      const outputs = await storeOutputs(result, {
        runFolder,
        tempFolder,
        uploadsFolder: setup.uploadsFolder,
        calledAt,
        extraFiles,
        secrets: secretSpellings(secrets),
      });
      // Storing a returned stream sets more work going.
      await background.settle();
      afterCall();
      for (const callback of beforeEnd) callback();
      for (const { warning } of background.unfinished()) if (warning) warn(warning());
      if (Number(background.exitCode() ?? 0) !== 0)
        warn(
          t('The script set exit code {code}, which means that something went wrong.', {
            code: String(background.exitCode()),
          }),
        );
      return { status: 'ok', outputs };
    },

    isAsking: () => questions.length > 0,
    isCalling: () => !returned,
    wasStopped: () => controller.signal.aborted,
    leftWork: () => background.unfinished().length > 0,
    keepSecret,
    secretsNoted: () => awaitingNote.shift()?.(),
    questionSchema: () => waitingQuestion().schema,

    async answer(typed) {
      const question = waitingQuestion();
      const input = await asFormWork(() => readInput(question.schema, { typed }, { ...context, name: answerName() }));
      if (!input.ok) return input.issues;
      await keepSecret(input.secrets);
      if (questions[0] !== question) return [];
      questions.shift();
      emit({ type: 'answered' });
      questions[0]?.show();
      question.resolve(input.value);
      return [];
    },

    stop() {
      const worthWaiting = signalTaken || questions.length > 0;
      controller.abort();
      for (const { reject } of questions.splice(0)) reject(controller.signal.reason);
      return worthWaiting;
    },

    finish: progress.cancel,
  };
}
