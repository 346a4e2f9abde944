import { create } from 'zustand';
import type { Size } from '../../electron/common/preferences';
import { host } from '../host';

/** The style sheet does the scaling. Only what counts in pixels, such as a virtual list, needs to ask. */
export const useSize = create<Size>(() => host.preferences.size ?? 'normal');

/** The root font size of each, as a multiple of the normal one. It must agree with app.css. */
const scales: Record<Size, number> = { normal: 1, large: 1.25 };

export function useScale(): number {
  return scales[useSize()];
}

export function chooseSize(size: Size): void {
  document.documentElement.dataset.size = size;
  useSize.setState(size, true);
  host.remember({ size });
}
