// The worker thread: the only place where scripts load and run.
import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import type { $ZodType } from 'zod/v4/core';
import { toErrorData } from '../common/errors';
import { installRuntime, type Runtime } from '../sdk/runtime';
import { answerName, createRun, type ActiveRun } from './active-run';
import { globalReader } from './globals';
import { watchSharedState } from './load';
import { markEndOfLog, redirectLogStreams } from './log-streams';
import type { FromWorker, ReplyOf, RequestName, RequestOf, SchemaOwner, ToWorker, WorkerSetup } from './protocol';
import { checkInput, loadChoices, type ReadContext } from './schema';
import { createScripts } from './scripts';

const setup = workerData as WorkerSetup;
const send = (message: FromWorker): void => parentPort?.postMessage(message);
const scripts = createScripts(setup, (files) => send({ type: 'loading', files }));
let stateChanged: (() => boolean) | undefined;
let active: ActiveRun | undefined;

const runtime: Runtime = {
  locale: setup.locale,
  declareGlobal(name, schema) {
    scripts.declareGlobal(name, schema);
    return globalReader(name, schema, setup);
  },
};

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

/** Whatever could call back into the script after its run: timers, child processes, sockets and watchers. */
function lingering(): number {
  const resources = (process as unknown as { getActiveResourcesInfo(): string[] }).getActiveResourcesInfo();
  return resources.filter((kind) => /Timeout|Process|Server|UDP|FSEvent|StatWatcher/.test(kind)).length;
}

const handlers: { [Name in RequestName]: (request: RequestOf<Name>) => Promise<ReplyOf<Name>> } = {
  async describe({ script, keep }) {
    if (keep) return scripts.describe(script, false);
    stateChanged ??= watchSharedState();
    const description = await scripts.describe(script, true);
    // Lets a rejection that nobody handles surface, so that it is blamed on this script.
    await setImmediate();
    return { ...description, spoiled: stateChanged() || lingering() > 0 };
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
    const run = (active = createRun(request, setup, send));
    let before = -1;
    let outcome;
    try {
      const tool = await scripts.tool(request.script, request.exportName);
      before = lingering();
      runtime.run = run.current;
      outcome = await run.perform(tool);
    } catch (error) {
      outcome = { status: 'failed' as const, error: toErrorData(error) };
    }
    run.finish();
    active = runtime.run = undefined;
    markEndOfLog();
    return { ...outcome, reusable: lingering() <= before, usedTemp: existsSync(request.tempFolder) };
  },
  answer: async ({ typed }) => activeRun().answer(typed),
  stop: async () => active?.stop() ?? false,
};

redirectLogStreams();
installRuntime(runtime);

// After an error that nothing caught, the script's state is unknown: the engine ends this runner.
for (const event of ['uncaughtException', 'unhandledRejection']) {
  process.on(event, (error: unknown) => send({ type: 'crash', error: toErrorData(error) }));
}

parentPort?.on('message', async ({ id, name, request }: ToWorker) => {
  try {
    const handle = handlers[name] as (request: unknown) => Promise<unknown>;
    send({ type: 'reply', id, reply: await handle(request) });
  } catch (error) {
    send({ type: 'rejection', id, error: toErrorData(error) });
  }
});
