import { Refusal } from '../exchange';

const minute = 60_000;

/** How often each address may do something in one minute. */
export interface Allowance {
  /** Throws a refusal that says how long to wait once the address has used up its share. */
  check(address: string): void;
  spend(address: string): void;
}

/** `refusal` words the message, given the seconds to wait. */
export function createAllowance(perMinute: number, refusal: (seconds: number) => string): Allowance {
  // In order of their start, so the lapsed ones are always the first.
  const windows = new Map<string, { used: number; ends: number }>();

  function windowOf(address: string): { used: number; ends: number } | undefined {
    for (const [key, { ends }] of windows) {
      if (ends > performance.now()) break;
      windows.delete(key);
    }
    return windows.get(address);
  }

  return {
    check(address) {
      const window = windowOf(address);
      if (!window || window.used < perMinute) return;
      const seconds = Math.ceil((window.ends - performance.now()) / 1000);
      throw new Refusal(429, refusal(seconds), { 'Retry-After': String(seconds) });
    },
    spend(address) {
      const window = windowOf(address);
      if (window) window.used++;
      else windows.set(address, { used: 1, ends: performance.now() + minute });
    },
  };
}
