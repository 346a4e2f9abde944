import { messageOf } from '../../common/errors';
import type { Description, FileDigests } from '../../runner/protocol';
import type { Runner } from '../pool/runner-process';

export const loadSeconds = 15;
const tooLong = `It did not finish loading within ${loadSeconds} seconds. Move slow work into the tool's function.`;

/** Describes scripts in shared runners, under a watchdog. */
export interface Scanners {
  /** Queues those that are not already queued or loading. With `first`, they go ahead of the rest. */
  add(scripts: string[], first?: boolean): void;
  /** Starts a runner, for scripts that are about to be added. */
  prepare(): void;
  /** Queued or loading, without the overdue. */
  pending(): string[];
  /** Loading, but for so long that nothing should wait for them. */
  overdue(): { script: string; files: FileDigests }[];
  /** Both of those. */
  unfinished(): string[];
  /** Gives up on a script, also in the middle of its load. */
  cancel(script: string): void;
  /** What the runners were told, or have cached of packages, is out of date: loads start again in new ones. */
  renew(): void;
  close(): Promise<void>;
}

interface Options {
  start(): Runner;
  /** How many of the processor's cores a long scan may keep busy. */
  cores: number;
  /** How long an idle runner is kept, in milliseconds. */
  idleTime(): number;
  /** Where the runner hung or crashed, the description holds just that problem. */
  onResult(script: string, description: Description, hung: boolean): void;
  onOverdue(): void;
}

interface Lane {
  runner: Runner;
  used: boolean;
  script?: string;
  /** Those of `script`, once the runner has told them. */
  files: FileDigests;
  overdue?: boolean;
  deadline?: NodeJS.Timeout;
  timers: NodeJS.Timeout[];
}

/** In milliseconds. A new runner has to start before it can load anything. */
const overdueAfter = { fresh: 2000, used: 700 };
const mostLanes = 8;
/** Another runner pays for its start only with this many scripts to load. */
const scriptsPerLane = 100;

const isPython = (script = ''): boolean => script.endsWith('.py');

export function createScanners({ start, cores, idleTime, onResult, onOverdue }: Options): Scanners {
  let queue = new Set<string>();
  const lanes = new Set<Lane>();
  const ending = new Set<Promise<void>>();
  /** Scripts whose runner crashed after it had loaded others, any of which may be to blame. */
  const suspects = new Set<string>();
  const laneOf = (script: string): Lane | undefined => [...lanes].find((lane) => lane.script === script);
  let closed = false;

  function retire(lane: Lane): void {
    lanes.delete(lane);
    lane.timers.forEach(clearTimeout);
    const ended: Promise<void> = lane.runner.end().finally(() => ending.delete(ended));
    ending.add(ended);
  }

  function dispatch(): void {
    for (const script of closed ? [] : queue) {
      // Reading Python runs nothing that could hang, and a second runner would only start a second interpreter.
      if (isPython(script) && [...lanes].some((each) => isPython(each.script))) continue;
      const lane = freeLane(suspects.has(script));
      if (!lane) return;
      queue.delete(script);
      void load(lane, script);
    }
  }

  function freeLane(mustBeFresh: boolean): Lane | undefined {
    const idle = [...lanes].find((lane) => lane.script === undefined);
    if (idle?.runner.alive && !mustBeFresh) return idle;
    if (idle) retire(idle);
    const working = [...lanes].filter((lane) => !lane.overdue).length;
    const wanted = Math.min(Math.ceil(queue.size / scriptsPerLane), cores, mostLanes / 2);
    if (working >= wanted || lanes.size >= mostLanes) return undefined;
    return openLane();
  }

  function openLane(): Lane {
    const lane: Lane = { runner: start(), used: false, files: [], timers: [] };
    void lane.runner.follow(
      (event) => {
        if (event.type !== 'loading') return;
        lane.files = event.files;
        // The time that a busy machine took to start the runner is not the script's.
        lane.deadline?.refresh();
      },
      () => {},
    );
    lanes.add(lane);
    return lane;
  }

  async function load(lane: Lane, script: string): Promise<void> {
    lane.timers.forEach(clearTimeout);
    Object.assign(lane, { script, files: [] });
    const result = await new Promise<Description | string>((resolve) => {
      lane.deadline = setTimeout(() => resolve(tooLong), loadSeconds * 1000);
      lane.timers = [
        lane.deadline,
        setTimeout(() => markOverdue(lane), lane.used ? overdueAfter.used : overdueAfter.fresh),
      ];
      lane.runner.request('describe', { script }).then(resolve, (error) => resolve(messageOf(error)));
    });
    if (!lanes.has(lane)) return;
    const failed = typeof result === 'string';
    const retry = failed && lane.used && result !== tooLong;
    lane.timers.forEach(clearTimeout);
    Object.assign(lane, { used: true, script: undefined, overdue: false });
    if (failed || result.spoiled) retire(lane);
    else lane.timers = [setTimeout(() => retire(lane), idleTime())];
    if (retry) {
      suspects.add(script);
      queue.add(script);
    } else {
      suspects.delete(script);
      onResult(script, failed ? failure(script, result, lane.files) : result, result === tooLong);
    }
    dispatch();
  }

  function markOverdue(lane: Lane): void {
    lane.overdue = true;
    dispatch();
    onOverdue();
  }

  return {
    add(scripts, first) {
      const added = scripts.filter((script) => !laneOf(script));
      if (first) queue = new Set([...added, ...queue]);
      else for (const script of added) queue.add(script);
      dispatch();
    },
    prepare() {
      const lane = openLane();
      lane.timers = [setTimeout(() => retire(lane), idleTime())];
    },
    pending: () => [...[...lanes].flatMap(({ script, overdue }) => (script && !overdue ? script : [])), ...queue],
    overdue: () => [...lanes].flatMap(({ script, overdue, files }) => (script && overdue ? { script, files } : [])),
    unfinished: () => [...[...lanes].flatMap(({ script }) => script ?? []), ...queue],
    cancel(script) {
      queue.delete(script);
      const lane = laneOf(script);
      if (lane) retire(lane);
    },
    renew() {
      for (const lane of lanes) {
        if (lane.script !== undefined) queue.add(lane.script);
        retire(lane);
      }
      dispatch();
    },
    async close() {
      closed = true;
      queue.clear();
      lanes.forEach(retire);
      await Promise.all(ending);
    },
  };
}

function failure(script: string, message: string, files: FileDigests): Description {
  return { tools: [], globals: [], problems: [{ file: script, line: null, message }], files };
}
