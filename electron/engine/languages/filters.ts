// Authors' texts are translated as they leave the engine. What it stores and checks stays as the author wrote it.
import {
  translateField,
  translateManifest,
  translateOptions,
  translatePresets,
  translateTitles,
  translator,
  type AuthorTexts,
  type Translate,
} from '../../common/author-texts';
import type { CatalogView, ToolSummary } from '../../common/catalog';
import type { AppEvent, EngineCallName, Reply } from '../../common/contract';
import { t } from '../../common/messages';
import type { Run, RunSummary } from '../../common/runs';

const filters: { [Name in EngineCallName]?: (reply: Reply<Name>, translate: Translate) => Reply<Name> } = {
  'engine.state': (state, translate) => ({
    ...state,
    catalog: state.catalog && translateCatalog(state.catalog, translate),
    runs: state.runs.map((run) => translateRun(run, translate)),
  }),
  'tool.open': (tool, translate) => ({
    ...tool,
    manifest: translateManifest(tool.manifest, translate),
    presets: translatePresets(tool.presets, translate),
  }),
  'form.choices': (choices, translate) => ({ ...choices, options: translateOptions(choices.options, translate) }),
  'table.preview': (preview, translate) =>
    preview && { ...preview, columns: translateTitles(preview.columns, translate) },
  'run.get': translateRun,
  'run.changedGlobals': translateTitles,
  'history.list': (page, translate) => ({ ...page, runs: page.runs.map((run) => translateSummary(run, translate)) }),
  'globals.list': (view, translate) => ({
    ...view,
    globals: view.globals.map((global) => ({ ...global, field: translateField(global.field, translate) })),
  }),
  'presets.save': translatePresets,
  'presets.rename': translatePresets,
  'presets.delete': translatePresets,
};

export function translateReply<Name extends EngineCallName>(
  name: Name,
  reply: Reply<Name>,
  texts: AuthorTexts | undefined,
): Reply<Name> {
  return filters[name]?.(reply, translator(texts)) ?? reply;
}

export function translateEvent(event: AppEvent, texts: AuthorTexts | undefined): AppEvent {
  const translate = translator(texts);
  if (event.type === 'catalog') return { ...event, catalog: translateCatalog(event.catalog, translate) };
  if (event.type === 'manifest') return { ...event, manifest: translateManifest(event.manifest, translate) };
  if (event.type === 'printing' && event.job.automatic) {
    const automatic = { ...event.job.automatic, toolTitle: translate(event.job.automatic.toolTitle) };
    return { ...event, job: { ...event.job, automatic } };
  }
  return event.type === 'run' ? { ...event, run: translateRun(event.run, translate) } : event;
}

function translateCatalog(catalog: CatalogView, translate: Translate): CatalogView {
  const { folder, tools } = catalog;
  return {
    ...catalog,
    folder: { ...folder, title: translate(folder.title), description: translate(folder.description) },
    tools: tools.map((tool) => translateTool(tool, translate)),
  };
}

function translateTool(tool: ToolSummary, translate: Translate): ToolSummary {
  const [title, description, group] = [translate(tool.title), translate(tool.description), translate(tool.group)];
  // The group of tools that have none.
  const groupTitle = group === 'General' ? t('General') : group;
  if (title === tool.title && description === tool.description && groupTitle === tool.group) return tool;
  return { ...tool, title, description, groupTitle, original: { title: tool.title, description: tool.description } };
}

function translateSummary<Summary extends RunSummary>(run: Summary, translate: Translate): Summary {
  return { ...run, toolTitle: translate(run.toolTitle), globals: translateTitles(run.globals, translate) };
}

export function translateRun(run: Run, translate: Translate): Run {
  const { question } = run;
  const shown = translateSummary(run, translate);
  if (!question) return shown;
  const [message, form] = [translate(question.message), translateField(question.form, translate)];
  return { ...shown, question: { ...question, message, form } };
}
