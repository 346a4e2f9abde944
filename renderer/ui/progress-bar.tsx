import type { ReactElement } from 'react';

interface ProgressBarProps {
  label: string;
  /** From 0 to 1; without it the bar only shows that work goes on. */
  fraction?: number;
}

export function ProgressBar({ label, fraction }: ProgressBarProps): ReactElement {
  const percent = fraction === undefined ? undefined : Math.round(fraction * 100);
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      className="h-1.5 shrink-0 overflow-hidden rounded-full bg-line"
    >
      <div
        className={`h-full rounded-full bg-accent ${percent === undefined ? 'w-1/3 motion-safe:animate-sweep' : ''}`}
        style={percent === undefined ? undefined : { width: `${percent}%` }}
      />
    </div>
  );
}
