import { afterEach, describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { field } from 'toolcrib';
import { join } from 'node:path';
import { tempFolder } from '../../support/folders';
import { pairsIn, refused, typedIn } from './reading';

const number = z.number();
const numbers = z.array(number);
const words = z.array(z.string());
const day = z.iso.date();
const files = tempFolder({ 'a, b c.txt': '', 'd;e.txt': '' });
const [first, second] = [join(files, 'a, b c.txt'), join(files, 'd;e.txt')];

const rows: [z.ZodType, string, unknown, string?][] = [
  [number, '2,5', 2.5],
  [number, '2.5', 2.5],
  [number, ' 2.5 ', 2.5],
  [number, '0,125', 0.125],
  [number, '1.234,56', 1234.56],
  [number, '1,234.56', 1234.56],
  [number, '1 234,56', 1234.56],
  [number, '1\u202f234,56', 1234.56],
  [number, "1'234.56", 1234.56],
  [number, '1,234,567', 1234567],
  [number, '12,34,567.5', 1234567.5],
  [number, '1,234', refused("X: '1,234' could be 1234 or 1.234. Type the one you mean")],
  [number, '1.234', refused("X: '1.234' could be 1234 or 1,234. Type the one you mean"), 'de'],
  [number, '1.234', 1.234],
  [number, '1,234', 1.234, 'de'],
  [number, '0.0001', 0.0001],
  [number, '1e-4', 0.0001],
  [number, '-10', -10],
  [number, '−１２', -12],
  [number, '1,2,3', refused("X: '1,2,3' is not a number")],
  [number, '12 34', refused("X: '12 34' is not a number")],
  [number, '2²', refused("X: '2²' is not a number")],
  [number, '0x10', refused("X: '0x10' is not a number")],
  [number, '1e999', refused("X: '1e999' is too large")],
  [number, '1e-999', refused("X: '1e-999' is too close to zero")],
  [number, '9007199254740993', refused("X: '9007199254740993' has too many digits to be kept exactly")],
  [number.meta({ unit: 'mm' }), '12,5 mm', 12.5],
  [z.literal([203, 300]).meta({ unit: 'DPI' }), '300 DPI', 300],
  [z.literal([203, 300]).meta({ unit: 'DPI' }), '600', refused(expect.stringContaining('one of: 203 DPI, 300 DPI'))],
  [number.meta({ unit: 'm' }), '12 mm', refused(expect.stringContaining('is not a number'))],
  [number.default(3), 'abc', refused("X: 'abc' is not a number")],
  [number.catch(3), 'abc', refused("X: 'abc' is not a number")],
  [number.multipleOf(0.01), '2000000.13', 2000000.13],
  [z.bigint(), '12 345 678 901 234 567 890', 12345678901234567890n],
  [z.bigint(), '1.5', refused("X: '1.5' is not a whole number")],

  [number.default(3), '', 3],
  [number.default(3), '  ', 3],
  [number.optional(), '', undefined],
  [z.string().optional(), '', undefined],
  [z.string().default('a'), '', 'a'],
  [z.string().nullable(), '', null],
  [z.string().nullable().default('a'), '', 'a'],
  [words.default(['a']), '', ['a']],
  [z.string(), '', refused('X is required')],
  [z.coerce.string(), '', refused('X is required')],
  [z.coerce.number(), '', refused('X is required')],
  [z.email().or(z.literal('')), '', ''],
  [z.string(), '007', '007'],
  [z.string(), 'C:\\new\\', 'C:\\new\\'],
  [z.string(), ' a ', ' a '],
  [z.union([z.string(), number]), '007', '007'],
  [z.union([z.string(), number]), '7,5', 7.5],
  [z.union([number, z.string()]), '1.10', '1.10'],
  [z.union([number, z.string()]), '12E3', '12E3'],
  [z.union([number, z.string().endsWith('%')]), '2.50', 2.5],
  [z.coerce.boolean(), 'false', false],
  [z.boolean(), 'PRAWDA', true],
  [z.boolean(), 'FAŁSZ', false],
  [z.boolean(), '是', true],

  [day, '2026-03-04', '2026-03-04'],
  [day, '31.12.2026', '2026-12-31'],
  [day, '12/31/2026', '2026-12-31'],
  [day, '03.04.2026', '2026-04-03', 'de'],
  [day, '4. März 2026', '2026-03-04', 'de'],
  [day, 'March 4th, 2026', '2026-03-04'],
  [day, '4-Mar-2026', '2026-03-04'],
  [day, '03/04/2026', refused("X: '03/04/2026' could be 3 April 2026 or 4 March 2026. Type 2026-04-03 or 2026-03-04")],
  [day, '29.02.2026', refused("X: '29.02.2026' is not a day of the calendar")],
  [day, '31.12.26', refused("X: '31.12.26' needs a year of four digits")],
  [z.iso.time(), '2:30 pm', '14:30'],
  [z.iso.time(), '12am', '00:00'],
  [z.iso.time({ precision: 0 }), '9.05', '09:05:00'],
  [z.iso.time(), '25:00', refused("X: '25:00' is not a time such as 14:30")],
  [z.iso.datetime(), '2026-03-04T00:30+02:00', '2026-03-03T22:30:00Z'],
  [z.iso.datetime({ offset: true }), '2026-03-04 14:30 -05:30', '2026-03-04T14:30:00-05:30'],
  [z.iso.datetime({ local: true }), '31.12.2026 2:30 pm', '2026-12-31T14:30:00'],
  [field.color(), 'F80', '#ff8800'],
  [field.complex(), '1e-3 - 2,5j', { re: 0.001, im: -2.5 }],

  [words, 'a;b\tc\r\nd, e\r\n', ['a;b\tc', 'd, e']],
  [words, 'a;b\tc d\t', ['a;b', 'c d']],
  [words, 'a, b; c;', ['a, b', 'c']],
  [words, 'a b, c,', ['a b', 'c']],
  [words, ' a  b ', ['a', 'b']],
  [numbers, '1,5\n2,5', [1.5, 2.5]],
  [numbers, '1, 5', [1, 5]],
  [numbers, '1,2,3', [1, 2, 3]],
  [numbers, '1.5,2.5', [1.5, 2.5]],
  [numbers, '1,5;', [1.5]],
  [
    numbers,
    '1,5',
    refused("X: '1,5' could be the one number 1.5 or the numbers 1 and 5. Put a semicolon after each number"),
  ],
  [numbers, '1,5 200,5', refused(expect.stringContaining('the numbers 1.5 and 200.5'))],
  [numbers, '1,000,000', refused(expect.stringContaining('the one number 1000000 or'))],
  [numbers, '12 050', refused(expect.stringContaining('the one number 12050 or'))],
  [z.array(z.int()), '1,000', refused(expect.stringContaining('the one number 1000 or'))],
  [numbers, '001 002', [1, 2]],
  [numbers, '100 200 300', [100, 200, 300]],
  [numbers, '1,,3', refused('Item 2 of X is required')],
  [z.array(z.int()), '1,5', [1, 5]],
  [z.array(day), '4 March 2026', ['2026-03-04']],
  [z.array(day), '2026-03-04 2026-03-05', ['2026-03-04', '2026-03-05']],
  [z.array(field.file()), first, [first]],
  [z.array(field.file()), `${first}\r\n${second}\r\n`, [first, second]],
  [
    z.array(words),
    'a,b\nc d',
    [
      ['a', 'b'],
      ['c', 'd'],
    ],
  ],
  [z.array(words), 'a,b', [['a', 'b']]],
  [
    z.array(z.object({ part: z.string(), minutes: number })),
    'Lid top\t1,5\nBase\t2',
    [
      { part: 'Lid top', minutes: 1.5 },
      { part: 'Base', minutes: 2 },
    ],
  ],
  [z.record(z.string(), number), 'steel = 4,2\nbrass: 9', { steel: 4.2, brass: 9 }],
  [z.tuple([number, number]), '3,4', [3, 4]],
];

describe('typed text gives the same in the form as in field=TEXT', () => {
  test.each(rows.map(([schema, text, value, locale = 'en']) => ({ schema, text, value, locale })))(
    '%#: $text ($locale)',
    async ({ schema, text, value, locale }) => {
      expect(await typedIn(schema, text, { locale })).toEqual(value);
      expect(await pairsIn(schema, [`x=${text}`], { locale })).toEqual(value);
    },
  );
});

describe.each(['Pacific/Kiritimati', 'Asia/Tokyo', 'UTC', 'America/Los_Angeles', 'Pacific/Pago_Pago'])(
  'in %s',
  (zone) => {
    afterEach(() => void vi.unstubAllEnvs());

    test('a day is that day on the local clock and in UTC', async () => {
      vi.stubEnv('TZ', zone);
      expect(new Date(2026, 2, 4, 12).toLocaleTimeString('en-GB', { timeZone: zone })).toBe('12:00:00');
      const date: Date = await typedIn(z.date(), '2026-03-04');
      expect([date.getMonth(), date.getDate(), date.toISOString().slice(0, 10)]).toEqual([2, 4, '2026-03-04']);
    });

    test('a bound includes its own day, and a time is local', async () => {
      vi.stubEnv('TZ', zone);
      const untilMarch = z.date().max(new Date('2026-03-04'));
      expect(await typedIn(untilMarch, '2026-03-04')).toBeInstanceOf(Date);
      expect(await typedIn(untilMarch, '2026-03-05')).toEqual(refused('X must be on or before 2026-03-04'));
      expect(await typedIn(z.date(), '2026-03-04 14:30')).toEqual(new Date(2026, 2, 4, 14, 30));
      expect(new Date(await typedIn(z.iso.datetime(), '2026-03-04 14:30'))).toEqual(new Date(2026, 2, 4, 14, 30));
    });
  },
);
