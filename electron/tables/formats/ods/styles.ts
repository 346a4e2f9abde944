import { numberFormat, type NumberFormat } from '../workbook/number-formats';
import { attributeOf, isTrue, type XmlHandlers } from '../xml';

export interface Styles extends Required<Omit<XmlHandlers, 'shortcut'>> {
  /** The number format of a cell's style, as Excel would write it. */
  formatOf(style: string | undefined): NumberFormat | undefined;
  strikes(style: string | undefined): boolean;
  hidesSheet(style: string | undefined): boolean;
}

interface DataStyle {
  kind: string;
  code: string;
  /** Its hours do not start again at 24. */
  elapsed: boolean;
  /** Other styles for some values, such as those above zero. */
  cases: { condition: string; style: string }[];
}

/** OpenDocument spells a number format as elements, one for each of its parts. */
export function collectStyles(): Styles {
  const dataStyles = new Map<string, DataStyle>();
  const cellStyles = new Map<string, { data?: string; parent?: string; struck?: boolean }>();
  let cellStyle: { struck?: boolean } | undefined;
  const hiding = new Set<string | undefined>();
  const formats = new Map<string | undefined, NumberFormat | undefined>();
  let styleName = '';
  let current: DataStyle | undefined;
  /** The text of the element that is open, and for text between digits, how many digits follow it. */
  let literal: { text: string; position?: number } | undefined;

  function codeOf(style: string | undefined, depth = 0): string | undefined {
    const { data, parent } = cellStyles.get(style ?? '') ?? {};
    if (data === undefined) return parent && depth < 20 ? codeOf(parent, depth + 1) : undefined;
    const { code, cases = [] } = dataStyles.get(data) ?? {};
    const usual = /^(>=0|>0,<0|>0,<0,=0)$/.test(cases.map(({ condition }) => condition).join());
    const sections = cases.map(
      (each) => (usual ? '' : `[${each.condition}]`) + (dataStyles.get(each.style)?.code ?? ''),
    );
    return [...sections, code].join(';');
  }

  function strikes(style: string | undefined, depth = 0): boolean {
    const { struck, parent } = cellStyles.get(style ?? '') ?? {};
    return struck ?? (parent !== undefined && depth < 20 && strikes(parent, depth + 1));
  }

  return {
    open(name, attributes) {
      const get = (key: string): string | undefined => attributeOf(attributes, key);
      if (/^(number|currency|percentage|date|time|text|boolean)-style$/.test(name)) {
        current = { kind: name, code: '', elapsed: get('truncate-on-overflow') === 'false', cases: [] };
        dataStyles.set(get('name') ?? '', current);
      } else if (name === 'style') {
        styleName = get('name') ?? '';
        if (get('family') === 'table-cell')
          cellStyle = cellStyles
            .set(styleName, { data: get('data-style-name'), parent: get('parent-style-name') })
            .get(styleName);
      } else if (name === 'text-properties' && cellStyle && get('text-line-through-style')) {
        cellStyle.struck = get('text-line-through-style') !== 'none';
      } else if (name === 'table-properties' && get('display') === 'false') hiding.add(styleName);
      if (!current) return;
      if (name === 'text' || name === 'currency-symbol') literal = { text: '' };
      else if (name === 'embedded-text') literal = { text: '', position: Number(get('position')) };
      else if (name === 'map') {
        const condition = (get('condition') ?? '').replace('value()', '').replace('!=', '<>');
        current.cases.push({ condition, style: get('apply-style-name') ?? '' });
      } else if (current.elapsed && /^(hours|minutes|seconds)$/.test(name)) {
        current.code += partOf(name, get).replace(/[hms]+/, '[$&]');
        current.elapsed = false;
      } else current.code += partOf(name, get);
    },
    text(text) {
      if (literal) literal.text += text;
    },
    close(name) {
      if (name === 'style') cellStyle = undefined;
      if (name === current?.kind) current = undefined;
      if (!current || !literal) return;
      const text = quoted(literal.text, current.kind);
      current.code = literal.position === undefined ? current.code + text : embed(current.code, text, literal.position);
      literal = undefined;
    },
    formatOf(style) {
      if (!formats.has(style)) formats.set(style, numberFormat(codeOf(style)));
      return formats.get(style);
    },
    strikes,
    hidesSheet: (style) => hiding.has(style),
  };
}

function partOf(name: string, get: (key: string) => string | undefined): string {
  const count = (key: string, otherwise = 0): number => Math.max(0, Math.min(30, Number(get(key) ?? otherwise) || 0));
  const letters = (letter: string, short = 1): string => letter.repeat(short + Number(get('style') === 'long'));
  const places = count('decimal-places');
  const decimals = places ? `.${'0'.repeat(count('min-decimal-places', places)).padEnd(places, '#')}` : '';
  const digits = '0'.repeat(count('min-integer-digits'));
  switch (name) {
    case 'number':
      if (isTrue(get('grouping'))) return digits.padStart(4, '#').replace(/.{3}$/, ',$&') + decimals;
      return get('decimal-places') === undefined && digits.length <= 1 ? 'General' : (digits || '#') + decimals;
    case 'scientific-number':
      return `${digits || '#'}${decimals}E+${'0'.repeat(count('min-exponent-digits', 2))}`;
    case 'fraction': {
      const whole = get('min-integer-digits') === undefined ? '' : `${digits || '#'} `;
      const denominator = get('denominator-value') ?? '?'.repeat(count('min-denominator-digits', 1));
      return `${whole}${'?'.repeat(count('min-numerator-digits', 1))}/${denominator}`;
    }
    case 'year':
      return letters('yy');
    case 'month':
      return letters('m', isTrue(get('textual')) ? 3 : 1);
    case 'day':
      return letters('d');
    case 'day-of-week':
      return letters('d', 3);
    case 'hours':
      return letters('h');
    case 'minutes':
      return letters('m');
    case 'seconds':
      return letters('s') + decimals;
    case 'am-pm':
      return 'AM/PM';
    case 'text-content':
      return '@';
    default:
      return '';
  }
}

function quoted(text: string, kind: string): string {
  const isDate = kind === 'date-style' || kind === 'time-style';
  const special = isDate ? /[^-:/., ]+/g : kind === 'percentage-style' ? /[^-+()$% ]+/g : /[^-+()$ ]+/g;
  return text.replace(special, (plain) => `"${plain.replaceAll('"', '"\\""')}"`);
}

/** Puts text between the digits of the number that `code` ends with, `position` digits before its decimal point. */
function embed(code: string, text: string, position: number): string {
  let at = code.length - (/\.[0#]+$/.exec(code)?.[0].length ?? 0);
  let missing = Math.min(position, 30);
  for (; missing > 0 && at > 0; at--) if (/[0#]/.test(code.charAt(at - 1))) missing--;
  return (at === 0 ? '#' : code.slice(0, at)) + text + '#'.repeat(missing) + code.slice(at);
}
