import { useLayoutEffect, useRef, useState, type ReactElement } from 'react';

/** The room that a dropdown's padding and arrow take from its text. */
const frame = 'pr-10 pl-3';

/** Repeats the chosen option under its dropdown when that cuts it off: long names often differ only at the end. */
export function WholeLabel({ label }: { label: string }): ReactElement {
  const ruler = useRef<HTMLDivElement>(null);
  const [isCut, setCut] = useState(false);
  useLayoutEffect(() => {
    const line = ruler.current;
    if (!line) return;
    // A native dropdown does not tell whether its text fits, so an invisible copy is measured.
    const observer = new ResizeObserver(() => setCut(line.scrollWidth > line.clientWidth));
    observer.observe(line);
    return () => observer.disconnect();
  }, []);
  return (
    <>
      <div aria-hidden className={`invisible absolute inset-x-0 top-0 ${frame}`}>
        <div
          ref={ruler}
          data-label={label}
          className="overflow-hidden whitespace-nowrap before:content-[attr(data-label)]"
        />
      </div>
      {isCut && (
        <p aria-hidden dir="auto" className="rounded-md bg-sunken px-2.5 py-1.5 text-note leading-snug wrap-anywhere">
          {label}
        </p>
      )}
    </>
  );
}
