/** Each run that waits for an answer holds a runner, so a batch gets only this many beyond its limit. */
const mostExtra = 4;

/** Works through the files of one batch, for the window and for the command line. */
export interface Scheduler<Item> {
  /** Resolves when nothing is waiting or under way any more. */
  add(items: Item[]): Promise<void>;
  /** Takes out those that have not started, and returns them. */
  cancel(): Item[];
  isBusy(): boolean;
}

interface Options<Item> {
  /** How many may run at once. */
  limit(): number;
  /** Must not reject. It reports through `setAsking` whether its run is waiting for an answer. */
  perform(item: Item, setAsking: (asking: boolean) => void): Promise<void>;
}

/** Only as many as can run are started, so that another tool's run never waits behind a whole batch. */
export function createScheduler<Item>({ limit, perform }: Options<Item>): Scheduler<Item> {
  const waiting: Item[] = [];
  const started = new Set<{ asking: boolean }>();
  const whenIdle: (() => void)[] = [];

  const isBusy = (): boolean => waiting.length + started.size > 0;
  const hasRoom = (): boolean =>
    started.size < limit() + mostExtra && [...started].filter(({ asking }) => !asking).length < limit();

  function start(item: Item): void {
    const place = { asking: false };
    started.add(place);
    function setAsking(asking: boolean): void {
      place.asking = asking;
      if (asking) advance();
    }
    void perform(item, setAsking).finally(() => {
      started.delete(place);
      advance();
    });
  }

  function advance(): void {
    while (waiting.length > 0 && hasRoom()) start(waiting.shift() as Item);
    if (!isBusy()) for (const resolve of whenIdle.splice(0)) resolve();
  }

  return {
    isBusy,
    add: (items) =>
      new Promise((resolve) => {
        for (const item of items) waiting.push(item);
        whenIdle.push(resolve);
        advance();
      }),
    cancel: () => waiting.splice(0),
  };
}
