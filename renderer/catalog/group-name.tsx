import type { ReactElement } from 'react';

/** A group named after a folder is mostly in lower case, which looks wrong beside the others. "iPad" stays. */
export function GroupName({ group }: { group: string }): ReactElement {
  return (
    <span dir="auto" className={`block truncate ${group === group.toLowerCase() ? 'first-letter:uppercase' : ''}`}>
      {group}
    </span>
  );
}
