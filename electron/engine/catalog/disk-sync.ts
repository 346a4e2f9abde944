import type { Problem } from '../../common/catalog';
import { unread } from '../../system/file-digest';
import type { Description, FileDigests } from '../../runner/protocol';
import type { Runner } from '../pool/runner-process';
import { toEntry } from './entries';
import { createScanners, type Scanners } from './scanners';
import { applySettings, type Memory } from './stored-catalog';
import { applySnapshot, takeSnapshot, type Snapshot } from './snapshot';

/** Keeps `memory` in step with the disk. */
export interface DiskSync {
  readonly scanners: Scanners;
  /** Those of the folder itself and of toolcrib.json. */
  problems(): Problem[];
  jsxFiles(): string[];
  pythonFile(): string | undefined;
  reachable(): boolean;
  /** Whether the disk has been looked at, and no further look is under way. */
  hasLooked(): boolean;
  /** Resolves once a look that began after this call has queued whatever changed. */
  look(): Promise<void>;
  /** Resolves once the condition holds after a step of the scan, or the scan is closed. */
  until(condition: () => boolean): Promise<void>;
  /** Has the next look queue the scripts that have a problem. */
  markFailuresStale(): void;
  close(): Promise<void>;
}

interface Options {
  folder: string;
  memory: Memory;
  startScanner(): Runner;
  cores: number;
  language(): string | undefined;
  /** `changed` is false where `memory` is as it was, and only the scan has moved on. */
  onProgress(changed: boolean): void;
  onSnapshot(found: Snapshot | undefined): void;
}

/** How long an idle scanner is kept, in milliseconds. An author who has saved once will save again. */
const idleTimes = { afterLaunch: 1500, afterEdit: 300_000 };
const hangRetryDelay = 60_000;
const mostReloads = 10;

export function startDiskSync({ folder, memory, startScanner, onSnapshot, ...options }: Options): DiskSync {
  const waiters = new Set<() => void>();
  const { entries } = memory;
  const hungAt = new Map<string, number>();
  /** How often in a row a script's files had changed again by the time it was described. */
  const reloads = new Map<string, number>();
  let found: Snapshot | undefined;
  let [reachable, edited, unconfirmed, closed] = [true, false, false, false];
  let current: Promise<void> | undefined;
  let next: Promise<void> | undefined;

  const digest = (name: string): string => memory.digests.get(name)?.[1] ?? '';
  const changedAmong = (files: FileDigests): string[] =>
    files.flatMap(([name, was]) => (digest(name) === was ? [] : name));

  const scanners = createScanners({
    start: startScanner,
    cores: options.cores,
    idleTime: () => (edited ? idleTimes.afterEdit : idleTimes.afterLaunch),
    onOverdue: () => void look(),
    onResult(script, description, hung) {
      if (hung) hungAt.set(script, Date.now());
      const files: FileDigests = description.files.length > 0 ? description.files : [[script, digest(script)]];
      // Its helpers are known only now, and any of its files may have been saved again while it loaded.
      unconfirmed ||= changedAmong(files).length > 0;
      record(script, { ...description, files });
      if (unconfirmed && scanners.pending().length === 0) void look();
      onProgress(true);
    },
  });

  function onProgress(changed: boolean): void {
    options.onProgress(changed);
    for (const check of waiters) check();
  }

  function record(script: string, description: Description): void {
    // A script that vanished as it loaded may have gone with its whole folder, which is no fault of its own.
    if (description.files.some(([name, was]) => name === script && was === unread.missing)) return;
    reloads.set(script, (reloads.get(script) ?? 0) + 1);
    entries.set(script, toEntry(description, memory.locale));
  }

  function needsLoading(script: string): boolean {
    const entry = entries.get(script);
    if (!entry) return true;
    const [changed] = changedAmong(entry.files);
    if (changed === undefined || changed === script) reloads.delete(script);
    if (changed === undefined) return entry.stale === true;
    if ((reloads.get(script) ?? 0) < mostReloads) return true;
    const message = `${changed} changes each time this script loads. Write to it inside the tool's function.`;
    entry.problems = [...entry.problems, { file: script, line: null, message }];
    entry.files = entry.files.map(([name]) => [name, digest(name)]);
    options.onProgress(true);
    return false;
  }

  /** `before` holds the entries as the snapshot was begun: it says nothing about those that came since. */
  function queueChanges({ scripts }: Snapshot, before: typeof entries, newLocale: boolean): void {
    const present = new Set(scripts);
    for (const script of scanners.pending()) if (!present.has(script)) scanners.cancel(script);
    for (const { script, files } of scanners.overdue()) {
      // Its author may have mended it. Data that has changed may be the script's own doing.
      if (!present.has(script) || changedAmong(files).some((name) => !name.endsWith('.json'))) scanners.cancel(script);
    }
    const late = new Set(scripts.filter((script) => entries.get(script) !== before.get(script)));
    const needed = scripts.filter((script) => !late.has(script) && needsLoading(script));
    const waiting = new Set(scanners.unfinished());
    const added = needed.filter((script) => !waiting.has(script));
    // Node remembers what it has read of packages, and that some were absent.
    const packagesChanged = added.some((script) =>
      changedAmong(entries.get(script)?.files ?? []).some((name) => /(^|\/)node_modules\//.test(name)),
    );
    if (newLocale || packagesChanged) scanners.renew();
    edited ||= found !== undefined && added.some((script) => !entries.get(script)?.stale);
    scanners.add(added);
    unconfirmed = waiting.size > 0 || late.size > 0;
    if (late.size > 0 && scanners.pending().length === 0) void look();
  }

  async function lookOnce(): Promise<void> {
    const before = new Map(entries);
    const loading = scanners.overdue().flatMap(({ files }) => files.map(([name]) => name));
    const latest = await takeSnapshot(folder, memory, loading, options.language());
    if (closed) return;
    let changed = reachable !== (latest !== undefined);
    reachable = latest !== undefined;
    if (latest) {
      changed = applySnapshot(latest, found, memory) || changed;
      queueChanges(latest, before, applySettings(memory, folder, latest.settings));
      found = latest;
    } else {
      for (const script of scanners.unfinished()) scanners.cancel(script);
    }
    onProgress(changed);
    onSnapshot(latest);
  }

  function look(): Promise<void> {
    if (closed) return Promise.resolve();
    if (next) return next;
    if (current) {
      return (next = current.then(() => {
        next = undefined;
        return look();
      }));
    }
    return (current = lookOnce().finally(() => {
      current = undefined;
      onProgress(false);
    }));
  }

  return {
    scanners,
    look,
    problems: () => [
      ...(found?.settings.problems ?? []),
      ...(found?.problems ?? []),
      ...(found?.translations.problems ?? []),
    ],
    reachable: () => reachable,
    jsxFiles: () => found?.jsxFiles ?? [],
    pythonFile: () => found?.pythonFile,
    hasLooked: () => !current && !next && (found !== undefined || !reachable),
    until: (condition) =>
      new Promise((resolve) => {
        function check(): void {
          if (!closed && !condition()) return;
          waiters.delete(check);
          resolve();
        }
        waiters.add(check);
        check();
      }),
    markFailuresStale() {
      for (const [script, entry] of entries) {
        // Every return to the window asks for this, and a script that hangs would keep a core busy each time.
        if (entry.problems.length > 0 && Date.now() - (hungAt.get(script) ?? 0) > hangRetryDelay) entry.stale = true;
      }
    },
    close() {
      closed = true;
      for (const check of waiters) check();
      return scanners.close();
    },
  };
}
