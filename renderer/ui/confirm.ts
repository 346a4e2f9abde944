import { createElement, type ReactElement } from 'react';
import { create } from 'zustand';
import type { Confirmation } from './confirm-dialog';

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
