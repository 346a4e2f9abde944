import type { ReactElement, ReactNode } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { messageOf } from '../../electron/common/errors';
import { t } from '../../electron/common/messages';
import { Button } from './button';
import { Notice } from './notice';

const failures = {
  window: (reason: string) => t('The window could not be shown: {reason}', { reason }),
  form: (reason: string) => t('The form could not be shown: {reason}', { reason }),
  help: (reason: string) => t('The help could not be shown: {reason}', { reason }),
  pane: (reason: string) => t('The output could not be shown: {reason}', { reason }),
  result: (reason: string) => t('The result could not be shown: {reason}', { reason }),
  output: (reason: string) => t('This output could not be shown: {reason}', { reason }),
  log: (reason: string) => t('The log could not be shown: {reason}', { reason }),
};

interface BoundaryProps {
  part: keyof typeof failures;
  /** The children are tried again when this changes. */
  resetKey?: unknown;
  children: ReactNode;
}

/** Keeps a fault in one part of the window from blanking the rest. */
export function Boundary({ part, resetKey, children }: BoundaryProps): ReactElement {
  return (
    <ErrorBoundary
      resetKeys={[resetKey]}
      fallbackRender={({ error, resetErrorBoundary }) => (
        <Notice tone="error" action={<Button onClick={() => resetErrorBoundary()}>{t('Try again')}</Button>}>
          {failures[part](messageOf(error))}
        </Notice>
      )}
    >
      {children}
    </ErrorBoundary>
  );
}
