import type { Columns } from '../layout/columns';
import { splitUnit, type Heading } from '../layout/headings';
import type { Recognise } from '../layout/named-header';
import { meansDuration, meanTheSame, standsInFor } from '../layout/usual-headers';
import { isClockFormat, unitOf } from '../units';
import { unitInName, type Wanted } from './wanted-columns';

/** One key of a row schema, and the column that fills it. */
export interface Match extends Wanted {
  /** The column's name; the key's title where the file has no such column, or no header. */
  header: string;
  heading?: Heading;
  /** Of its cell in a row; -1 where the file has no such column. */
  position: number;
  /** The column has another name than the schema gives it, such as "Qty" for `quantity`. */
  isSynonym?: boolean;
  /** The other columns that fit as well. */
  rivals: string[];
}

/** A name in the forms that are compared. */
interface Name {
  exact: string;
  squeezed: string;
  /** Without its unit. */
  bare: string;
  squeezedBare: string;
  unit?: string;
}

const squeezed = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\p{Cf}_.:*-]/gu, '');

function nameOf(exact: string, givenUnit?: string): Name {
  const { name: bare, unit = givenUnit } = splitUnit(exact);
  return { exact, squeezed: squeezed(exact), bare, squeezedBare: squeezed(bare), unit };
}

const isTime = (unit: string | undefined): boolean => unitOf(unit ?? '')?.measure === 'time';

/** `minutes` is fed by "Time (min)", "Dauer [h]" or "Hours", but not by a "Time" that could be in any unit. */
function isSameDuration(own: Name, header: Name, wanted: Wanted): boolean {
  if (!isTime(wanted.unit) || !(meansDuration(own.bare) || isTime(unitInName(own.bare)))) return false;
  return (
    isTime(unitInName(header.bare)) ||
    (meansDuration(header.bare) && (isTime(header.unit) || isClockFormat(header.unit ?? '')))
  );
}

/** "Min" is short for minutes where a time is wanted, unless there is a "Max" or a minimum is wanted too. */
function spellOutMinutes(headings: Heading[], wanted: Wanted[]): Heading[] {
  const isMin = (name: string): boolean => /^min\.?$/i.test(name);
  if (!wanted.some(({ unit }) => isTime(unit)) || wanted.some(({ names }) => names.some(isMin))) return headings;
  if (headings.some(({ name }) => /^max/i.test(name))) return headings;
  return headings.map((heading) => (isMin(heading.name) ? { ...heading, group: 'Minutes' } : heading));
}

type Rule = (own: Name, header: Name, wanted: Wanted) => boolean;

/** From the closest kind of match to the loosest. */
const byName: Rule[] = [
  (own, header) => own.exact === header.exact,
  (own, header) => own.squeezed === header.squeezed,
  (own, header, { isNumber }) =>
    own.squeezedBare === header.squeezedBare &&
    own.squeezedBare !== '' &&
    (isNumber || [own, header].every(({ exact, bare }) => exact === bare || /[)\]）]\s*$/.test(exact))),
];
const byMeaning: Rule[] = [
  (own, header, wanted) =>
    (meanTheSame(own.bare, header.bare) && (wanted.isNumber || !meansDuration(own.bare))) ||
    isSameDuration(own, header, wanted),
  (own, header) => standsInFor(header.bare, own.bare),
];

interface Assignment {
  index: number;
  isSynonym?: boolean;
  candidates: number[];
}

/** For each key, the index of its heading or -1. The closest matches are handed out first, and each heading once. */
function assign(wanted: Wanted[], headings: Heading[]): Assignment[] {
  const namesOf = (texts: (string | undefined)[], unit?: string): Name[] =>
    texts.flatMap((text) => (text ? [nameOf(text, unit)] : []));
  const own = headings.map(({ name, otherNames = [], unit }) => namesOf([name, ...otherNames], unit));
  const groups = headings.map(({ group, unit }) => namesOf([group], unit));
  const entries = wanted.map((column) => ({
    column,
    names: namesOf(column.choice === undefined ? column.names : [column.choice || undefined]),
    assignment: { index: -1, candidates: [] } as Assignment,
  }));
  const taken = new Set<number>();

  function handOut(chosen: boolean, rules: Rule[], headers: Name[][]): void {
    for (const rule of rules) {
      for (const entry of entries) {
        if (entry.assignment.index >= 0 || (entry.column.choice !== undefined) !== chosen) continue;
        const fits = (header: Name): boolean => entry.names.some((name) => rule(name, header, entry.column));
        // A column that was chosen may feed several keys.
        const candidates = headers.flatMap((names, at) => ((chosen || !taken.has(at)) && names.some(fits) ? [at] : []));
        const [index] = candidates;
        if (index === undefined) continue;
        entry.assignment = { index, candidates: chosen ? [] : candidates, isSynonym: rules === byMeaning };
        taken.add(index);
      }
    }
  }
  handOut(true, byName, own);
  for (const headers of [own, groups]) for (const rules of [byName, byMeaning]) handOut(false, rules, headers);
  return entries.map(({ assignment }) => ({
    ...assignment,
    candidates: assignment.candidates.filter((at) => !taken.has(at)),
  }));
}

export function recogniser(wanted: Wanted[]): Recognise {
  // A choice such as "Column 3" is no cell of the header, so the key's own names may find the row too.
  const unchosen = wanted.map((column) => ({ ...column, choice: undefined }));
  const hasChoices = wanted.some(({ choice }) => choice !== undefined);
  return (given) => {
    const headings = spellOutMinutes(given, wanted);
    const assignments = (hasChoices ? [wanted, unchosen] : [wanted]).map((columns) => assign(columns, headings));
    const found = wanted.map((_, at) => assignments.some((each) => (each[at]?.index ?? -1) >= 0));
    const complete = wanted.every(({ required }, at) => found[at] || !required);
    return { count: found.filter(Boolean).length, complete };
  };
}

/** With `inOrder`, for a file without a header, a key takes the column in its own place unless one was chosen for it. */
export function matchColumns(
  wanted: Wanted[],
  { names, positions }: Columns,
  given: Heading[],
  inOrder: boolean,
): Match[] {
  const placed = names.map((name, at): Heading => {
    const heading = given[positions[at] ?? -1];
    // A repeated header was renamed, but is still a rival of the first.
    return { ...heading, name, otherNames: [heading?.name ?? '', ...(heading?.otherNames ?? [])] };
  });
  const headings = spellOutMinutes(placed, wanted);
  const assignments = assign(wanted, headings);
  return wanted.map((column, at) => {
    const { index: named = -1, isSynonym, candidates = [] } = assignments[at] ?? {};
    const isFree = inOrder && column.choice === undefined && !assignments.some(({ index }) => index === at);
    const index = named < 0 && isFree ? at : named;
    const header = (named < 0 ? undefined : names[index]) ?? column.title;
    const rivals = candidates.map((candidate) => names[candidate] ?? '');
    return { ...column, header, heading: headings[index], position: positions[index] ?? -1, isSynonym, rivals };
  });
}
