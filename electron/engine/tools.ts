import { join } from 'node:path';
import type { GlobalManifest, Manifest } from '../common/catalog';
import type { FormOwner } from '../common/contract/engine-calls';
import { messageOf } from '../common/errors';
import type { Typed } from '../common/fields';
import { currentLanguage } from '../common/messages';
import type { ChangedGlobal, Run } from '../common/runs';
import { redact, secretSpellings } from '../common/redact';
import { secretsIn, textsIn } from '../common/form-values';
import type { ReplyOf, RequestOf, SchemaOwner, WorkerSetup } from '../runner/protocol';
import type { Catalog } from './catalog';
import type { EngineContext } from './context';
import { withSecretsHidden } from './pool/form-answer';
import { createPool, type Claim, type Lease } from './pool';
import type { Runner } from './pool/runner-process';
import { changedGlobals } from './runs/used-globals';
import type { GlobalsStore, GlobalValue } from './storage/globals';

type StoredOwner = Exclude<FormOwner, { runId: string }>;

/** The tools of one folder, and the warm runners in which they answer. */
export interface Tools {
  manifest(toolId: string): Manifest;
  global(name: string): GlobalManifest;
  /** Loads the tool ahead of its first run, and has it describe itself afresh. */
  warm(toolId: string): void;
  /** Warms the last tool that was warmed again, if its runner has ended or is out of date. */
  keepWarm(): void;
  /** Gives away a warm runner of a script that has just changed, unless it knows more than a scanner may. */
  giveUp(script: string): Runner | undefined;
  askForm<Name extends 'check' | 'choices'>(
    owner: StoredOwner,
    name: Name,
    request: Omit<RequestOf<Name>, 'owner'>,
  ): Promise<ReplyOf<Name>>;
  prepareRun(toolId: string): Promise<{ tool: Manifest; secrets: string[]; lease(): Lease }>;
  changedGlobals(run: Run): Promise<ChangedGlobal[]>;
  close(): Promise<void>;
}

export function workerSetup(context: EngineContext, catalog: Catalog, globals: GlobalValue[]): WorkerSetup {
  const { path, locale } = catalog.folder();
  const stored = globals.map(({ name, typed }): [string, Typed] => [name, typed]);
  return {
    folder: path,
    locale,
    language: currentLanguage(),
    globals: [...new Map([...stored, ...(context.options.globalOverrides ?? [])])],
    cacheFolder: join(context.home, 'cache', 'compiled'),
    megabytes: context.settings.current.runMegabytes,
    uploadsFolder: context.uploadsFolder,
  };
}

export function createTools(context: EngineContext, catalog: Catalog, globals: GlobalsStore): Tools {
  const pool = createPool(context.options.bundleFolder);
  let lastWarmed: string | undefined;
  let closed = false;

  function manifest(toolId: string): Manifest {
    const tool = catalog.manifest(toolId);
    if (tool) return tool;
    throw new Error(
      catalog.view().state === 'unreachable'
        ? 'The scripts folder cannot be reached.'
        : `The tool "${toolId}" is not in the scripts folder, or its script has a problem.`,
    );
  }

  function global(name: string): GlobalManifest {
    const found = catalog.globals().find((each) => each.name === name);
    if (!found) throw new Error(`No script declares a global named "${name}".`);
    return found;
  }

  function schemaOwner(owner: StoredOwner): [claimant: string, schema: Exclude<SchemaOwner, 'question'>] {
    if ('toolId' in owner) {
      const { script, exportName } = manifest(owner.toolId);
      return [owner.toolId, { script, exportName }];
    }
    const { script } = global(owner.global);
    return [`globals of ${script}`, { script, global: owner.global }];
  }

  function claimFor(owner: string, script: string, values: GlobalValue[]): Claim {
    const setup = workerSetup(context, catalog, values);
    // The day counts, because a script may have worked out "today" as it loaded.
    return { owner, setup, version: JSON.stringify([catalog.hashOf(script), new Date().toDateString(), setup]) };
  }

  function secretsOf({ setup }: Claim, values: GlobalValue[]): string[] {
    return setup.globals.flatMap(([name, typed]) => {
      const field = catalog.globals().find((each) => each.name === name)?.field;
      const declared = field ? secretsIn(field, typed) : [];
      // It was a secret when it was stored, whatever its script says now.
      return declared.length === 0 && values.some((each) => each.name === name && each.secret)
        ? textsIn(typed)
        : declared;
    });
  }

  async function describe(toolId: string): Promise<void> {
    const values = await globals.all();
    const { script, hash } = manifest(toolId);
    const claim = claimFor(toolId, script, values);
    const describing = pool.ask(claim, 'describe', { script, keep: true });
    const description = await withSecretsHidden(describing, secretSpellings(secretsOf(claim, values)));
    catalog.update(script, hash, description);
    const described = catalog.manifest(toolId);
    if (described && !closed) context.emit({ type: 'manifest', manifest: described });
  }

  function warm(toolId: string): void {
    lastWarmed = toolId;
    // Whatever is wrong shows again, to the person who needs it, at the first check or run.
    describe(toolId).catch((error: unknown) => closed || context.log(`${toolId} did not load: ${messageOf(error)}`));
  }

  return {
    manifest,
    global,
    warm,
    keepWarm() {
      void globals.all().then((values) => {
        const tool = closed || lastWarmed === undefined ? undefined : catalog.manifest(lastWarmed);
        if (tool && !pool.has(claimFor(tool.id, tool.script, values))) warm(tool.id);
      });
    },
    giveUp: (script) => pool.giveUp(claimFor('', script, globals.withoutSecrets()).version),
    async askForm(owner, name, request) {
      const values = await globals.all();
      const [claimant, schema] = schemaOwner(owner);
      const whole = { ...request, owner: schema } as RequestOf<typeof name>;
      const claim = claimFor(claimant, schema.script, values);
      return withSecretsHidden(pool.ask(claim, name, whole), secretSpellings(secretsOf(claim, values)));
    },
    async prepareRun(toolId) {
      const values = await globals.all();
      const tool = manifest(toolId);
      const claim = claimFor(toolId, tool.script, values);
      return { tool, secrets: secretsOf(claim, values), lease: () => pool.lease(claim) };
    },
    async changedGlobals(run) {
      const values = await globals.all();
      const script = catalog.manifest(run.toolId)?.script ?? '';
      const claim = claimFor(run.toolId, script, values);
      const spellings = secretSpellings(secretsOf(claim, values));
      const declared = [...catalog.globalsOf(script), ...catalog.globals()];
      return changedGlobals(run.globals, declared, new Map(claim.setup.globals), (text) => redact(text, spellings));
    },
    close() {
      closed = true;
      return pool.close();
    },
  };
}
