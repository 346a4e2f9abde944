/** A row's numbers, one for each summed column; `undefined` where the cell holds none. */
export type Amounts = (number | undefined)[];

/** How well a row's numbers agree with the sums of some rows directly above it. */
export interface Agreement {
  /** The columns that add up. */
  columns: number;
  /** Whether every number of the row does. */
  all: boolean;
  /** The rows that were added. One row proves little, since a row may equal the one before it. */
  rows: number;
}

export interface RunningSums {
  add(amounts: Amounts): void;
  /** For a row that the options leave out. The sheet's own totals may or may not count it. */
  addSkipped(amounts: Amounts): void;
  /** A subtotal further down may count from here. */
  startGroup(): void;
  /** `lenient` is for a row that is labelled as a total: it may be rounded, or add up quantity times price. */
  compare(amounts: Amounts, lenient: boolean): Agreement;
  /** Whether all numbers are near the sums of several rows, as those of a total that was not brought up to date are. */
  isNear(amounts: Amounts): boolean;
}

interface Sums {
  sum: number[];
  count: number[];
  skipped: number[];
  /** Of each pair of the first columns. */
  products: number[];
}

const rememberedGroups = 20;
const multipliedColumns = 6;

export function runningSums(width: number): RunningSums {
  const zeros = (length: number): number[] => Array<number>(length).fill(0);
  const paired = Math.min(width, multipliedColumns);
  const sums: Sums = {
    sum: zeros(width),
    count: zeros(width),
    skipped: zeros(width),
    products: zeros(paired * paired),
  };
  const snapshot = (): Sums => ({
    sum: [...sums.sum],
    count: [...sums.count],
    skipped: [...sums.skipped],
    products: [...sums.products],
  });
  const starts = [snapshot()];
  let isGroupEmpty = true;

  function compareFrom(start: Sums, amounts: Amounts, lenient: boolean): Agreement {
    const since = (key: keyof Sums, at: number): number => (sums[key][at] ?? 0) - (start[key][at] ?? 0);
    const agreement = { columns: 0, all: true, rows: 0 };
    for (let at = 0; at < width; at++) {
      const amount = amounts[at];
      const [sum, count] = [since('sum', at), since('count', at)];
      if (amount === undefined || (amount === 0 && count === 0)) continue;
      const rounding = lenient && !(Number.isInteger(amount) && Number.isInteger(sum)) ? 0.005 * (count + 1) : 0;
      const equals = (value: number): boolean =>
        value !== 0 && Math.abs(value - amount) <= Math.abs(amount) * 1e-9 + rounding;
      let addsUp = equals(sum) || equals(sum + since('skipped', at));
      for (let other = 0; lenient && at < paired && other < paired; other++)
        addsUp ||= other !== at && equals(since('products', Math.min(at, other) * paired + Math.max(at, other)));
      if (addsUp) agreement.rows = Math.max(agreement.rows, count);
      agreement.columns += Number(addsUp);
      agreement.all &&= addsUp;
    }
    agreement.all &&= agreement.columns > 0;
    return agreement;
  }

  return {
    add(amounts) {
      isGroupEmpty = false;
      for (let at = 0; at < width; at++) {
        const amount = amounts[at];
        if (!amount) continue;
        sums.sum[at] = (sums.sum[at] ?? 0) + amount;
        sums.count[at] = (sums.count[at] ?? 0) + 1;
        for (let other = at + 1; other < paired; other++)
          sums.products[at * paired + other] =
            (sums.products[at * paired + other] ?? 0) + amount * (amounts[other] ?? 0);
      }
    },
    addSkipped(amounts) {
      amounts.forEach((amount = 0, at) => (sums.skipped[at] = (sums.skipped[at] ?? 0) + amount));
    },
    startGroup() {
      if (isGroupEmpty) return;
      isGroupEmpty = true;
      starts.push(snapshot());
      if (starts.length > rememberedGroups) starts.splice(1, 1);
    },
    isNear: (amounts) =>
      starts.some((start) =>
        amounts.every((amount, at) => {
          const since = (key: keyof Sums): number => (sums[key][at] ?? 0) - (start[key][at] ?? 0);
          return amount === undefined || (since('count') >= 2 && Math.abs(amount / since('sum') - 1) <= 1 / 3);
        }),
      ),
    compare(amounts, lenient) {
      // Each further group would be another chance for an ordinary row to add up by accident.
      const candidates = lenient || starts.length <= 2 ? starts : [...starts.slice(0, 1), ...starts.slice(-1)];
      let best: Agreement = { columns: 0, all: false, rows: 0 };
      for (const start of candidates) {
        const agreement = compareFrom(start, amounts, lenient);
        if (agreement.columns > best.columns) best = agreement;
      }
      return best;
    },
  };
}
