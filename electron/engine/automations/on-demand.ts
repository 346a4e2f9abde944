import { join } from 'node:path';
import type { AutomationView } from '../../common/automations';
import type { Handlers } from '../../common/contract';
import { automationCalls } from '../../common/contract/automation-calls';
import { messageOf } from '../../common/errors';
import { t } from '../../common/messages';
import type { Changes } from '../changes';
import type { EngineContext } from '../context';
import type { Results } from '../results';
import { namesIn } from '../storage/json-files';
import type { Workspace } from '../workspace';
import type { Automations, WatchOrder } from './index';

type Name = keyof typeof automationCalls;

/** The engine's side of automations. The rest of this folder is loaded only when there is one, or one is set up. */
export interface AutomationsOnDemand {
  handlers: Handlers<Name>;
  /** Starts the open folder's saved automations, if it has any and the host runs them. */
  start(): void;
  views(): AutomationView[];
  watch(order: WatchOrder): Promise<void>;
  /** Before the folder is closed. */
  stop(): Promise<void>;
}

export function automationsOnDemand(
  context: EngineContext,
  open: () => Workspace,
  parts: { results: Results; changes: Changes },
): AutomationsOnDemand {
  let loading: Promise<Automations> | undefined;
  let loaded: Automations | undefined;

  function load(): Promise<Automations> {
    const workspace = open();
    return (loading ??= import('./index').then(
      async ({ openAutomations }) => (loaded = await openAutomations({ ...parts, context, workspace })),
    ));
  }

  const handlerOf = (name: Name) => async (payload: never) => {
    if (!context.options.automations) throw new Error(t('Automations are set up in the desktop app.'));
    return (await load()).handlers[name](payload);
  };

  return {
    handlers: Object.fromEntries(
      Object.keys(automationCalls).map((name) => [name, handlerOf(name as Name)]),
    ) as Handlers<Name>,
    start() {
      if (!context.options.automations || namesIn(join(open().dataFolder, 'automations')).length === 0) return;
      load().catch((error: unknown) =>
        context.notify(t('Automations could not start: {reason}', { reason: messageOf(error) })),
      );
    },
    views: () => loaded?.views() ?? [],
    watch: async (order) => (await load()).watch(order),
    async stop() {
      await (await loading?.catch(() => undefined))?.close();
      loading = loaded = undefined;
    },
  };
}
