import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef, type ReactElement, type ReactNode } from 'react';

interface VirtualListProps {
  label?: string;
  count: number;
  /** Of a usual row, in pixels; each is measured as it is drawn. */
  rowHeight: number;
  /** The row to keep in view. */
  current?: number;
  className: string;
  children(index: number): ReactNode;
}

/** Draws only the rows near the visible ones. Tab still reaches them all, since focus scrolls the list. */
export function VirtualList({ label, count, rowHeight, current, className, children }: VirtualListProps): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  // oxlint-disable-next-line react/incompatible-library -- the page is not built with React Compiler
  const rows = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 8,
  });
  useEffect(() => {
    if (current !== undefined && current >= 0) rows.scrollToIndex(current);
  }, [rows, current]);

  return (
    <div ref={scroller} className={`overflow-y-auto ${className}`}>
      <ul aria-label={label} className="relative" style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => (
          <li
            key={index}
            ref={rows.measureElement}
            data-index={index}
            aria-posinset={index + 1}
            aria-setsize={count}
            className="absolute inset-x-0"
            style={{ top: start, minHeight: rowHeight }}
          >
            {children(index)}
          </li>
        ))}
      </ul>
    </div>
  );
}
