import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { translateField, translateManifest } from '../../../common/author-texts';
import { fileReason } from '../../../common/errors';
import type { Field } from '../../../common/fields';
import { t } from '../../../common/messages';
import { count } from '../../../common/words';
import type { Listing } from '../../../engine';
import { translationFile } from '../../../engine/catalog/folder-translations';
import { languageFile } from '../../../engine/languages/files';
import { writeDurably } from '../../../engine/storage/atomic-write';
import { homeFolder } from '../../../engine/storage/home';
import { canonicalTag, readTranslations, tagsWithin } from '../../../system/translation-file';
import { command, UsageError } from '../command-line';
import { readListing } from '../scripts-folder';
import { problemLine } from '../terminal/problems';
import { print, say } from '../terminal/streams';

const options = { scripts: 'text', app: 'flag' } as const;

export const translations = command('translations', { options, most: 1 }, async ({ scripts, app }, given?: string) => {
  if (given === undefined) throw new UsageError('Name a language: toolcrib translations es.');
  const tag = canonicalTag(given);
  // "Spanish" is a well-formed tag too, but of no language.
  if (tag === undefined || !/^[a-z]{2,3}(-|$)/.test(tag))
    throw new UsageError(`"${given}" is not a language tag such as es or pt-BR.`);
  await (app ? writeMessages(tag) : writeAuthorTexts(tag, scripts));
  return 0;
});

async function writeAuthorTexts(tag: string, scripts: string | undefined): Promise<void> {
  const listing = await readListing(scripts);
  for (const problem of listing.problems) say(`Left out because of a problem: ${problemLine(problem)}`);
  const file = join(listing.folder.path, translationFile(tag));
  const { empty, unused } = await update(file, textsOf(listing));
  print(`Wrote ${file}: ${count(empty, 'text')} to translate.`);
  if (unused > 0) print(`Kept ${count(unused, 'translation')} of texts that no form has.`);
}

async function writeMessages(tag: string): Promise<void> {
  const file = languageFile(homeFolder(), tag);
  // Every shipped language has every message.
  const { empty } = await update(file, [...(readTranslations(languageFile(__dirname, 'es'))?.keys() ?? [])]);
  const shipped = tagsWithin(tag).flatMap((each) => [...(readTranslations(languageFile(__dirname, each)) ?? [])]);
  if (shipped.length === 0) return print(`Wrote ${file}: ${count(empty, 'message')} to translate.`);
  // Not in the file itself, where they would hide the corrections of later releases.
  const copy = languageFile(homeFolder(), `${tag}.shipped`);
  await write(copy, shipped);
  print(`Wrote ${file}. Fill in only what you want to correct; the shipped translations are in ${copy}.`);
}

function textsOf({ folder, manifests, globals }: Listing): string[] {
  const texts = new Set([folder.title, folder.description]);
  const note = (text: string): string => (texts.add(text), text);
  for (const tool of manifests) {
    note(tool.group);
    translateManifest(tool, note);
  }
  for (const { field } of globals) translateField(field, note);
  // Toolcrib translates the words that it makes up, but an author may call a field "Item" too.
  const named = new Set([
    ...manifests.flatMap(({ title, form }) => [title, ...namesIn(form)]),
    ...globals.flatMap(({ field }) => [field.title, ...namesIn(field)]),
  ]);
  const madeUp = [t('General'), t('Input'), t('Item'), t('Entry'), t('More'), t('Enter as'), t('(empty)')];
  for (const text of [...madeUp, t('Leave empty for the default')]) if (!named.has(text)) texts.delete(text);
  return [...texts].filter((text) => /\p{L}/u.test(text));
}

/** The titles of an object's fields and the labels of options, at any depth. */
function namesIn(field: Field): string[] {
  if (field.kind === 'choice') return field.options.flatMap(({ text, label }) => (text === '' ? [] : label));
  if (field.kind === 'list') return namesIn(field.item);
  if (field.kind === 'union') return [field.selector, ...field.branches].flatMap(namesIn);
  if (field.kind === 'path') return field.table?.columns.map(({ title }) => title) ?? [];
  if (field.kind !== 'group') return [];
  return field.fields.flatMap((member) => [...(field.role ? [] : [member.field.title]), ...namesIn(member.field)]);
}

/** No translation is ever removed: its script may be broken just now, or it may be for a question. */
async function update(file: string, texts: string[]): Promise<{ empty: number; unused: number }> {
  const earlier = readTranslations(file) ?? new Map<string, string>();
  const wanted = new Map(texts.map((text) => [text, earlier.get(text) ?? '']));
  const unused = [...earlier].filter(([text, translation]) => translation !== '' && !wanted.has(text));
  await write(file, [...wanted, ...unused]);
  return { empty: [...wanted.values()].filter((text) => text.trim() === '').length, unused: unused.length };
}

async function write(file: string, entries: [string, string][]): Promise<void> {
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeDurably(file, `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`);
  } catch (error) {
    throw new Error(`${file} could not be written: ${fileReason(error)}.`, { cause: error });
  }
}
