import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { formatJson } from '../../scripts-examples/data/format-json';
import { formatXml } from '../../scripts-examples/data/format-xml';
import { textFrom } from '../support/returned';
import { fileWith } from '../support/sample-files';

const mistakes = (result: Promise<unknown>) =>
  result.then(
    () => [],
    (error) => error.message.split('\n').slice(1),
  );

describe('Format JSON', () => {
  const format = (text: string, options = {}) => textFrom(formatJson({ text, ...options }));

  test('lays out any value as JSON.stringify does', async () => {
    await fc.assert(
      fc.asyncProperty(fc.jsonValue({ stringUnit: 'binary' }), async (value) => {
        expect(await format(JSON.stringify(value))).toBe(JSON.stringify(value, null, 2));
        expect(await format(JSON.stringify(value, null, '\t'), { indent: 'None' })).toBe(JSON.stringify(value));
      }),
      { seed: 5, numRuns: 300 },
    );
  });

  test('accepts exactly what JSON.parse accepts', async () => {
    const token = fc.constantFrom(...'{}[],:" \n\t\\-.e01\u00a0\f', '"a"', 'true', 'null', '//', '\\u00e9');
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: token, minLength: 1, maxLength: 6 }), async (text) => {
        const accepts = (parse: () => unknown) =>
          Promise.resolve()
            .then(parse)
            .then(
              () => true,
              () => false,
            );
        expect(await accepts(() => format(text))).toBe(await accepts(() => JSON.parse(text)));
      }),
      { seed: 5, numRuns: 3000 },
    );
  });

  test('sorts keys at every level, and changes no number and no repeated key', async () => {
    const text = '{"b":[{"z":12345678901234567890,"y":1.10}],"__proto__":1e400,"b":-0}';
    expect(await format(text, { sortKeys: true, indent: 'None' })).toBe(
      '{"__proto__":1e400,"b":[{"y":1.10,"z":12345678901234567890}],"b":-0}',
    );
  });

  test('lists every mistake with its line and column', async () => {
    expect(await mistakes(format('{\r\n  "a": 1\r\n  "b": oops,\r\n  "c": [1,]\r\n'))).toEqual([
      'Line 3, column 3: a comma is missing.',
      expect.stringMatching(/^Line 3, column 8: this is not a JSON value/),
      expect.stringMatching(/^Line 4, column 11: a value is missing/),
      'Line 5, column 1: a closing } is missing.',
    ]);
  });

  test('takes a file or text, but not both or neither', async () => {
    const file = fileWith(iconv.encode('["é"]', 'utf-16'), 'a.json');
    expect(await textFrom(formatJson({ file, indent: 'Tab' }))).toBe('[\n\t"é"\n]');
    await expect(formatJson({ file, text: '1' })).rejects.toThrow('Clear one of them');
    await expect(formatJson({})).rejects.toThrow('Paste some text, or choose a file');
  });

  test.each([1002, 100_000])('refuses %i levels', (depth) =>
    expect(format('['.repeat(depth) + ']'.repeat(depth))).rejects.toThrow('too deep to format'),
  );
});

describe('Format XML', () => {
  const format = (text: string, options = {}) => textFrom(formatXml({ text, ...options }));

  test('indents elements and comments, and leaves text alone', async () => {
    const text = `\n<?xml version="1.0"?><a  z='>' b = "&lt;"><!-- c --><n>12345678901234567890</n><e /><s> </s>
      <p>Some <b><i>mixed</i></b> &amp; <![CDATA[<raw> & ]]></p><k xml:space="preserve"> <x/></k></a><!-- end -->`;
    expect((await format(text, { sortKeys: true })).split('\n')).toEqual([
      '<?xml version="1.0"?>',
      `<a b="&lt;" z='>'>`,
      '  <!-- c -->',
      '  <n>12345678901234567890</n>',
      '  <e/>',
      '  <s> </s>',
      '  <p>Some <b><i>mixed</i></b> &amp; <![CDATA[<raw> & ]]></p>',
      '  <k xml:space="preserve"> <x/></k>',
      '</a>',
      '<!-- end -->',
    ]);
  });

  test('indenting and then minifying gives the source back', async () => {
    const { element } = fc.letrec<{ element: string }>((tie) => ({
      element: fc
        .tuple(
          fc.constantFrom('a', 'x:é'),
          fc.constantFrom('', ' k="🔧 >"'),
          fc.array(
            fc.oneof(
              { maxDepth: 3 },
              fc.constantFrom('<b/>', ' t ', '&amp;', '<!-- <c> & -->', '<?p q?>'),
              tie('element'),
            ),
            { maxLength: 4 },
          ),
        )
        .map(([name, attributes, inside]) => `<${name}${attributes}>${inside.join('')}</${name}>`),
    }));
    await fc.assert(
      fc.asyncProperty(element, async (xml) => (await format(await format(xml), { indent: 'None' })) === xml),
      { seed: 5, numRuns: 300 },
    );
  });

  test('lists every mistake with its line and column', async () => {
    expect(await mistakes(format('<a>\n<b x="1" x="2"/>\nR&D\n<c>&nope;</a>'))).toEqual([
      expect.stringMatching(/^Line 2, column \d+: duplicate attribute: x/),
      'Line 3, column 2: a lone & must be written as &amp;.',
      'Line 4, column 9: undefined entity.',
      'Line 4, column 10: </c> was expected here.',
    ]);
    expect(await mistakes(format('<a>\n  <b>'))).toEqual([
      'Line 1, column 1: <a> is never closed.',
      'Line 2, column 3: <b> is never closed.',
    ]);
    await expect(format('<a>'.repeat(1001))).rejects.toThrow('too deep to format');
  });

  test('never expands an entity, and declares the encoding that the result really has', async () => {
    const doctype = '<!DOCTYPE a [<!ENTITY e SYSTEM "secret.txt">]>';
    expect(await format(`${doctype}<a>&e;</a>`)).toBe(`${doctype}\n<a>&e;</a>`);
    const file = fileWith(iconv.encode('<?xml version="1.0" encoding="ISO-8859-2"?><a>Łódź</a>', 'latin2'), 'a.xml');
    expect(await textFrom(formatXml({ file }))).toBe('<?xml version="1.0" encoding="UTF-8"?>\n<a>Łódź</a>');
  });
});
