import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { messageOf } from '../../../electron/common/errors';

interface Request<Item> {
  /** Names what is listed. The items of an earlier key stay until the first of the new one arrive. */
  key: string;
  /** Changes when the list grows or its last item does, so that its last page is read again. */
  version?: unknown;
  pageSize: number;
  /** The items that are needed now. */
  positions: number[];
  load(page: number): Promise<{ items: Item[]; total: number }>;
}

interface Held<Item> {
  key?: string;
  pages: Map<number, { items: Item[]; version?: unknown; isLast: boolean }>;
  total?: number;
  error?: string;
}

export interface Pages<Item> extends Omit<Held<Item>, 'pages'> {
  at(position: number): Item | undefined;
}

const keptPages = 30;

/** One request at a time, always for what is needed by then, so that a dragged scroll bar builds no queue. */
export function usePages<Item>({ key, version, pageSize, positions, load }: Request<Item>): Pages<Item> {
  const [held, setHeld] = useState<Held<Item>>({ pages: new Map() });
  const busy = useRef(false);
  const current = held.key === key;
  const needed = [...new Set(positions.map((position) => Math.floor(position / pageSize)))];
  const missing = needed.filter((number) => {
    const page = current ? held.pages.get(number) : undefined;
    return !page || (page.isLast && page.version !== version);
  });

  const fetchMissing = useEffectEvent(async () => {
    if (busy.current || missing.length === 0 || (current && held.error)) return;
    busy.current = true;
    const next: Held<Item> = { key, pages: new Map(current ? held.pages : []) };
    try {
      const loaded = await Promise.all(missing.map(async (number) => ({ number, ...(await load(number)) })));
      for (const { number, items, total } of loaded) {
        next.pages.set(number, { items, version, isLast: items.length < pageSize || (number + 1) * pageSize >= total });
        next.total = total;
      }
      for (const number of next.pages.keys()) {
        if (next.pages.size > keptPages && !needed.includes(number)) next.pages.delete(number);
      }
    } catch (error) {
      next.error = messageOf(error);
    }
    busy.current = false;
    setHeld(next);
  });
  const wanted = missing.join();
  useEffect(() => void fetchMissing(), [key, version, wanted, held]);

  return {
    key: held.key,
    total: held.total,
    error: current ? held.error : undefined,
    at: (position) => held.pages.get(Math.floor(position / pageSize))?.items[position % pageSize],
  };
}
