import type { ReactElement, ReactNode } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { messageOf } from '../../electron/common/errors';
import { Button } from './button';
import { Notice } from './notice';

interface BoundaryProps {
  /** Begins the message: "The form". */
  subject: string;
  /** The children are tried again when this changes. */
  resetKey?: unknown;
  children: ReactNode;
}

/** Keeps a fault in one part of the window from blanking the rest. */
export function Boundary({ subject, resetKey, children }: BoundaryProps): ReactElement {
  return (
    <ErrorBoundary
      resetKeys={[resetKey]}
      fallbackRender={({ error, resetErrorBoundary }) => (
        <Notice tone="error" action={<Button onClick={() => resetErrorBoundary()}>Try again</Button>}>
          {subject} could not be shown: {messageOf(error)}
        </Notice>
      )}
    >
      {children}
    </ErrorBoundary>
  );
}
