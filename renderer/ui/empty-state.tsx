import type { LucideIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  text?: string;
  /** Set where this stands for the whole page, which needs a heading. */
  page?: boolean;
  children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, text, page, children }: EmptyStateProps): ReactElement {
  const Title = page ? 'h1' : 'p';
  return (
    <div className="m-auto flex max-w-lg flex-col items-center px-6 py-10 text-center wrap-anywhere">
      <span className="mb-3 grid size-12 place-items-center rounded-full bg-sunken text-muted">
        <Icon size={22} aria-hidden />
      </span>
      <Title className={page ? 'text-lg font-semibold' : 'font-semibold'}>{title}</Title>
      {text && <p className="mt-1 text-muted">{text}</p>}
      {children && <div className="mt-4 flex flex-wrap justify-center gap-2">{children}</div>}
    </div>
  );
}
