// Finds totals that look like any other row, above or below the rows that they add up. One row that adds up proves little,
// so this weighs how unlikely that is by chance, and whether the next group does the same.
import type { Amounts } from './running-sums';
import type { SheetRow } from './sheet-row';

export interface GroupSums {
  /** Takes each row that is read as data. `isDoubted` says that it has a warning already. */
  add(row: SheetRow, amounts: Amounts, isDoubted: boolean): void;
  /** At an empty row, a heading, a known total and the end of the table. */
  endGroup(): void;
}

interface Member {
  row: SheetRow;
  amounts: Amounts;
  isDoubted: boolean;
}

/** The odds against chance that make a doubt, for one group and for several in a row. */
const oddsOfOne = 100;
const oddsOfSeveral = 25;
/** A longer group is not followed, so that a large file costs nothing. */
const longestGroup = 200;
/** Numbers are compared as whole thousandths. */
const scaled = (amount = 0): number => Math.round(amount * 1000);

export function groupSums(onTotal: (row: SheetRow) => void): GroupSums {
  const [before, after] = [chain(onTotal), chain(onTotal)];
  let head: Member | undefined;
  /** The rows since `head`, and those since the last row that added up the rows above it. */
  let [belowHead, sinceTotal] = [group(), group()];
  /** The total that the last row completed, where it has so many rows that only the end of the group is missing. */
  let completed: Member | undefined;

  return {
    add(row, amounts, isDoubted) {
      const member = { row, amounts, isDoubted };
      if (after.extend(member, sinceTotal)) sinceTotal = group();
      else sinceTotal.add(amounts);

      completed = undefined;
      if (!head) return void ([head, belowHead] = [member, group()]);
      belowHead.add(amounts);
      if (!before.extend(head, belowHead)) return;
      if (belowHead.rows() >= 4) completed = head;
      head = undefined;
    },
    endGroup() {
      if (completed) doubt(completed, onTotal);
      if (head) before.reset();
      if (sinceTotal.rows() > 0) after.reset();
      [head, completed, sinceTotal] = [undefined, undefined, group()];
    },
  };
}

function doubt(member: Member, onTotal: (row: SheetRow) => void): void {
  if (!member.isDoubted) onTotal(member.row);
  member.isDoubted = true;
}

/** Groups that follow one another, each with its total. */
function chain(onTotal: (row: SheetRow) => void): { extend(total: Member, rows: Group): boolean; reset(): void } {
  let unproven: Member[] = [];
  /** A group that repeats an earlier one is no new evidence. */
  let seen = new Set<string>();
  let odds = 1;
  let isProven = false;
  return {
    extend(total, rows) {
      // Equal rows are common, so the total of one row counts only where others have been found.
      if (rows.rows() < (isProven ? 1 : 2) || !rows.addsUpTo(total.amounts)) return false;
      const key = total.amounts.join();
      if (!isProven && seen.has(key)) return true;
      odds *= rows.odds(total.amounts);
      isProven ||= total.isDoubted || odds >= (seen.add(key).size > 1 ? oddsOfSeveral : oddsOfOne);
      unproven.push(total);
      if (isProven) for (const member of unproven.splice(0)) doubt(member, onTotal);
      return true;
    },
    reset: () => void ([unproven, seen, odds, isProven] = [[], new Set(), 1, false]),
  };
}

interface Group {
  add(amounts: Amounts): void;
  rows(): number;
  addsUpTo(total: Amounts): boolean;
  /** Roughly, against these rows adding up to `total` by chance. */
  odds(total: Amounts): number;
}

function group(): Group {
  const sums: number[] = [];
  /** The largest number that divides all of a column: 10 for 10 and 20. The coarser it is, the likelier is chance. */
  const steps: number[] = [];
  const counts: number[] = [];
  let rows = 0;
  return {
    add(amounts) {
      if (++rows > longestGroup) return;
      amounts.forEach((amount, at) => {
        sums[at] = (sums[at] ?? 0) + scaled(amount);
        steps[at] = commonDivisor(steps[at] ?? 0, Math.abs(scaled(amount)));
        counts[at] = (counts[at] ?? 0) + Number(scaled(amount) !== 0);
      });
    },
    rows: () => rows,
    addsUpTo: (total) =>
      rows <= longestGroup &&
      total.every((amount, at) => amount === undefined || scaled(amount) === sums[at]) &&
      total.some((amount, at) => scaled(amount) !== 0 && (counts[at] ?? 0) >= Math.min(rows, 2)),
    odds(total) {
      // Columns in proportion, as a price is to its quantity, have the same number of steps and count once.
      const sizes = new Set(total.map((amount, at) => Math.abs(scaled(amount)) / (steps[at] || 1) || 1));
      return [...sizes].reduce((product, size) => product * Math.max(1, size / Math.max(1, rows - 1)), 1);
    },
  };
}

function commonDivisor(first: number, second: number): number {
  return second > 0 && Number.isFinite(second) ? commonDivisor(second, first % second) : first;
}
