import type { Statement } from '@babel/types';
import { parseSource } from '../syntax';

// The types of TypeScript's and Node's own libraries that parameters often have. Those libraries are not shipped.
const source = `
type PropertyKey = string | number;
type BufferEncoding = 'utf8' | 'utf-8' | 'utf16le' | 'utf-16le' | 'ucs2' | 'ucs-2' | 'ascii' | 'latin1' | 'binary'
  | 'base64' | 'base64url' | 'hex';
namespace Intl {
  type Width = 'long' | 'short' | 'narrow';
  type Digits = 'numeric' | '2-digit';
  type Matcher = 'best fit' | 'lookup';
  type BCP47LanguageTag = string;
  type UnicodeBCP47LocaleIdentifier = string;
  type LocalesArgument = string | string[] | undefined;
  type RelativeTimeFormatLocaleMatcher = Matcher;
  type RelativeTimeFormatNumeric = 'always' | 'auto';
  type RelativeTimeFormatStyle = Width;
  type TimeUnit = 'year' | 'quarter' | 'month' | 'week' | 'day' | 'hour' | 'minute' | 'second';
  type RelativeTimeFormatUnit = TimeUnit | 'years' | 'quarters' | 'months' | 'weeks' | 'days' | 'hours' | 'minutes' | 'seconds';
  interface RelativeTimeFormatOptions { localeMatcher?: Matcher; numeric?: RelativeTimeFormatNumeric; style?: Width }
  interface ResolvedDateTimeFormatOptions { locale: string; calendar: string; numberingSystem: string; timeZone: string }
  interface DateTimeFormatOptions {
    dateStyle?: 'full' | 'long' | 'medium' | 'short'; timeStyle?: 'full' | 'long' | 'medium' | 'short';
    weekday?: Width; era?: Width; year?: Digits; month?: Digits | Width; day?: Digits; dayPeriod?: Width;
    hour?: Digits; minute?: Digits; second?: Digits; fractionalSecondDigits?: 1 | 2 | 3;
    hour12?: boolean; hourCycle?: 'h11' | 'h12' | 'h23' | 'h24'; timeZone?: string;
    timeZoneName?: 'short' | 'long' | 'shortOffset' | 'longOffset' | 'shortGeneric' | 'longGeneric';
    calendar?: string; numberingSystem?: string; localeMatcher?: Matcher; formatMatcher?: 'best fit' | 'basic';
  }
  interface NumberFormatOptions {
    style?: 'decimal' | 'currency' | 'percent' | 'unit'; currency?: string; unit?: string; unitDisplay?: Width;
    currencyDisplay?: 'symbol' | 'narrowSymbol' | 'code' | 'name'; currencySign?: 'standard' | 'accounting';
    notation?: 'standard' | 'scientific' | 'engineering' | 'compact'; compactDisplay?: 'short' | 'long';
    signDisplay?: 'auto' | 'always' | 'exceptZero' | 'never'; useGrouping?: boolean; minimumIntegerDigits?: number;
    minimumFractionDigits?: number; maximumFractionDigits?: number; minimumSignificantDigits?: number;
    maximumSignificantDigits?: number; numberingSystem?: string; localeMatcher?: Matcher;
  }
  interface CollatorOptions {
    usage?: 'sort' | 'search'; sensitivity?: 'base' | 'accent' | 'case' | 'variant'; numeric?: boolean;
    caseFirst?: 'upper' | 'lower' | 'false'; ignorePunctuation?: boolean; localeMatcher?: Matcher;
  }
}`;

let statements: Statement[] | undefined;

export function standardTypes(): Statement[] {
  return (statements ??= parseSource(source, 'standard.d.ts').program.body);
}

const platformClasses = new RegExp(
  '^(Promise(Like)?|ArrayBuffer(Like|View)|(Async)?(Iterator|IterableIterator|Generator)|AsyncIterable|' +
    'TemplateStringsArray|(HTML|SVG)\\w*Element|Element|Document|NodeJS\\.(\\w+Stream|EventEmitter|\\w+Array(BufferView)?))$',
);

/** Whether a name that no file declares, such as `AbortSignal` or `Intl.Locale`, is a class of the platform. */
export function isPlatformClass(name: string): boolean {
  const [first = '', second] = name.split('.');
  if (first === 'Intl' && second) return typeof Reflect.get(Intl, second) === 'function';
  // `in`, because reading a global such as `Response` makes Node load it.
  return platformClasses.test(name) || (/^[A-Z]\w+$/.test(name) && name in globalThis);
}
