// The one place where text becomes a value: for the form, the command line, URL prefill and the cells of a table.
export { parseBoolean } from './boolean';
export { parseColor } from './color';
export { formatComplex, parseComplex } from './complex';
export { parseDate, type DateOptions } from './date';
export { formatDay, formatMoment, toDate, type DateParts } from './date-parts';
export { splitLines, splitList, splitNumbers, type Separator, type Split } from './list';
export {
  decimalMarkOf,
  formatNumber,
  parseBigInt,
  parseDecimal,
  parseNumber,
  type DecimalMark,
  type NumberOptions,
} from './number';
export { eitherOf, findOption, listOptions, notAnOption } from './option';
export { quoted, type Parsed } from './parsed';
export { splitQuoted, splitRows, unquoted } from './quoted-cells';
export { formatTime, parseTime, type TimeParts } from './time';
