import type { Manifest } from '../common/catalog';
import type { FormOwner } from '../common/contract/engine-calls';
import { messageOf } from '../common/errors';
import { hasTable } from '../common/form-values/tables';
import { secretSpellings } from '../common/redact';
import type { RunOrigin } from '../common/runs';
import type { TableContext } from '../common/table-field';
import type { ReplyOf, RequestOf, SchemaOwner } from '../runner/protocol';
import { digestOf } from '../system/file-digest';
import type { Catalog } from './catalog';
import { requireGlobal, requireTool } from './catalog/lookup';
import type { EngineContext } from './context';
import { createPool, type Claim, type Lease } from './pool';
import { withSecretsHidden } from './pool/form-answer';
import type { GlobalsStore, GlobalValue } from './storage/globals';
import type { TableChoiceStore } from './storage/table-choices';
import { secretsInForce, workerSetup } from './worker-setup';

type StoredOwner = Exclude<FormOwner, { runId: string }>;

export interface PreparedRun {
  /** As it is when the run's turn comes. */
  tool: Manifest;
  /** The secret globals that its runner can see. */
  secrets: string[];
  tables?: TableContext;
  lease(): Lease;
}

/** Gets each tool an up-to-date runner from the pool, for its form and for its runs. */
export interface ToolRunners {
  /** Loads the tool ahead of its first run, and has it describe itself afresh. */
  warm(toolId: string): void;
  /** Warms the last tool that was warmed again, if its runner has ended or is out of date. */
  keepWarm(): void;
  askForm<Name extends 'check' | 'choices' | 'previewTable'>(
    owner: StoredOwner,
    name: Name,
    request: Omit<RequestOf<Name>, 'owner'>,
  ): Promise<ReplyOf<Name>>;
  prepareRun(toolId: string, origin: RunOrigin): Promise<PreparedRun>;
  close(): Promise<void>;
}

const digests = new WeakMap<object, string>();

/** For translations, which are too long to compare at each run and each pause in typing, and are never edited in place. */
function digestOnce(texts: object | undefined): string | undefined {
  if (texts && !digests.has(texts)) digests.set(texts, digestOf(JSON.stringify(texts)));
  return texts && digests.get(texts);
}

export function createToolRunners(
  context: EngineContext,
  catalog: Catalog,
  globals: GlobalsStore,
  tableChoices: TableChoiceStore,
): ToolRunners {
  const pool = createPool(context.options.bundleFolder);
  let lastWarmed: string | undefined;
  let closed = false;

  const spellingsOf = (values: GlobalValue[]): string[] => secretSpellings(secretsInForce(context, catalog, values));

  function schemaOwner(owner: StoredOwner): [claimant: string, schema: Exclude<SchemaOwner, 'question'>] {
    if ('toolId' in owner) {
      const { script, exportName } = requireTool(catalog, owner.toolId);
      return [owner.toolId, { script, exportName }];
    }
    const { script } = requireGlobal(catalog, owner.global);
    return [`globals of ${script}`, { script, global: owner.global }];
  }

  function claimFor(owner: string, script: string, values: GlobalValue[]): Claim {
    const setup = workerSetup(context, catalog, values, owner);
    const brief = { ...setup, language: digestOnce(setup.language), authorTexts: digestOnce(setup.authorTexts) };
    // The day counts, because a script may have worked out "today" as it loaded.
    return { owner, setup, version: JSON.stringify([catalog.hashOf(script), new Date().toDateString(), brief]) };
  }

  function tablesOf({ id, form }: Manifest, inForm: boolean): TableContext | undefined {
    return hasTable(form) ? { remembered: tableChoices.list(id), inForm } : undefined;
  }

  async function describe(toolId: string): Promise<void> {
    const values = await globals.all();
    const { script, hash } = requireTool(catalog, toolId);
    const describing = pool.ask(claimFor(toolId, script, values), 'describe', { script, keep: true });
    catalog.update(script, hash, await withSecretsHidden(describing, spellingsOf(values)));
    const described = catalog.manifest(toolId);
    if (described && !closed) context.emit({ type: 'manifest', manifest: described });
  }

  function warm(toolId: string): void {
    lastWarmed = toolId;
    // Whatever is wrong shows again, to the person who needs it, at the first check or run.
    describe(toolId).catch((error: unknown) => closed || context.log(`${toolId} did not load: ${messageOf(error)}`));
  }

  return {
    warm,
    keepWarm() {
      void globals.all().then((values) => {
        const tool = closed || lastWarmed === undefined ? undefined : catalog.manifest(lastWarmed);
        if (tool && !pool.has(claimFor(tool.id, tool.script, values))) warm(tool.id);
      });
    },
    async askForm(owner, name, request) {
      const values = await globals.all();
      const [claimant, schema] = schemaOwner(owner);
      // A check stops short of reading tables.
      const tables =
        'toolId' in owner && name !== 'check' ? tablesOf(requireTool(catalog, owner.toolId), true) : undefined;
      const whole = { ...request, owner: schema, tables } as RequestOf<typeof name>;
      return withSecretsHidden(pool.ask(claimFor(claimant, schema.script, values), name, whole), spellingsOf(values));
    },
    async prepareRun(toolId, origin) {
      const values = await globals.all();
      const tool = requireTool(catalog, toolId);
      const claim = claimFor(toolId, tool.script, values);
      const hasForm =
        origin === 'window' || origin === 'batch' || (origin === 'automation' && !!context.options.desktop);
      const tables = tablesOf(tool, hasForm);
      return { tool, tables, secrets: secretsInForce(context, catalog, values), lease: () => pool.lease(claim) };
    },
    close() {
      closed = true;
      return pool.close();
    },
  };
}
