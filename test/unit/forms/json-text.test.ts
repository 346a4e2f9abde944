import { expect, test } from 'vitest';
import { parseJsonText } from '../../../electron/runner/schema/json-text';

test('the JSON editor refuses a whole number that it would round', () => {
  expect(parseJsonText('{\n "id": 9007199254740993 }')).toEqual({
    ok: false,
    problem: expect.stringMatching(/^line 2, column 8: this number is too long/),
  });
  expect(parseJsonText('[9007199254740991, "9007199254740993", 0.1234567890123456]')).toEqual({
    ok: true,
    value: [9007199254740991, '9007199254740993', 0.1234567890123456],
  });
});
