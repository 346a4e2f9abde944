// The worker thread: the only place where scripts load and run.
import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { workerData, type MessagePort } from 'node:worker_threads';
import type { $ZodType } from 'zod/v4/core';
import { toErrorData } from '../common/errors';
import { setLanguage } from '../common/messages';
import type { ErrorData } from '../common/runs';
import { installRuntime, type Runtime } from '../system/script-runtime';
import { answerName, createRun, type ActiveRun } from './active-run';
import { createGlobals } from './globals';
import { lingering, noteBuiltIns, trackIntervals, type BuiltIns } from './leftovers';
import { watchSharedState } from './load';
import { markEndOfLog, redirectLogStreams } from './log-streams';
import type { FromWorker, ReplyOf, RequestName, RequestOf, SchemaOwner, ToWorker, WorkerSetup } from './protocol';
import { checkInput, loadChoices, type ReadContext } from './schema';
import { createScripts } from './scripts';
import { limitWarnings } from './warning-limit';

const { setup, port } = workerData as { setup: WorkerSetup; port: MessagePort };
setLanguage(setup.language);
const send = (message: FromWorker): void => port.postMessage(message);
const scripts = createScripts(setup, (files) => send({ type: 'loading', files }));
const globals = createGlobals(setup);
let builtIns: BuiltIns | undefined;
let active: ActiveRun | undefined;

const runtime: Runtime = {
  locale: setup.locale,
  declareGlobal(name, schema) {
    scripts.declareGlobal(name, schema);
    return globals.declare(name, schema);
  },
};

/** Without the frames of Toolcrib and of Node, which would bury the author's own. */
function scriptError(thrown: unknown): ErrorData {
  const { message, stack } = toErrorData(thrown);
  const isOurs = (line: string): boolean =>
    /^\s+at /.test(line) && (line.includes(__dirname) || line.includes('node:internal'));
  return {
    message,
    stack: stack
      ?.split('\n')
      .filter((line) => !isOurs(line))
      .join('\n'),
  };
}

function activeRun(): ActiveRun {
  if (!active) throw new Error('The run has already ended.');
  return active;
}

async function schemaOf(owner: SchemaOwner): Promise<[$ZodType, ReadContext]> {
  const context = { locale: setup.locale, uploadsFolder: setup.uploadsFolder };
  if (owner === 'question') return [activeRun().questionSchema(), { ...context, name: answerName }];
  if ('global' in owner)
    return [await scripts.globalSchema(owner.script, owner.global), { ...context, name: owner.global }];
  return [(await scripts.tool(owner.script, owner.exportName)).schema, context];
}

const handlers: { [Name in RequestName]: (request: RequestOf<Name>) => Promise<ReplyOf<Name>> } = {
  async describe({ script, keep }) {
    if (keep) return scripts.describe(script, false);
    const description = await scripts.describe(script, true);
    // Lets a rejection that nobody handles surface, so that it is blamed on this script.
    await setImmediate();
    return { ...description, spoiled: isSpoiled() };
  },
  async check({ owner, typed }) {
    const [schema, context] = await schemaOf(owner);
    return checkInput(schema, typed, context);
  },
  async choices({ owner, typed, path }) {
    const [schema, context] = await schemaOf(owner);
    return loadChoices(schema, typed, path, context);
  },
  async run(request) {
    const run = (active = createRun(request, setup, limitWarnings(send)));
    let before = -1;
    let outcome;
    try {
      const tool = await scripts.tool(request.script, request.exportName);
      await run.keepSecret(globals.secrets());
      globals.reportReads((global) => send({ type: 'global', global }));
      before = lingering();
      runtime.run = run.current;
      // What the script changed as it loaded, such as a polyfill, is part of it.
      const { restore } = (builtIns ??= noteBuiltIns());
      outcome = await run.perform(tool, restore);
    } catch (error) {
      outcome = { status: 'failed' as const, error: scriptError(error) };
    }
    run.finish();
    active = runtime.run = undefined;
    markEndOfLog();
    port.ref();
    // A stream ends only once, so the next run would wait for ever for the end of standard input.
    const reusable = lingering() <= before && !builtIns?.werePatched() && !process.stdin.readableEnded;
    return { ...outcome, reusable, usedTemp: existsSync(request.tempFolder) };
  },
  answer: async ({ typed }) => activeRun().answer(typed),
  secretsNoted: async () => active?.secretsNoted(),
  stop: async () => active?.stop() ?? false,
};

redirectLogStreams();
trackIntervals();
installRuntime(runtime);
const stateChanged = watchSharedState();
const isSpoiled = (): boolean => stateChanged() || lingering() > 0;

// After an error that nothing caught, the script's state is unknown: the engine ends this runner.
for (const event of ['uncaughtException', 'unhandledRejection']) {
  process.on(event, (error: unknown) => send({ type: 'crash', error: scriptError(error) }));
}

// A question asked with readline is never settled by end-of-file. Node would exit once nothing else is left to do.
process.stdin.once('end', () => active && port.unref());
process.on('beforeExit', () => {
  port.ref();
  const message = 'The script is waiting for keyboard input, which a tool does not get. Use a field or ask() instead.';
  if (active && !active.isAsking()) send({ type: 'crash', error: { message } });
});

port.on('message', async ({ id, name, request }: ToWorker) => {
  try {
    const handle = handlers[name] as (request: unknown) => Promise<unknown>;
    send({ type: 'reply', id, reply: await handle(request) });
  } catch (error) {
    send({ type: 'rejection', id, error: scriptError(error) });
  }
});
