import { create, type StoreApi, type UseBoundStore } from 'zustand';

export interface KeyedStore<Value> {
  useAll: UseBoundStore<StoreApi<ReadonlyMap<string, Value>>>;
  useOne(key: string): Value | undefined;
  get(key: string): Value | undefined;
  /** `undefined` removes the entry. */
  set(key: string, value: Value | undefined): void;
  clear(): void;
}

/** State for each tool. A Map, because authors choose the ids, and `constructor` is as good an id as any. */
export function keyedStore<Value>(): KeyedStore<Value> {
  const useAll = create<ReadonlyMap<string, Value>>(() => new Map());
  return {
    useAll,
    useOne: (key) => useAll((entries) => entries.get(key)),
    get: (key) => useAll.getState().get(key),
    set(key, value) {
      if (useAll.getState().get(key) === value) return;
      const entries = new Map(useAll.getState());
      if (value === undefined) entries.delete(key);
      else entries.set(key, value);
      useAll.setState(entries, true);
    },
    clear: () => useAll.setState(new Map(), true),
  };
}
