/** One piece of work that a script started and did not wait for. */
export interface Work {
  /** Tells it from other work, from one look to the next. */
  key: unknown;
  /** Differs from its last value whenever the work has moved. */
  activity: unknown;
  /** How long it is waited for while it does not move, in milliseconds. */
  patience: number;
  /** What to tell the operator if it is cut off. Without it, silence only means that the work is idle. */
  warning?: () => string;
}

/** In milliseconds. */
export const patience = {
  program: 5000,
  request: 10_000,
  /** For a reply on a plain connection, where none may be coming. */
  reply: 2000,
  /** For a chain of timers that does nothing else that can be seen. */
  timers: 10_000,
  files: 15_000,
  /** For work that only the event loop knows of: compression, cryptography, native packages and threads. */
  unknown: 5000,
  /** For what was open before the run, or cannot be told from an idle port. */
  brief: 500,
};

/** Node's list of the sockets, programs, servers, watchers and ports that would keep a process alive. */
export function activeHandles(): Partial<NodeJS.RefCounted>[] {
  return (process as unknown as { _getActiveHandles(): NodeJS.RefCounted[] })._getActiveHandles();
}

export function countResources(kinds: RegExp): number {
  const resources = (process as unknown as { getActiveResourcesInfo(): string[] }).getActiveResourcesInfo();
  return resources.filter((kind) => kinds.test(kind)).length;
}
