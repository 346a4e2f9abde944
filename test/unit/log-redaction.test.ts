import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createRedactor, redact, secretSpellings } from '../../electron/common/redact';
import { createLogReader } from '../../electron/engine/runs/log-reader';
import { openLogWriter } from '../../electron/engine/runs/log-writer';
import { tempFolder } from '../support/folders';

const text = (letters: string, minLength = 0) =>
  fc.string({ unit: fc.constantFrom(...letters), minLength, maxLength: 12 });

function logged(chunks: string[], secrets: string[]) {
  const folder = tempFolder();
  const passed = { text: '', lines: 0 };
  const log = openLogWriter(
    folder,
    () => secrets,
    (more, lines) => Object.assign(passed, { text: passed.text + more, lines }),
  );
  chunks.forEach(log.write);
  log.close();
  return { folder, ...passed };
}

test('a secret is taken out of a log wherever the chunks are cut', () => {
  fc.assert(
    fc.property(text('ab', 4), fc.array(text('ab\n')), (secret, chunks) => {
      expect(logged(chunks, [secret]).text).toBe(redact(chunks.join(''), [secret]));
    }),
    { seed: 4, numRuns: 500 },
  );
});

test('secrets that begin alike, or overlap, are taken out whole wherever the pieces are cut', () => {
  fc.assert(
    fc.property(fc.array(text('ab', 4), { maxLength: 3 }), fc.array(text('ab ')), (secrets, pieces) => {
      const spellings = secretSpellings(secrets);
      const redactor = createRedactor(() => spellings);
      const streamed = pieces.map(redactor.write).join('') + redactor.end();
      expect(spellings.filter((secret) => streamed.includes(secret))).toEqual([]);
    }),
    { seed: 4, numRuns: 3000 },
  );
  const redactor = createRedactor(() => secretSpellings(['open', 'open sesame']));
  expect(['say open', ' sesame', '!'].map(redactor.write)).toEqual(['say ', '[secret]', '!']);
});

test('a secret is known as JSON, as console.log and as a URL spell it', () => {
  const secret = 'p "w"\\/é';
  for (const spelling of [JSON.stringify(secret).slice(1, -1), 'p "w"\\\\/é', encodeURIComponent(secret)]) {
    expect(redact(`<${spelling}>`, secretSpellings([secret]))).toBe('<[secret]>');
  }
});

test('any range of a log reads back as it was written', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(text('aé\n')), fc.nat(10), fc.nat(10), async (chunks, start, count) => {
      const { folder, lines } = logged(chunks, []);
      const expected =
        chunks
          .join('')
          .match(/.*\n|.+/g)
          ?.map((line) => line.trim()) ?? [];
      const reader = createLogReader();
      expect((await reader.lines(folder, start, count)).map((line) => line.text)).toEqual(
        expected.slice(start, start + count),
      );
      expect([lines, await reader.countLines(folder)]).toEqual([expected.length, expected.length]);
    }),
    { seed: 4 },
  );
});
