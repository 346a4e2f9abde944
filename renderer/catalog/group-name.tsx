import type { ReactElement } from 'react';
import { useCatalog } from './catalog-store';

/** A group named after a folder is mostly in lower case, which looks wrong beside the others. "iPad" stays. */
export function GroupName({ group }: { group: string }): ReactElement {
  const title = useCatalog(({ catalog }) => catalog?.tools.find((tool) => tool.group === group)?.groupTitle ?? group);
  return (
    <span dir="auto" className={`block truncate ${title === title.toLowerCase() ? 'first-letter:uppercase' : ''}`}>
      {title}
    </span>
  );
}
