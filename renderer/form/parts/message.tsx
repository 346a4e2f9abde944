import { CircleAlert } from 'lucide-react';
import type { ReactElement } from 'react';

export function Message({ id, text }: { id?: string; text: string | undefined }): ReactElement | null {
  if (!text) return null;
  return (
    <p id={id} role="alert" className="flex gap-1.5 text-note leading-snug text-danger">
      <CircleAlert size={15} className="mt-px shrink-0" aria-hidden />
      <span dir="auto" className="min-w-0 break-words whitespace-pre-line">
        {text}
      </span>
    </p>
  );
}
