import type { CatalogView } from '../common/catalog';
import type { AppEvent, EngineCallName, Reply } from '../common/contract';
import { t } from '../common/messages';
import type { RunSummary } from '../common/runs';

const filters: { [Name in EngineCallName]?: (reply: Reply<Name>) => Reply<Name> } = {
  'engine.state': (state) => ({
    ...state,
    catalog: state.catalog && withoutProblems(state.catalog),
    runs: state.runs.map(withoutStack),
  }),
  'run.get': withoutStack,
  'history.list': (page) => ({ ...page, runs: page.runs.map(withoutStack) }),
};

/** Problems and stack traces never reach an operator's page, so no page can show them by mistake. */
export function replyForOperator<Name extends EngineCallName>(name: Name, reply: Reply<Name>): Reply<Name> {
  return filters[name]?.(reply) ?? reply;
}

export function eventForOperator(event: AppEvent): AppEvent {
  if (event.type === 'run') return { ...event, run: withoutStack(event.run) };
  return event.type === 'catalog' ? { ...event, catalog: withoutProblems(event.catalog) } : event;
}

function withoutStack<Run extends RunSummary>(run: Run): Run {
  return run.error ? { ...run, error: { message: run.error.message } } : run;
}

function withoutProblems(catalog: CatalogView): CatalogView {
  return {
    ...catalog,
    problems: catalog.problems.map(() => ({ file: '', line: null, message: t('Ask your supervisor.') })),
  };
}
