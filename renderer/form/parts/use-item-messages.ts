import type { Path } from '../../../electron/common/fields';
import { startsWith, useFormState } from '../state';

const mostMessages = 5;

/** The messages about a list's items from index `from` on, which have no row of their own to show them. */
export function useItemMessages(list: Path, from: number): string {
  return useFormState(({ messages }) =>
    [...messages.values()]
      .filter(({ path }) => startsWith(path, list) && Number(path[list.length]) >= from)
      .slice(0, mostMessages)
      .map(({ message }) => message)
      .join('\n'),
  );
}
