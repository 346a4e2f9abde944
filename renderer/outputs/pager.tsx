import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { Button } from '../ui/button';

interface PagerProps {
  /** From 0. */
  page: number;
  pages: number;
  onPage(page: number): void;
}

export function Pager({ page, pages, onPage }: PagerProps): ReactElement | null {
  if (pages <= 1) return null;
  return (
    <div className="flex items-center justify-center gap-2 border-t border-line p-1 text-muted tabular-nums">
      <Button look="quiet" icon={ChevronLeft} onClick={() => onPage((page + pages - 1) % pages)}>
        {t('Previous page')}
      </Button>
      <span aria-live="polite">{t('Page {page, number} of {pages, number}', { page: page + 1, pages })}</span>
      <Button look="quiet" icon={ChevronRight} onClick={() => onPage((page + 1) % pages)}>
        {t('Next page')}
      </Button>
    </div>
  );
}
