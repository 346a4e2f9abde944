// Tells totals from data by three kinds of evidence: a formula, a label and arithmetic. A number that happens to be the
// sum of those above proves nothing alone: in "Shelf 10, Door 20, Frame 30" the frame is a part.
import { isBlank, isLabel, wordsOf } from '../layout/cells';
import { groupSums } from './group-sums';
import { runningSums, type Agreement, type Amounts } from './running-sums';
import type { RowShape, SheetRow, Verdict } from './sheet-row';
import { isMoreThanSum, isStatistic, picksCells, summingCells } from './total-formulas';
import { isFinalTotal, labelOf, type Label } from './total-labels';

export interface TotalFinder {
  /** Call it for each row in order. A row without a verdict is counted as data. */
  judge(row: SheetRow): Verdict | undefined;
  /** For a row that was chosen as data, or chosen to be left out. */
  count(row: SheetRow, as: 'data' | 'skipped'): void;
  /** After an empty row or a new page, or at a heading, whose name a subtotal may repeat. */
  startGroup(heading?: SheetRow): void;
  /** After the last row. */
  end(): void;
}

/** `onDoubt` is told of a row that was counted as data, and may be none by the rows around it. */
export function totalFinder(
  { numbers, otherNumbers, fits }: RowShape,
  onDoubt: (row: SheetRow, verdict?: Verdict) => void = () => {},
): TotalFinder {
  const columns = [...numbers, ...otherNumbers];
  const positions = new Set(columns.map(({ position }) => position));
  const sums = runningSums(columns.length);
  const groups = groupSums(onDoubt);
  const amountsOf = (row: SheetRow): Amounts => columns.map(({ read }) => read(row));
  const namesOf = ({ cells }: SheetRow): string[] =>
    cells.filter((cell, at) => !isBlank(cell) && (!positions.has(at) || isWord(cell))).map(String);
  const above = {
    names: [] as string[],
    amounts: [] as Amounts,
    heading: [] as string[],
    fewestNames: Infinity,
    fewestNumbers: Infinity,
    rows: 0,
    /** Those since the last empty row or heading, and those of the group before. */
    groupRows: 0,
    earlierGroupRows: 0,
    hasMarkedName: false,
    largest: numbers.map(() => 0),
  };
  let followsTotal = false;
  let hasTotals = false;
  /** Adds up and stands out, or has several empty cells. That is a doubt only where its group ends with it. */
  let totalIfLast: SheetRow | undefined;
  /** Set at a total that reads as the table's last, with the first row of data below it. */
  let closing: { next?: SheetRow } | undefined;

  function add(row: SheetRow, amounts: Amounts, names: string[], isDoubted: boolean): void {
    if (amounts.every((amount) => amount === undefined)) return;
    sums.add(amounts);
    groups.add(row, amounts.slice(0, numbers.length), isDoubted);
    if (row !== totalIfLast) totalIfLast = undefined;
    if (closing && !isDoubted) closing.next ??= row;
    above.groupRows++;
    above.hasMarkedName ||= isMarked(names[0]);
    above.names = names;
    above.amounts = amounts;
    above.fewestNames = Math.min(above.fewestNames, names.length);
    above.largest.forEach((largest, at) => (above.largest[at] = Math.max(largest, amounts[at] ?? 0)));
    above.fewestNumbers = Math.min(above.fewestNumbers, countOf(amounts.slice(0, numbers.length)));
    above.rows++;
    followsTotal = false;
  }

  function startGroup(): void {
    sums.startGroup();
    groups.endGroup();
    if (totalIfLast) onDoubt(totalIfLast);
    totalIfLast = undefined;
    if (above.groupRows > 0) [above.earlierGroupRows, above.groupRows] = [above.groupRows, 0];
  }

  /** "Total Oak" is a total where the rows above are of oak. */
  function labelIn(name: string): Label | undefined {
    const label = labelOf(name);
    if (label?.kind !== 'mentionsTotal') return label;
    const groupWords = [...above.names, ...above.heading].map((text) => wordsOf(text).join(' '));
    return groupWords.includes(label.rest.join(' ')) && !above.names.includes(name) ? { kind: 'total' } : label;
  }

  function verdictOn(row: SheetRow, amounts: Amounts, names: string[]): Verdict | undefined {
    // A column that is not used, such as a line number, is evidence only where the row has no other.
    const used = amounts.slice(0, numbers.length);
    const evidence = used.some((amount) => amount !== undefined) ? used : amounts;
    const hasNumbers = evidence.some((amount) => amount !== undefined);
    const label = names[0] === undefined ? undefined : labelIn(names[0]);
    // A total often leaves cells empty that every part fills.
    const hasGaps = names.length < above.fewestNames || countOf(used) < above.fewestNumbers;

    const summing = summingCells(row.details, row.number);
    if (summing.length > 0) {
      // A part's own time may be worked out from those of others: the rail takes as long as the leg and the top.
      const isAllSums = numbers.every(({ position }, at) => used[at] === undefined || summing.includes(position));
      const mayNamePart = label?.kind === 'mentionsTotal' ? label.isThing || !isAllSums : !label;
      if (!mayNamePart || names[0] === undefined) return 'total';
      const formulas = summing.map((position) => row.details?.formulas?.[position]);
      // The lid takes as long as the longer side, and has a quantity of its own.
      if (!isAllSums && formulas.every(isStatistic)) return undefined;
      if (!isAllSums || formulas.some(isMoreThanSum)) return 'probableTotal';
      if (isNamedAsTotal(names[0])) return 'total';
      if (!hasGaps && summing.length === 1) return 'probableTotal';
      return formulas.some(picksCells) ? 'bareTotal' : 'total';
    }
    if (label?.kind === 'total') {
      if (evidence !== used) return fits(row) && !hasNumbers ? 'possibleTotal' : 'total';
      return labelledTotal(row, sums.compare(used, true));
    }
    if (!hasNumbers) return undefined;
    // "Net" and "VAT" in the column of line totals, which the script does not read.
    if (label?.kind === 'adjustment' && evidence !== used && (followsTotal || sums.compare(evidence, true).all))
      return 'total';
    if (followsTotal && label && label.kind !== 'mentionsTotal') return 'probableTotal';
    if (label?.kind === 'count' && above.rows >= 2 && evidence.includes(above.rows))
      return fits(row) ? 'probableTotal' : 'total';
    if (label?.kind === 'adjustment' && hasGaps && above.groupRows > 0 && fits(row)) return 'possibleRemark';
    if (label?.kind === 'statistic') return fits(row) ? 'possibleTotal' : 'probableTotal';
    if (label?.kind === 'mentionsTotal') {
      const isOutOfDate = !label.isThing && exceedsLastRow(evidence) && sums.isNear(evidence);
      return (
        mentionedTotal(row, sums.compare(evidence, true), label.rest) ?? (isOutOfDate ? 'possibleTotal' : undefined)
      );
    }
    // Business systems mark each level of subtotals with one more star.
    if (names.length === 1 && /^\s*\*+\s*$/.test(names[0] ?? '') && sums.compare(evidence, false).all)
      return above.names.includes(names[0] ?? '') ? undefined : 'total';
    if (names.length === 0 && above.rows > 0 && above.names.length > 0)
      return namelessTotal(row, sums.compare(evidence, true), used);
    if (names.slice(1, 4).some((name) => labelOf(name)?.kind === 'total')) {
      const { columns: agreeing, all, rows } = sums.compare(evidence, true);
      if (all || (agreeing > 0 && rows >= 2)) return 'total';
    }
    const agreement = sums.compare(evidence, hasGaps);
    // Defaults would fill its cells, and make a part of whatever number someone put below the table.
    if (above.groupRows >= 2 && countOf(used) <= above.fewestNumbers - 2 && fits(row)) totalIfLast = row;
    if (!agreement.all) return undefined;
    const verdict =
      !hasGaps && continuesSeries(evidence, names, agreement) ? undefined : namedTotal(row, agreement, names, hasGaps);
    if (verdict || names[0] === undefined) return verdict;
    if (isNamedAsTotal(names[0])) return 'possibleTotal';
    const isSetOff = agreement.rows >= 2 && above.groupRows === 0 && above.earlierGroupRows >= 2 && !followsTotal;
    if (hasGaps || isSetOff) totalIfLast = row;
    return undefined;
  }

  function exceedsLastRow(amounts: Amounts): boolean {
    return amounts.every((amount, at) => amount === undefined || amount > (above.amounts[at] ?? 0));
  }

  /** "Kitchen:" among plain names, or "Kitchen" below the heading "Kitchen". */
  function isNamedAsTotal(name: string): boolean {
    const words = wordsOf(name).join(' ');
    return (isMarked(name) && !above.hasMarkedName) || above.heading.some((text) => wordsOf(text).join(' ') === words);
  }

  /**
   * "Part 3" after "Part 2"; 3 and 30 after 1 and 10, 2 and 20; two shelves after a left and a right side of the same
   * size. Such rows add up by their nature.
   */
  function continuesSeries(amounts: Amounts, names: string[], { rows }: Agreement): boolean {
    const withoutDigits = (name = ''): string => name.replace(/\d+/g, '');
    if (names.length > 0 && withoutDigits(names.join()) === withoutDigits(above.names.join())) return true;
    const ratios = amounts.flatMap((amount, at) => (amount ? [amount / (above.amounts[at] ?? 0)] : []));
    const growsBy = (factor: number): boolean => ratios.every((ratio) => Math.abs(ratio - factor) < 1e-9);
    return ratios.length > 1 && (growsBy(1.5) || (rows === 2 && growsBy(2)));
  }

  function labelledTotal(row: SheetRow, { columns: agreeing, all, rows }: Agreement): Verdict {
    if (all || (agreeing > 0 && rows >= 2)) return 'total';
    return agreeing > 0 || followsTotal || !fits(row) ? 'probableTotal' : 'wrongTotal';
  }

  function mentionedTotal(
    row: SheetRow,
    { columns: agreeing, all, rows }: Agreement,
    rest: string[],
  ): Verdict | undefined {
    if (agreeing === 0) return undefined;
    if (!fits(row) || (agreeing >= 2 && (rows >= 2 || all))) return 'probableTotal';
    return all && (rows >= 2 || rest.length === 1) ? 'possibleTotal' : undefined;
  }

  function namelessTotal(
    row: SheetRow,
    { columns: agreeing, all, rows }: Agreement,
    used: Amounts,
  ): Verdict | undefined {
    // Some sheets name only the first row of a group, and there a row without a name is usual.
    const isUnusual = above.fewestNames > 0;
    const isLargest = used.some((amount = 0, at) => amount > (above.largest[at] ?? 0));
    if (agreeing === 0) return isUnusual && isLargest && above.rows >= 2 && fits(row) ? 'possibleTotal' : undefined;
    if (!isUnusual) return all && rows >= 2 ? 'possibleTotal' : undefined;
    if (rows < 2) return hasTotals || !fits(row) || (all && agreeing >= 2) ? 'probableTotal' : 'possibleTotal';
    return !all ? 'probableTotal' : agreeing >= 2 ? 'total' : 'bareTotal';
  }

  /** The label may be in a language that is not known here, so arithmetic alone has to be strong. */
  function namedTotal(
    row: SheetRow,
    { columns: agreeing, all, rows }: Agreement,
    names: string[],
    hasGaps: boolean,
  ): Verdict | undefined {
    if (!all || rows < 2) return undefined;
    if (agreeing >= 3 || (agreeing === 2 && (rows >= 3 || hasGaps)) || !fits(row))
      return names.length > 0 ? 'probableTotal' : 'possibleTotal';
    return agreeing === 2 || (names.length > 0 && (rows >= 4 || hasGaps)) ? 'possibleTotal' : undefined;
  }

  return {
    judge(row) {
      const [amounts, names] = [amountsOf(row), namesOf(row)];
      const verdict = verdictOn(row, amounts, names);
      if (!verdict || verdict === 'possibleTotal' || verdict === 'possibleRemark')
        add(row, amounts, names, verdict !== undefined);
      else {
        startGroup();
        followsTotal = hasTotals = verdict !== 'wrongTotal';
        closing = above.rows > 0 && isFinalTotal(names[0] ?? '') ? {} : undefined;
      }
      return verdict;
    },
    count: (row, as) =>
      as === 'data' ? add(row, amountsOf(row), namesOf(row), false) : sums.addSkipped(amountsOf(row)),
    startGroup(heading) {
      startGroup();
      if (heading) above.heading = namesOf(heading);
    },
    end() {
      startGroup();
      if (closing?.next) onDoubt(closing.next, 'possibleRemark');
    },
  };
}

/** A total's label often stands in a column of numbers, next to the sum. */
const isWord = (cell: unknown): boolean =>
  typeof cell === 'string' && !/\d/.test(cell) && isLabel(cell) && /\p{L}/u.test(cell);

/** "Kitchen:" or "= Kitchen". */
const isMarked = (name = ''): boolean => name.endsWith(':') || name.startsWith('=');

const countOf = (amounts: Amounts): number =>
  amounts.reduce<number>((count, amount) => count + Number(amount !== undefined), 0);
