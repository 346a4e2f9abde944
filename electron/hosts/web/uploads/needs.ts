import { uploadPrefix } from '../../../common/fields';

const second = 1000;

export const keptFor = {
  /** After a form let go of it: long enough for a reloaded page to take it up again. */
  released: 10 * second,
  /** After an API client uploaded it or last ran a tool on it. */
  client: 600 * second,
  /** After a page fell silent without saying that it closed; it may only be asleep. */
  silentPage: 4 * 3600 * second,
} as const;

const reference = new RegExp(`${uploadPrefix}([\\da-f]{24})/`, 'g');

export function uploadIdsIn(input: unknown): string[] {
  return [...(JSON.stringify(input) ?? '').matchAll(reference)].map(([, id = '']) => id);
}

interface Page {
  /** Uploaded, but not yet seen in a form. */
  loose: Set<string>;
  forms: Map<string, string[]>;
  streams: number;
  heardAt: number;
}

/** Who still needs which upload. What runs were started with is the engine's to know. */
export interface Needs {
  /** `page` is absent for an API client. */
  uploaded(id: string, page?: string): void;
  /** What one form of a page now holds, in place of what it held before. */
  formHolds(page: string, form: string, ids: string[]): void;
  /** Given in answer to a question, and so needed until that run ends, whatever becomes of the page. */
  runHolds(runId: string, ids: string[]): void;
  usedByClient(ids: string[]): void;
  /** Returns what to call when the page's event stream ends. */
  pageConnected(page: string): () => void;
  pageClosed(page: string): void;
  needed(activeRuns: string[]): Set<string>;
}

export function createNeeds(): Needs {
  const pages = new Map<string, Page>();
  const runs = new Map<string, Set<string>>();
  const deadlines = new Map<string, number>();

  function keep(ids: Iterable<string>, duration: number): void {
    for (const id of ids) deadlines.set(id, Math.max(deadlines.get(id) ?? 0, Date.now() + duration));
  }
  const heldBy = ({ loose, forms }: Page): string[] => [...loose, ...[...forms.values()].flat()];

  function heardFrom(name: string): Page {
    const page = pages.get(name) ?? { loose: new Set(), forms: new Map(), streams: 0, heardAt: 0 };
    page.heardAt = Date.now();
    pages.set(name, page);
    return page;
  }

  return {
    uploaded: (id, page) => void (page === undefined ? keep([id], keptFor.client) : heardFrom(page).loose.add(id)),
    formHolds(name, form, ids) {
      const page = heardFrom(name);
      keep(page.forms.get(form) ?? [], keptFor.released);
      page.forms.set(form, ids);
      for (const id of ids) page.loose.delete(id);
    },
    runHolds(runId, ids) {
      runs.set(runId, new Set([...(runs.get(runId) ?? []), ...ids]));
      for (const { loose } of pages.values()) for (const id of ids) loose.delete(id);
    },
    usedByClient: (ids) => keep(ids, keptFor.client),
    pageConnected(name) {
      const page = heardFrom(name);
      page.streams++;
      return () => {
        page.heardAt = Date.now();
        if (--page.streams === 0 && heldBy(page).length === 0) pages.delete(name);
      };
    },
    pageClosed(name) {
      keep(heldBy(heardFrom(name)), keptFor.released);
      pages.delete(name);
    },
    needed(activeRuns) {
      const now = Date.now();
      for (const runId of runs.keys()) if (!activeRuns.includes(runId)) runs.delete(runId);
      for (const [id, deadline] of deadlines) if (deadline <= now) deadlines.delete(id);
      for (const [name, { streams, heardAt }] of pages) {
        if (streams === 0 && heardAt + keptFor.silentPage <= now) pages.delete(name);
      }
      const answers = [...runs.values()].flatMap((ids) => [...ids]);
      return new Set([...deadlines.keys(), ...answers, ...[...pages.values()].flatMap(heldBy)]);
    },
  };
}
