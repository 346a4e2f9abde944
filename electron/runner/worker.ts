// The only place where scripts load and run: in a worker thread, or for those that need it on the runner's main thread.
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { $ZodType } from 'zod/v4/core';
import { setAuthorTexts } from '../common/author-texts';
import { setLanguage, t } from '../common/messages';
import { runnerVariable } from '../system/process-tree';
import { installRuntime, type Runtime } from '../system/script-runtime';
import { answerName, createRun, type ActiveRun } from './active-run';
import { CleanExit, hasUsedSerialPort, leaveOpen, lingering, mayHavePrograms, trackBackground } from './background';
import { noteBuiltIns, type BuiltIns } from './built-ins';
import { takeConnection } from './connection';
import { createGlobals } from './globals';
import { prepareForDebugger, watchSharedState } from './load';
import { markEndOfLog, redirectLogStreams } from './log-streams';
import { keepSerialPortOutOfWorker, NeedsMainThread } from './main-thread';
import { followNetworkSettings } from './network';
import type { EndedWell, FromWorker, ReplyOf, RequestName, RequestOf, SchemaOwner, ToWorker } from './protocol';
import { asFormWork, recordsAccess } from './records-access';
import { checkInput, loadChoices, previewTable, type ReadContext } from './schema';
import { scriptError } from './script-error';
import { createScripts } from './scripts';
import { limitWarnings } from './warning-limit';
import { currentFolder } from './working-folder';

const { setup, port } = takeConnection();
setLanguage(setup.language);
setAuthorTexts(setup.authorTexts);
const send = (message: FromWorker): void => port.postMessage(message);
const scripts = createScripts(setup, (files) => send({ type: 'loading', files }));
const globals = createGlobals(setup);
let builtIns: BuiltIns | undefined;
let active: ActiveRun | undefined;
/** Found while no run's log was there to take them. */
const networkProblems: string[] = [];

const runtime: Runtime = {
  locale: setup.locale,
  records: setup.records && recordsAccess(setup.records),
  declareGlobal(name, schema) {
    scripts.declareGlobal(name, schema);
    return globals.declare(name, schema);
  },
};

function activeRun(): ActiveRun {
  if (!active) throw new Error(t('The run has already ended.'));
  return active;
}

async function schemaOf(owner: SchemaOwner): Promise<[$ZodType, ReadContext]> {
  const context = {
    locale: setup.locale,
    uploadsFolder: setup.uploadsFolder,
    typedPathsFolder: setup.typedPathsFolder,
  };
  if (owner === 'question') return [activeRun().questionSchema(), { ...context, name: answerName() }];
  if ('global' in owner)
    return [await scripts.globalSchema(owner.script, owner.global), { ...context, name: owner.global }];
  return [(await scripts.tool(owner.script, owner.exportName)).schema, context];
}

function endWell(): EndedWell {
  const leftOpen = leaveOpen();
  return { leftOpen, mark: (process.env[runnerVariable] = randomUUID()) };
}

const handlers: { [Name in RequestName]: (request: RequestOf<Name>) => Promise<ReplyOf<Name>> } = {
  async describe({ script, keep }) {
    if (keep) return scripts.describe(script, false);
    const folder = currentFolder();
    const description = await scripts.describe(script, true);
    // Lets a rejection that nobody handles surface, so that it is blamed on this script.
    await setImmediate();
    return {
      ...description,
      spoiled: stateChanged() || lingering() > 0 || hasUsedSerialPort() || currentFolder() !== folder,
    };
  },
  async check({ owner, typed }) {
    const [schema, context] = await schemaOf(owner);
    return asFormWork(() => checkInput(schema, typed, context));
  },
  async choices({ owner, typed, path, tables }) {
    const [schema, context] = await schemaOf(owner);
    return asFormWork(() => loadChoices(schema, typed, path, { ...context, tables }));
  },
  async previewTable({ owner, typed, path, tables }) {
    const [schema, context] = await schemaOf(owner);
    return asFormWork(() => previewTable(schema, typed, path, { ...context, tables }));
  },
  async run(request) {
    const run = (active = createRun(request, setup, limitWarnings(send)));
    let before = -1;
    let folder: string | undefined;
    let outcome;
    try {
      const tool = await scripts.tool(request.script, request.exportName);
      await run.keepSecret(globals.secrets());
      globals.reportReads((global) => send({ type: 'global', global }));
      for (const problem of networkProblems) console.error(problem);
      before = lingering();
      folder = currentFolder();
      runtime.run = run.current;
      // What the script changed as it loaded, such as a polyfill, is part of it.
      const { restore } = (builtIns ??= noteBuiltIns());
      outcome = await run.perform(tool, restore);
    } catch (error) {
      if (error instanceof NeedsMainThread) {
        active = undefined;
        throw error;
      }
      outcome = { status: 'failed' as const, error: scriptError(error) };
    }
    run.finish();
    active = runtime.run = undefined;
    markEndOfLog();
    port.ref();
    const endedWell = outcome.status === 'ok' && !run.wasStopped() ? endWell() : undefined;
    const reusable =
      lingering() <= before &&
      !run.leftWork() &&
      // Programs that were left open are safe from the next Stop once their runner has gone; others end with it.
      (endedWell ? endedWell.leftOpen.length === 0 : !mayHavePrograms()) &&
      !builtIns?.werePatched() &&
      currentFolder() === folder &&
      // A stream ends only once, so the next run would wait for ever for the end of standard input.
      !process.stdin.readableEnded;
    return { ...outcome, reusable, endedWell, usedTemp: existsSync(request.tempFolder) };
  },
  answer: async ({ typed }) => activeRun().answer(typed),
  secretsNoted: async () => active?.secretsNoted(),
  stop: async () => active?.stop() ?? false,
};

redirectLogStreams();
trackBackground((program) => send({ type: 'program', program }));
keepSerialPortOutOfWorker();
followNetworkSettings((problem) => (active ? console.error(problem) : networkProblems.push(problem)));
installRuntime(runtime);
if (setup.inspectPort !== undefined) prepareForDebugger();
const stateChanged = watchSharedState();

// After an error that nothing caught, the script's state is unknown: the engine ends this runner.
for (const event of ['uncaughtException', 'unhandledRejection']) {
  process.on(
    event,
    (error: unknown) => error instanceof CleanExit || send({ type: 'crash', error: scriptError(error) }),
  );
}

// A question asked with readline is never settled by end-of-file. Node would exit once nothing else is left to do.
process.stdin.once('end', () => active?.isCalling() && port.unref());
process.on('beforeExit', () => {
  port.ref();
  if (!active?.isCalling() || active.isAsking()) return;
  const message = t(
    'The script is waiting for keyboard input, which a tool does not get. Use a field or ask() instead.',
  );
  send({ type: 'crash', error: { message } });
});

port.on('message', async ({ id, name, request }: ToWorker) => {
  try {
    const handle = handlers[name] as (request: unknown) => Promise<unknown>;
    send({ type: 'reply', id, reply: await handle(request) });
  } catch (error) {
    if (error instanceof NeedsMainThread) send({ type: 'needsMainThread', id });
    else send({ type: 'rejection', id, error: scriptError(error) });
  }
});
