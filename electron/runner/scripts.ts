import { isMainThread } from 'node:worker_threads';
import type { $ZodType } from 'zod/v4/core';
import { messageOf } from '../common/errors';
import { withoutSecrets } from '../common/form-values';
import { t } from '../common/messages';
import { loadScript, type LoadedScript, type LoadedTool } from './load';
import { importsSerialPort, NeedsMainThread, serialPortRefusals } from './main-thread';
import type { Description, FileDigests, WorkerSetup } from './protocol';
import { asFormWork, noteUseOfRecords } from './records-access';
import { describeSchema, typedFromValue } from './schema';

interface Script extends LoadedScript {
  globals: Map<string, $ZodType>;
  usesSerialPort: boolean;
  usesRecords: boolean;
}

type Purpose = 'scan' | 'tool' | 'global';

export interface Scripts {
  /** Notes a `globalVariable` call for the script that is loading. */
  declareGlobal(name: string, schema: $ZodType): void;
  /** With `reload`, the script is evaluated again and not kept: that is how a shared scanner works. */
  describe(script: string, reload: boolean): Promise<Description>;
  tool(script: string, exportName: string): Promise<LoadedTool>;
  globalSchema(script: string, name: string): Promise<$ZodType>;
}

export function createScripts(setup: WorkerSetup, onScanning: (files: FileDigests) => void): Scripts {
  const kept = new Map<string, Promise<Script>>();
  let declared = new Map<string, $ZodType>();
  let lastLoad: Promise<unknown> = Promise.resolve();

  // One at a time, so that each declaration belongs to exactly one script.
  function load(script: string, purpose: Purpose): Promise<Script> {
    const loading = lastLoad.then(async () => {
      const globals = (declared = new Map());
      if (script.endsWith('.py')) {
        const { loadPythonScript } = await import('./python');
        const loaded = await loadPythonScript(script, setup, purpose === 'scan');
        return { ...loaded, globals, usesSerialPort: false, usesRecords: false };
      }
      const refusals = serialPortRefusals();
      let usesSerialPort = false;
      let usesRecords = false;
      let mustMove = false;
      const loaded = await loadScript(script, setup, ({ files, specifiers, texts }) => {
        usesSerialPort = importsSerialPort(specifiers);
        usesRecords = noteUseOfRecords(texts);
        // Only evaluating it would tell for sure, and that is what may crash a worker. A tool's runner has been told.
        const mayAsk = purpose !== 'tool' && texts.some((text) => /\bmainThread\b/.test(text));
        mustMove = !isMainThread && (usesSerialPort || mayAsk);
        if (mustMove) throw new NeedsMainThread();
        if (purpose === 'scan') onScanning(files);
      });
      declared = new Map();
      if (mustMove || serialPortRefusals() > refusals) throw new NeedsMainThread();
      return { ...loaded, globals, usesSerialPort, usesRecords };
    });
    lastLoad = loading.catch(() => {});
    return loading;
  }

  function loadOnce(script: string, purpose: Purpose = 'tool'): Promise<Script> {
    const loading = kept.get(script) ?? load(script, purpose);
    kept.set(script, loading);
    return loading;
  }

  return {
    declareGlobal: (name, schema) => void declared.set(name, schema),
    describe: async (script, reload) => {
      const loaded = await (reload ? load(script, 'scan') : loadOnce(script));
      return asFormWork(() => describe(script, loaded, setup));
    },
    async tool(script, exportName) {
      const loaded = await loadOnce(script);
      const tool = loaded.tools.find(({ details }) => details.exportName === exportName);
      if (tool?.details.mainThread && !isMainThread) throw new NeedsMainThread();
      return tool ?? missing(script, loaded, exportName);
    },
    async globalSchema(script, name) {
      const loaded = await loadOnce(script, 'global');
      return loaded.globals.get(name) ?? missing(script, loaded, name);
    },
  };
}

function missing(script: string, { problems: [problem] }: Script, name: string): never {
  throw new Error(
    problem
      ? t('{file} did not load: {reason}', { file: problem.file, reason: problem.message })
      : t('{script} no longer has "{name}".', { script, name }),
  );
}

function describe(script: string, loaded: Script, { locale }: WorkerSetup): Description {
  const description: Description = { tools: [], globals: [], problems: [...loaded.problems], files: loaded.files };
  if (loaded.usesRecords) description.usesRecords = true;
  // A default or a lazy schema is the script's code too, and may throw.
  function attempt(name: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      description.problems.push({ file: script, line: null, message: `${name}: ${messageOf(error)}` });
    }
  }
  for (const { details, schema, presets, sample } of loaded.tools) {
    attempt(details.exportName, () => {
      const { form, inputSchema, warnings } = describeSchema(schema, { locale });
      description.tools.push({
        ...details,
        mainThread: loaded.usesSerialPort || details.mainThread,
        form,
        inputSchema,
        warnings: [...details.warnings, ...warnings],
        sample: sample === undefined ? undefined : withoutSecrets(form, typedFromValue(schema, sample, locale)),
        presets: Object.entries(presets).map(([name, value]) => ({
          name,
          typed: withoutSecrets(form, typedFromValue(schema, value, locale)),
          shipped: true,
        })),
      });
    });
  }
  for (const [name, schema] of loaded.globals) {
    attempt(name, () => {
      const { form, inputSchema } = describeSchema(schema, { locale, name });
      description.globals.push({ name, script, field: form, schema: inputSchema });
    });
  }
  return description;
}
