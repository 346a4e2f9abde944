import type { AutomationView } from '../../common/automations';
import type { CatalogView } from '../../common/catalog';
import type { AppEvent, EngineCallName, Reply } from '../../common/contract';
import { t } from '../../common/messages';
import type { RunSummary } from '../../common/runs';
import type { Listing } from '../engine';
import type { ToolAccess } from './tool-access';

const filters: { [Name in EngineCallName]?: (reply: Reply<Name>, access: ToolAccess) => Reply<Name> } = {
  'engine.state': (state, access) => ({
    ...state,
    catalog: state.catalog && catalogForOperator(state.catalog, access),
    runs: state.runs.filter(({ toolId }) => access.showsTool(toolId)).map(withoutStack),
    batches: state.batches.filter(({ toolId }) => access.showsTool(toolId)),
    automations: automationsForOperator(state.automations, access),
  }),
  'automations.list': automationsForOperator,
  'run.get': withoutStack,
  'history.list': (page) => ({ ...page, runs: page.runs.map(withoutStack) }),
  'globals.list': (view, access) => ({
    ...view,
    globals: view.globals.flatMap((global) => {
      const toolIds = global.toolIds.filter(access.showsTool);
      return toolIds.length > 0 || global.toolIds.length === 0 ? { ...global, toolIds } : [];
    }),
  }),
};

/** Hidden tools, problems and stack traces never reach an operator's page, so no page can show them by mistake. */
export function replyForOperator<Name extends EngineCallName>(
  name: Name,
  reply: Reply<Name>,
  access: ToolAccess,
): Reply<Name> {
  return filters[name]?.(reply, access) ?? reply;
}

/** Undefined for an event that is about a hidden tool. */
export function eventForOperator(event: AppEvent, access: ToolAccess): AppEvent | undefined {
  switch (event.type) {
    case 'catalog':
      return { ...event, catalog: catalogForOperator(event.catalog, access) };
    case 'run':
      return access.showsTool(event.run.toolId) ? { ...event, run: withoutStack(event.run) } : undefined;
    case 'manifest':
      return access.showsTool(event.manifest.id) ? event : undefined;
    case 'batch':
      return access.showsTool(event.batch.toolId) ? event : undefined;
    case 'batchItems':
      return access.showsRun(event.batchId) ? event : undefined;
    case 'changes':
      return access.showsRun(event.runId) ? event : undefined;
    case 'printing':
      return access.showsRun(event.job.runId) ? event : undefined;
    case 'automations':
      return { ...event, automations: automationsForOperator(event.automations, access) };
    default:
      return event;
  }
}

export function listingForOperator(listing: Listing, access: ToolAccess): Listing {
  return { ...listing, manifests: listing.manifests.filter(({ id }) => access.showsTool(id)) };
}

/** Whoever is at the workstation must learn that an automation has stopped, but not a hidden tool's input. */
function automationsForOperator(automations: AutomationView[], access: ToolAccess): AutomationView[] {
  return automations.map((each) => (access.showsTool(each.toolId) ? each : { ...each, typed: {} }));
}

function withoutStack<Run extends RunSummary>(run: Run): Run {
  return run.error ? { ...run, error: { message: run.error.message } } : run;
}

function catalogForOperator(catalog: CatalogView, access: ToolAccess): CatalogView {
  return {
    ...catalog,
    tools: catalog.tools.filter(({ id }) => access.showsTool(id)),
    problems: catalog.problems.map(() => ({ file: '', line: null, message: t('Ask your supervisor.') })),
  };
}
