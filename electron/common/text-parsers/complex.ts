import { inputLimits } from '../input-limits';
import { t } from '../messages';
import { formatNumber, parseNumber, type DecimalMark, type NumberOptions } from './number';
import { parsed, plain, quoted, refused, type Parsed } from './parsed';

interface Complex {
  re: number;
  im: number;
}

/** `3+4i`, `-2,5j`, `i` or `7`, with the parts in either order. */
export function parseComplex(text: string, options: NumberOptions = {}): Parsed<Complex> {
  const refusal = (): Parsed<Complex> =>
    refused(t('{text} is not a complex number such as 3+4i', { text: quoted(text) }));
  if (text.length > inputLimits.shortText) return refusal();
  const parts: Partial<Complex> = {};
  // Each sign starts a term, except that of an exponent.
  for (const written of plain(text).split(/(?<!e)(?=[+-])/i)) {
    const term = written.trim();
    const part = /[ij]$/i.test(term) ? 'im' : 're';
    const factor = part === 'im' ? term.slice(0, -1).replace(/\*$/, '').trim() : term;
    const number = parseNumber(part === 'im' && /^[+-]?$/.test(factor) ? `${factor}1` : factor, options);
    if (!number.ok) return number.ambiguous ? number : refusal();
    if (part in parts) return refusal();
    parts[part] = number.value;
  }
  return parsed({ re: parts.re ?? 0, im: parts.im ?? 0 });
}

export function formatComplex({ re, im }: Complex, mark?: DecimalMark): string {
  return `${formatNumber(re, mark)}${im < 0 ? '-' : '+'}${formatNumber(Math.abs(im), mark)}i`;
}
