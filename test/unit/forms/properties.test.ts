import fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { field } from 'toolcrib';
import { fitTyped, typedFromPairs, withoutSecrets } from '../../../electron/common/form-values';
import * as text from '../../../electron/common/text-parsers';
import { checkInput } from '../../../electron/runner/schema';
import { parseJsonText } from '../../../electron/runner/schema/json-text';
import { english, formOf } from './reading';

fc.configureGlobal({ seed: 20260304, numRuns: 300 });

const locale = fc.constantFrom('en', 'de', 'fr', 'de-CH', 'en-IN', 'sv', 'pt-BR', 'ru');
const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const day = fc.date({ min: new Date('1900-01-01'), max: new Date('2199-12-31'), noInvalidDate: true }).map((date) => ({
  date,
  parts: { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() },
}));
const noise = fc.string({ unit: fc.constantFrom(...'0123456789.,:;-+/ eijTZapm#\t\n"[]{}'), maxLength: 14 });
const read = (value: unknown) => ({ ok: true, value });

test('a number is read back as it is written', () => {
  fc.assert(
    fc.property(finite, finite, locale, (re, im, locale) => {
      const mark = text.decimalMarkOf(locale);
      expect(text.parseNumber(text.formatNumber(re, mark), { locale })).toEqual(read(re));
      expect(text.parseComplex(text.formatComplex({ re, im }, mark), { locale })).toEqual(read({ re, im }));
    }),
  );
});

test('an amount as any locale writes it is read in any other', () => {
  fc.assert(
    fc.property(fc.integer({ min: -1e12, max: 1e12 }), locale, locale, (cents, writer, reader) => {
      const written = (cents / 100).toLocaleString(writer, { minimumFractionDigits: 2 });
      expect(text.parseNumber(written, { locale: reader })).toEqual(read(cents / 100));
    }),
  );
});

test('a whole number as its locale writes it is right or ambiguous, never wrong', () => {
  fc.assert(
    fc.property(fc.oneof(fc.bigInt(), fc.bigInt(0n, 2_000_000n)), locale, (value, locale) => {
      const result = text.parseBigInt(value.toLocaleString(locale), { locale });
      if (result.ok) expect(result.value).toBe(value);
      else expect(result).toMatchObject({ ambiguous: true, problem: expect.stringContaining(` ${value} or`) });
    }),
  );
});

test('a day as its locale writes it is right or ambiguous, never wrong', () => {
  const month = fc.constantFrom('numeric', 'long' as const);
  fc.assert(
    fc.property(day, locale, month, ({ date, parts }, locale, month) => {
      expect(text.parseDate(text.formatDay(parts))).toEqual(read(parts));
      const written = date.toLocaleDateString(locale, { year: 'numeric', month, day: 'numeric', timeZone: 'UTC' });
      const result = text.parseDate(written, { locale });
      if (result.ok) expect(result.value).toEqual(parts);
      else expect(result).toMatchObject({ ambiguous: true, problem: expect.stringContaining(text.formatDay(parts)) });
    }),
  );
});

test('a moment, a time and a colour are read back', () => {
  fc.assert(
    fc.property(day, fc.nat(0xffffff), ({ date }, rgb) => {
      const parts: any = text.parseDate(date.toISOString());
      expect(text.toDate(parts.value)).toEqual(date);
      expect(text.parseTime(text.formatTime(parts.value.time))).toEqual(read(parts.value.time));
      const hex = `#${rgb.toString(16).padStart(6, '0')}`;
      expect(text.parseColor(`rgb(${rgb >> 16}, ${(rgb >> 8) & 255}, ${rgb & 255})`)).toEqual(read(hex));
    }),
  );
});

test('a list is split back into its items, whatever weaker separators they hold', () => {
  const separators = ['\r\n', '\t', ';', ',', ' '];
  const list = fc.nat(4).chain((rank) => {
    const inner = fc
      .string({ unit: fc.constantFrom('a', '7', ...separators.slice(rank + 1)) })
      .map((middle) => `a${middle}z`);
    return fc.tuple(fc.constant(separators[rank]), fc.array(inner, { minLength: 2 }));
  });
  fc.assert(fc.property(list, ([by, items]) => void expect(text.splitList(items.join(by) + by).items).toEqual(items)));
});

test('JSON text is read as JSON.parse reads it, or refused with a place', () => {
  fc.assert(
    fc.property(fc.json(), fc.nat(), noise, (json, at, extra) => {
      const edited = json.slice(0, at % json.length) + extra.slice(0, 1) + json.slice(at % json.length);
      const result = parseJsonText(edited);
      if (result.ok) expect(result.value).toEqual(JSON.parse(edited));
      else expect(result.problem).toMatch(/^line \d+, column \d+: /);
    }),
  );
});

test('no text makes a parser throw, or give a number that is none', () => {
  const { parseNumber, parseBigInt, parseComplex, parseDate, parseTime, parseColor, parseBoolean, splitNumbers } = text;
  fc.assert(
    fc.property(fc.oneof(noise, fc.string({ unit: 'binary' })), (typed) => {
      for (const parse of [
        parseNumber,
        parseBigInt,
        parseComplex,
        parseDate,
        parseTime,
        parseColor,
        parseBoolean,
        splitNumbers,
      ]) {
        const result = parse(typed);
        if (!result.ok) expect(result.problem).toMatch(/^'.*' \w/s);
        else expect(Object.values({ result: result.value, ...Object(result.value) })).not.toContain(NaN);
      }
    }),
    { numRuns: 3000 },
  );
});

test('nothing typed, of whatever shape, makes the reader throw', async () => {
  const schema = z.object({
    a: z.map(z.number(), z.array(z.date())).optional(),
    b: z.union([z.object({ a: field.secret() }), z.tuple([z.int()], z.boolean()), z.string()]),
    key: z.array(z.discriminatedUnion('a', [z.object({ a: z.literal('1'), b: z.any() })])),
  });
  const form = formOf(schema);
  const key = fc.constantFrom('a', 'b', 'key', 'value', 'option', 'rest', '0', '+', '__proto__');
  const { typed } = fc.letrec<any>((tie) => ({
    typed: fc.oneof(
      { maxDepth: 4 },
      noise,
      fc.constantFrom(null, '1', '2'),
      fc.array(tie('typed'), { maxLength: 3 }),
      fc.dictionary(key, tie('typed')),
    ),
  }));
  const pairs = fc.array(
    fc.tuple(
      fc.array(key, { maxLength: 4 }).map((keys) => keys.join('.')),
      noise,
    ),
  );
  await fc.assert(
    fc.asyncProperty(fc.record({ a: typed, b: typed, key: typed }), pairs, async (any, pairs) => {
      for (const given of [
        any,
        fitTyped(form, any).typed,
        withoutSecrets(form, any),
        typedFromPairs(form, pairs).typed,
      ]) {
        for (const { message } of await checkInput(schema, given, english))
          expect(message).not.toMatch(/\0|undefined|\[object/);
      }
    }),
  );
});
