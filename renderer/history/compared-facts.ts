// What two runs were given, lined up fact by fact.
import { uploadPrefix, type Field, type Typed } from '../../electron/common/fields';
import { fieldAt, isBlank, isGroup, own, sameTyped } from '../../electron/common/form-values';
import { tableChoiceNames, tableParts } from '../../electron/common/form-values/tables';
import { t } from '../../electron/common/messages';
import type { Output } from '../../electron/common/outputs';
import { statusWords, type RunSummary } from '../../electron/common/runs';
import { inWords } from '../../electron/common/words';
import { baseName } from '../ui/base-name';
import { isTableWithChoices, summarise } from './describe-input';

export type Pair<Value> = [Value, Value];

export interface Fact {
  title: string;
  texts: Pair<string>;
  /** Judged on the whole values; the texts may be cut short. */
  differs: boolean;
  /** It names a file or a folder, whose content history does not have. */
  isPath?: boolean;
}

/** Inputs and globals, and whatever else differs. */
export function factsOf([one, other]: Pair<RunSummary>, form: Field | undefined): Fact[] {
  const fact = (title: string, textOf: (run: RunSummary) => string): Fact => {
    const texts: Pair<string> = [textOf(one), textOf(other)];
    return { title, texts, differs: texts[0] !== texts[1] };
  };
  const outcome = [
    fact(t('Status'), (run) => [statusWords(run), run.error?.message].filter(Boolean).join('\n')),
    fact(t('Warnings'), ({ warnings }) => warnings.join('\n')),
  ];
  const globals = new Map([...one.globals, ...other.globals].map(({ name, title }) => [name, title]));
  return [
    ...inputFacts([], [one.typed, other.typed], [form, form]),
    ...[...globals].map(([name, title]): Fact => {
      const [first, second] = [one, other].map((run) => run.globals.find((used) => used.name === name));
      return { title, texts: [first?.text ?? '', second?.text ?? ''], differs: first?.hash !== second?.hash };
    }),
    ...outcome.filter(({ differs }) => differs),
  ];
}

function inputFacts(titles: string[], values: Pair<Typed | undefined>, fields: Pair<Field | undefined>): Fact[] {
  if (values.every(isBlank)) return [];
  if (values.some((value, side) => isTableWithChoices(value, fields[side]))) return tableFacts(titles, values, fields);
  const [one, other] = values.map(withoutUploadIds);
  if (values.some(isGroup) && values.every((value) => isGroup(value) || isBlank(value))) {
    const keys = new Set(values.flatMap((value) => Object.keys(value || {})));
    return [...keys].flatMap((key) => {
      // In a union, each run may have chosen another branch.
      const inner = fields.map((field, side) => field && fieldAt(field, [key], values[side])) as typeof fields;
      const title = (inner[0] ?? inner[1])?.title ?? inWords(key);
      return inputFacts([...titles, title], [own(one, key), own(other, key)], inner);
    });
  }
  const differs = !sameTyped(one, other);
  const texts: Pair<string> = [wordsFor(one, fields[0]), wordsFor(other, fields[1])];
  // Two files of one name in different folders, say.
  const hidesIt = differs && texts[0] === texts[1];
  const title = titles.join(' › ') || t('Input');
  const isPath = (fields[0]?.kind === 'list' ? fields[0].item : fields[0])?.kind === 'path';
  return [{ title, texts: hidesIt ? [asTyped(one), asTyped(other)] : texts, differs, isPath }];
}

/** The file, and then each choice of how to read it, under the name that the form gives that choice. */
function tableFacts(titles: string[], values: Pair<Typed | undefined>, fields: Pair<Field | undefined>): Fact[] {
  const [one, other] = [tableParts(values[0]), tableParts(values[1])];
  const choice = (title: string, chosen: Pair<Typed | undefined>): Fact[] =>
    inputFacts([...titles, title], chosen, [undefined, undefined]);
  const choiceTitles: Record<string, string> = {
    sheet: t('Sheet'),
    header: t('Header row'),
    hiddenRows: t('Hidden rows'),
    keepRows: t('Rows to keep'),
    skipRows: t('Rows to leave out'),
    dateOrder: t('Dates'),
    decimalMark: t('Decimal mark'),
  };
  const known = fields.flatMap((field) => (field?.kind === 'path' && field.table?.columns) || []);
  const keys = new Set([one, other].flatMap(({ columns }) => Object.keys(columns ?? {})));
  const headerOf = (columns: Typed | undefined, key: string): Typed | undefined =>
    own(columns, key) === null ? t('No column') : own(columns, key);
  return [
    ...inputFacts(titles, [one.path, other.path], fields),
    ...tableChoiceNames.flatMap((name) => choice(choiceTitles[name] ?? inWords(name), [one[name], other[name]])),
    ...[...keys].flatMap((key) => {
      const column = known.find((each) => each.key === key)?.title ?? inWords(key);
      return choice(t('Column for {column}', { column }), [headerOf(one.columns, key), headerOf(other.columns, key)]);
    }),
  ];
}

/** Each upload has an id of its own, even that of the same file. */
function withoutUploadIds(value: Typed | undefined): Typed | undefined {
  if (typeof value === 'string') return value.startsWith(uploadPrefix) ? baseName(value) : value;
  return Array.isArray(value) ? value.map((item) => withoutUploadIds(item) ?? '') : value;
}

function wordsFor(value: Typed | undefined, field: Field | undefined): string {
  const isSwitch = (!field || field.kind === 'switch') && (value === 'true' || value === 'false');
  if (isSwitch) return value === 'true' ? t('On') : t('Off');
  if (typeof value === 'string' && (field?.kind === 'text' || field?.kind === 'json')) return value;
  const item = field?.kind === 'list' ? field.item : undefined;
  return Array.isArray(value) ? value.map((each) => wordsFor(each, item)).join('\n') : summarise(value, field);
}

function asTyped(value: Typed | undefined): string {
  return typeof value === 'string' ? value : JSON.stringify(value ?? '', null, 1);
}

/** Positions of outputs that answer to each other: alike in title first, and then just in kind. */
export function pairOutputs(one: Output[], other: Output[]): Pair<number | undefined>[] {
  const partners: (number | undefined)[] = one.map(() => undefined);
  const free = new Set(other.keys());
  const tests: ((a: Output, b: Output) => boolean)[] = [
    (a, b) => a.title === b.title && a.name === b.name,
    (a, b) => a.title === b.title,
    () => true,
  ];
  for (const isAlike of tests) {
    for (const [at, output] of one.entries()) {
      for (const candidate of partners[at] === undefined ? free : []) {
        const theirs = other[candidate];
        if (theirs?.kind !== output.kind || !isAlike(output, theirs)) continue;
        partners[at] = candidate;
        free.delete(candidate);
        break;
      }
    }
  }
  return [
    ...partners.map((partner, at): Pair<number | undefined> => [at, partner]),
    ...[...free].map((at): Pair<number | undefined> => [undefined, at]),
  ];
}
