import * as Radix from '@radix-ui/react-dialog';
import { X } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Button } from './button';

interface DialogProps {
  title: string;
  description?: string;
  wide?: boolean;
  onClose(): void;
  children: ReactNode;
}

/** Open for as long as it is rendered. */
export function Dialog({ title, description, wide, onClose, children }: DialogProps): ReactElement {
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-40 grid place-items-center overflow-y-auto bg-[#0008] p-4">
          <Radix.Content
            {...(description ? {} : { 'aria-describedby': undefined })}
            className={`relative w-full min-w-0 rounded-xl border border-line bg-surface p-5 shadow-2xl ${wide ? 'max-w-5xl' : 'max-w-lg'}`}
          >
            <Radix.Title className="pr-10 text-base font-semibold break-words">{title}</Radix.Title>
            {description && <Radix.Description className="mt-1 text-muted">{description}</Radix.Description>}
            <div className="mt-4">{children}</div>
            <Button look="quiet" icon={X} label="Close" className="absolute top-3 right-3" onClick={onClose} />
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}
