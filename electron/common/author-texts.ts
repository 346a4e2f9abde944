// The texts that scripts bring, such as titles and labels. Only what is shown is translated: never a key, an option's
// `text`, a default or a unit, so a script gets the same values in every language.
import type { Manifest, Preset } from './catalog';
import type { ChoiceField, Field, Option } from './fields';

/** From each text as its author wrote it to its translation. */
export type AuthorTexts = Record<string, string>;
export type Translate = (text: string) => string;

export function translator(texts: AuthorTexts | undefined): Translate {
  return (text) => (texts && Object.hasOwn(texts, text) && texts[text]) || text;
}

// The worker and the SDK are separate bundles, so they meet on the global object.
const key = Symbol.for('toolcrib.authorTexts');
const holder = globalThis as { [key]?: AuthorTexts };

export function setAuthorTexts(texts: AuthorTexts | undefined): void {
  holder[key] = texts;
}

/** For a runner's message that names a field or an option. Outside a runner it changes nothing. */
export function authorText(text: string): string {
  return translator(holder[key])(text);
}

export function translateOptions(options: Option[], translate: Translate): Option[] {
  return options.map((option) => ({ ...option, label: translate(option.label) }));
}

export function translateField<Kind extends Field>(given: Kind, translate: Translate): Kind {
  const field: Field = { ...given };
  if (!field.unnamed) field.title = translate(field.title);
  if (field.description) field.description = translate(field.description);
  if (field.placeholder) field.placeholder = translate(field.placeholder);
  if (field.kind === 'choice') field.options = translateOptions(field.options, translate);
  if (field.kind === 'list') field.item = translateField(field.item, translate);
  if (field.kind === 'group')
    field.fields = field.fields.map((member) => ({ ...member, field: translateField(member.field, translate) }));
  if (field.kind === 'union') {
    field.selector = translateField<ChoiceField>(field.selector, translate);
    field.branches = field.branches.map((branch) => translateField(branch, translate));
  }
  if (field.kind === 'path' && field.table)
    field.table = { ...field.table, columns: translateTitles(field.table.columns, translate) };
  return field as Kind;
}

export function translateTitles<Item extends { title: string }>(items: Item[], translate: Translate): Item[] {
  return items.map((item) => ({ ...item, title: translate(item.title) }));
}

/** An operator's own presets keep their names, by which they are renamed and deleted. */
export function translatePresets(presets: Preset[], translate: Translate): Preset[] {
  return presets.map((preset) => (preset.shipped ? { ...preset, name: translate(preset.name) } : preset));
}

/** `group` stays, because the lock and toolcrib.json name groups by it. */
export function translateManifest(tool: Manifest, translate: Translate): Manifest {
  return {
    ...tool,
    title: translate(tool.title),
    description: translate(tool.description),
    form: translateField(tool.form, translate),
    presets: translatePresets(tool.presets, translate),
    confirm: tool.confirm && translate(tool.confirm),
    help: tool.help && translate(tool.help),
  };
}
