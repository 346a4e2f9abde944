import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ReactElement } from 'react';
import { jsonTokens, spaceBefore, type Line } from '../../../electron/common/lines';

interface JsonLineProps {
  line: Line;
  folded?: boolean;
  onFold?(end: number): void;
}

const deepestIndent = 60;

export function JsonLine({ line: { text, depth, end }, folded, onFold }: JsonLineProps): ReactElement {
  const tokens = jsonTokens(text);
  const Arrow = folded ? ChevronRight : ChevronDown;
  const content = tokens.map((token, at) => (
    <span key={at} className={colourOf(token, tokens[at + 1])}>
      {spaceBefore(token, tokens[at - 1]) + token}
    </span>
  ));
  return (
    <div className="output-line pr-3" style={{ paddingLeft: `calc(1.5rem + ${2 * Math.min(depth, deepestIndent)}ch)` }}>
      {end === undefined || !onFold ? (
        content
      ) : (
        <button
          type="button"
          aria-expanded={!folded}
          className="relative cursor-pointer rounded-sm text-left select-text hover:bg-sunken"
          onClick={() => onFold(end)}
        >
          <Arrow size={16} aria-hidden className="absolute top-0.5 -left-4.5 text-muted" />
          {content}
          {folded && <span className="text-muted"> … {text.endsWith('[') ? ']' : '}'}</span>}
        </button>
      )}
    </div>
  );
}

function colourOf(token: string, next: string | undefined): string {
  if (token.startsWith('"')) return next === ':' ? 'text-series-1' : 'text-series-3';
  if (/^-?(\d|Infinity|NaN)/.test(token)) return 'text-series-2';
  if (/^(true|false|null|undefined)$/.test(token)) return 'text-series-4';
  return /^\w/.test(token) ? 'text-series-5' : 'text-muted';
}
