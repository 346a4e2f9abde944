import * as Radix from '@radix-ui/react-dialog';
import { X } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { t } from '../../electron/common/messages';
import { Button } from './button';
import { returnFocus } from './return-focus';

interface DialogProps {
  title: string;
  description?: string;
  wide?: boolean;
  /** For a dialog whose height changes as one types, which would jump about if it were centred. */
  atTop?: boolean;
  onClose(): void;
  children: ReactNode;
}

/** Open for as long as it is rendered. */
export function Dialog({ title, description, wide, atTop, onClose, children }: DialogProps): ReactElement {
  // Radix returns the focus only to a Trigger of its own, and these dialogs also open from keys and menus.
  const [opener] = useState(document.activeElement);
  const onClosed = (event: Event): void => {
    event.preventDefault();
    returnFocus(opener);
  };
  const spareToasts = (event: Event): void => {
    if (event.target instanceof Element && event.target.closest('[data-toasts]')) event.preventDefault();
  };

  return (
    <Radix.Root open onOpenChange={() => onClose()}>
      <Radix.Portal>
        <Radix.Overlay
          className={`fixed inset-0 z-40 grid grid-cols-1 justify-items-center overflow-y-auto bg-[#0008] p-3 print:hidden ${atTop ? 'items-start sm:pt-[10vh]' : 'items-center'}`}
        >
          <Radix.Content
            {...(description ? {} : { 'aria-describedby': undefined })}
            onCloseAutoFocus={onClosed}
            onInteractOutside={spareToasts}
            className={`relative w-full min-w-0 rounded-xl border border-line bg-surface p-5 shadow-2xl outline-none ${wide ? 'max-w-5xl' : 'max-w-lg'}`}
          >
            <Radix.Title dir="auto" className="pr-28 text-base font-semibold whitespace-pre-line wrap-anywhere">
              {title}
            </Radix.Title>
            {description && (
              <Radix.Description className="mt-1.5 whitespace-pre-line text-muted wrap-anywhere">
                {description}
              </Radix.Description>
            )}
            <div className="mt-4">{children}</div>
            {/* Last, so that the first focus goes to the content. */}
            <Button look="quiet" icon={X} className="absolute top-3 right-3" onClick={() => onClose()}>
              {t('Close')}
            </Button>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}

export function DialogButtons({ children }: { children: ReactNode }): ReactElement {
  return <div className="mt-5 flex flex-wrap justify-end gap-2">{children}</div>;
}

/** The end of a dialog's form. */
export function CancelOrSubmit({ action, onCancel }: { action: string; onCancel(): void }): ReactElement {
  return (
    <DialogButtons>
      <Button onClick={() => onCancel()}>{t('Cancel')}</Button>
      <Button look="primary" type="submit">
        {action}
      </Button>
    </DialogButtons>
  );
}
