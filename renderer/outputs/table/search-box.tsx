import { Search } from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '../../../electron/common/messages';

export function SearchBox({ text, onChange }: { text: string; onChange(text: string): void }): ReactElement {
  return (
    <span className="relative mr-1 min-w-0 grow basis-16">
      <Search size={14} aria-hidden className="absolute inset-y-0 left-2 my-auto text-muted" />
      <input
        type="search"
        aria-label={t('Search rows')}
        placeholder={t('Search rows')}
        maxLength={1000}
        value={text}
        className="h-8 w-36 max-w-full rounded-md border border-edge bg-surface pr-1.5 pl-7 text-note placeholder:text-muted"
        onChange={(event) => onChange(event.target.value)}
      />
    </span>
  );
}
