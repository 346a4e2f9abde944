import type { ReactElement } from 'react';
import type { Problem } from '../../electron/common/catalog';

export function ProblemList({ problems }: { problems: Problem[] }): ReactElement {
  return (
    <ul className="grid w-full gap-2 text-left wrap-anywhere">
      {problems.map(({ file, line, message }, index) => (
        <li key={index} className="rounded-lg border border-line bg-surface px-3 py-2.5">
          <p className="font-mono text-xs font-semibold text-warning">{line === null ? file : `${file}:${line}`}</p>
          <p className="mt-1 whitespace-pre-wrap">{message}</p>
        </li>
      ))}
    </ul>
  );
}
