import type { $ZodType } from 'zod/v4/core';
import { messageOf } from '../common/errors';
import { withoutSecrets } from '../common/form-values';
import { loadScript, type LoadedScript, type LoadedTool } from './load';
import type { Description, FileDigests, WorkerSetup } from './protocol';
import { describeSchema, typedFromValue } from './schema';

interface Script extends LoadedScript {
  globals: Map<string, $ZodType>;
}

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
  function load(script: string, onPrepared?: typeof onScanning): Promise<Script> {
    const loading = lastLoad.then(async () => {
      const globals = (declared = new Map());
      const loaded = await loadScript(script, setup, onPrepared);
      declared = new Map();
      return { ...loaded, globals };
    });
    lastLoad = loading.catch(() => {});
    return loading;
  }

  function loadOnce(script: string): Promise<Script> {
    const loading = kept.get(script) ?? load(script);
    kept.set(script, loading);
    return loading;
  }

  return {
    declareGlobal: (name, schema) => void declared.set(name, schema),
    describe: async (script, reload) =>
      describe(script, await (reload ? load(script, onScanning) : loadOnce(script)), setup),
    async tool(script, exportName) {
      const loaded = await loadOnce(script);
      return (
        loaded.tools.find(({ details }) => details.exportName === exportName) ?? missing(script, loaded, exportName)
      );
    },
    async globalSchema(script, name) {
      const loaded = await loadOnce(script);
      return loaded.globals.get(name) ?? missing(script, loaded, name);
    },
  };
}

function missing(script: string, { problems: [problem] }: Script, name: string): never {
  throw new Error(problem ? `${problem.file} did not load: ${problem.message}` : `${script} no longer has "${name}".`);
}

function describe(script: string, loaded: Script, { locale }: WorkerSetup): Description {
  const description: Description = { tools: [], globals: [], problems: [...loaded.problems], files: loaded.files };
  // A default or a lazy schema is the script's code too, and may throw.
  function attempt(name: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      description.problems.push({ file: script, line: null, message: `${name}: ${messageOf(error)}` });
    }
  }
  for (const { details, schema, presets } of loaded.tools) {
    attempt(details.exportName, () => {
      const { form, inputSchema, warnings } = describeSchema(schema, { locale });
      description.tools.push({
        ...details,
        form,
        inputSchema,
        warnings: [...details.warnings, ...warnings],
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
