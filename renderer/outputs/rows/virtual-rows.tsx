import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import type { ComponentProps, ReactElement, ReactNode } from 'react';
import { rescale, tallestElement } from './scroll-scale';

/** From the first row to just past the last. */
export type Range = [start: number, end: number];

interface VirtualRowsProps extends Omit<ComponentProps<'div'>, 'children'> {
  /** When it changes, the view returns to the top. */
  listKey?: string;
  count: number;
  rowHeight: number;
  /** Stays above the rows. */
  header?: ReactNode;
  /** Keeps the last row in view as rows are added. */
  following?: boolean;
  /** The user scrolled, and is or is not at the end now. */
  onFollow?(atEnd: boolean): void;
  onRange?(range: Range): void;
  children(position: number): ReactNode;
}

/** So few rows are all drawn, which lets them wrap and be selected together. */
export const fewRows = 200;
const overscan = 12;

export function positionsIn([start, end]: Range): number[] {
  return Array.from({ length: Math.max(0, end - start) }, (_, at) => start + at);
}

/**
 * Draws only the rows in view. Written here because the libraries make an element as tall as all the rows, and
 * a million do not fit one: past `tallestElement`, the scroll bar is scaled while the wheel and keys are not.
 */
export function VirtualRows(props: VirtualRowsProps): ReactElement {
  const { listKey, count, rowHeight, header, following, onFollow, onRange, onScroll, className, children, ...rest } =
    props;
  const box = useRef<HTMLDivElement>(null);
  // `top` is where the view would be, if the element were as tall as its rows.
  const [view, setView] = useState({ top: 0, scrollTop: 0 });
  const virtual = count > fewRows;
  const height = Math.min(count * rowHeight, tallestElement);
  const surplus = count * rowHeight - height;

  function scrolled(element: HTMLDivElement): void {
    const { scrollTop, scrollHeight, clientHeight } = element;
    if (scrollTop === view.scrollTop) return;
    const range = scrollHeight - clientHeight;
    const atEnd = scrollTop > range - 2;
    onFollow?.(atEnd);
    setView((last) => {
      const step = scrollTop - last.scrollTop;
      const isStep = surplus > 0 && Math.abs(step) <= 2 * clientHeight && scrollTop > 0 && !atEnd;
      return { scrollTop, top: isStep ? last.top + step : Math.round(rescale(scrollTop, range, range + surplus)) };
    });
  }

  // Steps leave the scroll bar behind, so it catches up in the next pause.
  useEffect(() => {
    const element = box.current;
    if (!element || surplus === 0) return undefined;
    const timer = setTimeout(() => {
      const range = element.scrollHeight - element.clientHeight;
      const scrollTop = rescale(view.top, range + surplus, range);
      if (element.scrollTop !== view.scrollTop || Math.abs(scrollTop - view.scrollTop) < 2) return;
      element.scrollTop = scrollTop;
      setView({ top: view.top, scrollTop: element.scrollTop });
    }, 200);
    return () => clearTimeout(timer);
  }, [view, surplus]);

  useLayoutEffect(() => {
    if (box.current?.scrollTop) box.current.scrollTop = 0;
  }, [listKey]);

  useLayoutEffect(() => {
    const element = box.current;
    if (!element || !following) return undefined;
    const toEnd = (): void => {
      element.scrollTop = element.scrollHeight;
      setView({ top: element.scrollTop + surplus, scrollTop: element.scrollTop });
    };
    toEnd();
    // The log gets less room when the result arrives.
    const sizes = new ResizeObserver(toEnd);
    sizes.observe(element);
    return () => sizes.disconnect();
  }, [following, count, surplus]);

  // Folding can take away rows that the view had been shifted by.
  const shift = Math.min(view.top - view.scrollTop, surplus);
  // No box is taller than the screen, so nothing has to be measured.
  const inView = Math.ceil(Math.max(window.innerHeight, screen.height) / rowHeight);
  const firstInView = Math.min(Math.floor((view.scrollTop + shift) / rowHeight), count);
  const start = virtual ? Math.max(0, firstInView - overscan) : 0;
  const end = virtual ? Math.min(count, firstInView + inView + overscan) : count;
  const report = useEffectEvent((range: Range) => onRange?.(range));
  useEffect(() => report([start, end]), [start, end]);

  return (
    <div
      ref={box}
      tabIndex={0}
      data-virtual={virtual || undefined}
      className={`output-box ${className ?? ''}`}
      onScroll={(event) => {
        scrolled(event.currentTarget);
        onScroll?.(event);
      }}
      {...rest}
    >
      {header}
      <div className="w-(--rows-width,auto) min-w-full overflow-y-clip" style={virtual ? { height } : undefined}>
        <div className="relative" style={{ top: virtual ? start * rowHeight - shift : 0 }}>
          {positionsIn([start, end]).map(children)}
        </div>
      </div>
    </div>
  );
}
