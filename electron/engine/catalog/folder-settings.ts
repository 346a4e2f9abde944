import { readFile, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { FolderDetails, Problem } from '../../common/catalog';
import { fileReason } from '../../common/errors';
import { inWords } from '../../common/words';
import { sourceMegabytes, unread, unreadByError, unreadByStats } from '../../system/file-digest';
import { decodeSource, lineAt } from '../../system/source-text';
import { takePythonSetting } from './python-files';
import { takeRecordSetting, type RecordSettings } from './record-settings';

export const settingsFile = 'toolcrib.json';
const keys = ['title', 'description', 'locale', 'id', 'workingFolder'] as const;
export type SettingValues = Pick<FolderDetails, 'groups'> &
  RecordSettings & { python?: boolean | string } & Partial<Record<(typeof keys)[number], string>>;

export interface FolderSettings {
  /** Absent where the file is there but says nothing usable, as halfway through an edit. */
  values?: SettingValues;
  problems: Problem[];
}

export async function readFolderSettings(folder: string): Promise<FolderSettings> {
  const file = join(folder, settingsFile);
  try {
    const reason = unreadByStats(await stat(file));
    if (reason === unread.missing) return { values: {}, problems: [] };
    if (reason) return { problems: [problem(null, `The file is larger than the limit of ${sourceMegabytes} MB.`)] };
    const { text, guessed } = decodeSource(await readFile(file));
    const settings = parseSettings(text);
    if (guessed) settings.problems.push(problem(null, 'The file was read as Windows-1252. Save it as UTF-8.'));
    return settings;
  } catch (error) {
    if (unreadByError(error) === unread.missing) return { values: {}, problems: [] };
    return { problems: [problem(null, `The file could not be read: ${fileReason(error).replace(/\.?$/, '.')}`)] };
  }
}

export function folderDetails(path: string, { title, description, groups, locale }: SettingValues): FolderDetails {
  return {
    path,
    title: title ?? (basename(path) || path),
    description: description ?? '',
    ...(groups && { groups }),
    locale: locale ?? systemLocale(),
  };
}

function parseSettings(text: string): FolderSettings {
  const { getNodeValue, parseTree, printParseErrorCode } = require('jsonc-parser') as typeof import('jsonc-parser');
  const errors: import('jsonc-parser').ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  const at = ({ offset }: { offset: number }, message: string): Problem => problem(lineAt(text, offset), message);
  if (errors[0] && text.trim() !== '') {
    const reason = inWords(printParseErrorCode(errors[0].error)).toLowerCase();
    return { problems: [at(errors[0], `This is not valid JSON: ${reason}.`)] };
  }
  if (tree?.type !== 'object')
    return { problems: [problem(1, 'It must hold an object, such as { "title": "Tools" }.')] };

  const values: SettingValues = {};
  const problems: Problem[] = [];
  for (const property of tree.children ?? []) {
    const [name, value] = (property.children ?? []).map((node): unknown => getNodeValue(node));
    const key = keys.find((each) => each === name);
    const refuse = (message: string): number => problems.push(at(property, message));
    if (name === '$schema' || (key && value === null)) continue;
    if (takeRecordSetting(values, name, value, refuse)) continue;
    if (name === 'python') takePythonSetting(values, value, refuse);
    else if (name === 'groups') takeGroups(values, value, refuse);
    else if (!key)
      refuse(
        `"${String(name)}" is not a setting. The settings are title, description, groups, locale, id, records, badges, badgeMinutes, python and workingFolder.`,
      );
    else if (key in values) refuse(`"${key}" is set twice. The first one is used.`);
    else if (typeof value !== 'string') refuse(`"${key}" must be text in double quotes.`);
    else if (value.trim() === '') continue;
    else if (key !== 'locale') values[key] = value.trim();
    else if (!(values.locale = knownLocale(value))) refuse(`"${value}" is not a known locale. Write one like "de-DE".`);
  }
  return { values, problems };
}

function takeGroups(values: SettingValues, value: unknown, refuse: (message: string) => void): void {
  if (Array.isArray(value) && value.every((group) => typeof group === 'string')) values.groups = value;
  else if (value !== null) refuse('"groups" must be a list of names, such as ["Workshop", "Office"].');
}

/** Also reads the POSIX spelling, `de_DE.UTF-8`. */
function knownLocale(name: string): string | undefined {
  try {
    return Intl.NumberFormat.supportedLocalesOf(
      name
        .trim()
        .replace(/[.@].*/, '')
        .replaceAll('_', '-'),
    )[0];
  } catch {
    return undefined;
  }
}

let system: string | undefined;

/** For a host that knows the user's regional format better than the environment does. */
export function adoptSystemLocale(name: string): void {
  system = knownLocale(name);
}

function systemLocale(): string {
  if (system !== undefined) return system;
  // Electron's main process reports the language of its own menus, so the environment is asked first.
  const { LC_ALL, LC_NUMERIC, LANG } = process.env;
  return (system =
    knownLocale(LC_ALL || LC_NUMERIC || LANG || new Intl.NumberFormat().resolvedOptions().locale) ?? 'en');
}

function problem(line: number | null, message: string): Problem {
  return { file: settingsFile, line, message };
}
