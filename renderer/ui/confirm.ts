import { createElement, type ReactElement } from 'react';
import { create } from 'zustand';

export interface Confirmation {
  title: string;
  description?: string;
  /** The name of the button that says yes. */
  action: string;
  danger?: boolean;
}

/** The question on screen. It lies above any other dialog. */
export const useConfirmation = create<{ dialog?: ReactElement; decline?: () => void }>(() => ({}));

export async function confirm(confirmation: Confirmation): Promise<boolean> {
  const { ConfirmDialog } = await import('./confirm-dialog');
  useConfirmation.getState().decline?.();
  return new Promise((resolve) => {
    const onAnswer = (yes: boolean): void => {
      useConfirmation.setState({}, true);
      resolve(yes);
    };
    useConfirmation.setState({
      dialog: createElement(ConfirmDialog, { ...confirmation, onAnswer }),
      decline: () => onAnswer(false),
    });
  });
}
