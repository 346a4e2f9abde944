import { expect, test } from 'vitest';
import { watchForScanner } from '../../../renderer/form/scanner';

const plain = { code: '', repeat: false, ctrlKey: false, altKey: false, metaKey: false, shiftKey: false };

/** Types `text` after `before` with `gap` milliseconds between keys, and reads one more key. */
function after(
  text: string,
  gap: number,
  last: Partial<KeyboardEvent>,
  { before = '', pause = gap, repeat = false } = {},
) {
  const watch = watchForScanner();
  [...text].forEach((key, index) => {
    if (/[A-Z]/.test(key)) watch.read({ ...plain, key: 'Shift', timeStamp: index * gap }, before.length + index);
    watch.read({ ...plain, key, repeat: repeat && index > 0, timeStamp: index * gap }, before.length + index);
  });
  const timeStamp = (text.length - 1) * gap + pause;
  return watch.read({ ...plain, key: '', ...last, timeStamp }, before.length + text.length);
}

const tab = { key: 'Tab' };

test('a Tab ends a scan when the whole code came at the speed of a scanner', () => {
  expect(after('AB-1001', 2, tab)).toBe('tab');
  expect(after('AB-1001', 35, tab)).toBe('tab');
  expect(after('7', 5, tab)).toBe('tab');
  expect(after('4006381333931', 5, tab, { before: 'lot ' })).toBe('tab');
});

test("a person's Tab is left alone", () => {
  expect(after('AB-1001', 90, tab)).toBeUndefined();
  expect(after('AB-1001', 5, tab, { pause: 400 })).toBeUndefined();
  expect(after('et', 20, tab, { before: 'Brack' })).toBeUndefined();
  expect(after('0000000', 30, tab, { repeat: true })).toBeUndefined();
  expect(after('', 5, tab)).toBeUndefined();
  expect(after('AB-1001', 5, { ...tab, shiftKey: true })).toBeUndefined();
});

test('Ctrl+] is the group separator, and other shortcuts are separators only within a scan', () => {
  const germanBracket = { key: '+', code: 'BracketRight', ctrlKey: true };
  expect(after('10', 300, { key: ']', code: 'BracketRight', ctrlKey: true })).toEqual({ separator: '\u001d' });
  expect(after('10AB', 5, germanBracket)).toEqual({ separator: '\u001d' });
  expect(after('[)>', 5, { key: '^', code: 'Digit6', ctrlKey: true, shiftKey: true })).toEqual({ separator: '\u001e' });
  expect(after('10AB', 200, germanBracket)).toBeUndefined();
  expect(after('10AB', 5, { key: ']', code: 'Digit9', ctrlKey: true, altKey: true })).toBeUndefined();
});
