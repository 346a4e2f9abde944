export interface Lanes {
  /** Work of one lane goes one at a time, in the order of the calls, whether or not the one before failed. */
  inTurn<Result>(lane: string, work: () => Promise<Result>): Promise<Result>;
  /** Resolves when all that has been asked for so far has ended. */
  idle(): Promise<unknown>;
}

export function createLanes(): Lanes {
  const last = new Map<string, Promise<unknown>>();
  return {
    inTurn(lane, work) {
      const done = (last.get(lane) ?? Promise.resolve()).then(work);
      const settled: Promise<unknown> = done
        .catch(() => {})
        .then(() => last.get(lane) === settled && last.delete(lane));
      last.set(lane, settled);
      // A promise of its own, so that a failure that the caller does not wait for is still reported.
      return done.then((result) => result);
    },
    idle: () => Promise.all(last.values()),
  };
}
