import type { Option } from '../fields';

/** By its text; else by its text or label in any case, where only one fits. */
export function findOption<Entry extends Option>(options: Entry[], text: string): Entry | undefined {
  const exact = options.find((option) => option.text === text);
  if (exact) return exact;
  const loose = text.trim().toLowerCase();
  const near = options.filter((option) => option.text.toLowerCase() === loose || option.label.toLowerCase() === loose);
  return near.length === 1 ? near[0] : undefined;
}
