import fc from 'fast-check';
import iconv from 'iconv-lite';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTable } from 'toolcrib/files';
import { describe, expect, test } from 'vitest';
import { openSource } from '../../../electron/tables/formats';
import { createNotes } from '../../../electron/tables/notes';
import type { TableOptions } from '../../../electron/tables/types';
import { fileWith } from '../../support/sample-files';

const shopFile = (name: string) => readFileSync(join(import.meta.dirname, '../../fixtures/shop-files', name));

/** The rows that have content, with | between cells and / between rows. */
async function read(content: string | Uint8Array, options: TableOptions = {}) {
  const notes = createNotes();
  const source = await openSource(fileWith(content, 'export.xls'), options, notes);
  const lines: string[] = [];
  for await (const { rows } of source.batches()) for (const cells of rows) lines.push(cells.join('|'));
  return { ...source, text: lines.filter(Boolean).join(' / '), warnings: notes.warnings() };
}

type Case = [name: string, content: string | Uint8Array, text: string];
const readsCleanly = (cases: Case[]) =>
  test.each(cases)('%s', async (_, content, text) => expect(await read(content)).toMatchObject({ text, warnings: [] }));

test.each([
  [
    '16-fixed-width.txt',
    [
      { Part: 'Side panel', Quantity: '2', Minutes: '6.5' },
      { Part: 'Shelf', Quantity: '4', Minutes: '3.25' },
    ],
  ],
  ['16-html-meta.xls', [{ Part: 'Shelf', Minutes: '10' }]],
  ['16-mhtml.xls', [{ Part: 'Shelf' }]],
  ['16-tab-text.xls', [{ Part: 'Shelf', Minutes: '10' }]],
  ['09-equals-quoted.csv', [{ Part: '007', Minutes: '1' }]],
])('%s is read without a doubt', async (name, rows) => {
  expect(await readTable(fileWith(shopFile(name), name))).toMatchObject({ rows, warnings: [] });
});

describe('quotes and delimiters', () => {
  readsCleanly([
    ['inches inside quotes', shopFile('13-quoted-inches.csv'), 'Part|Qty / Pipe 12"|1 / Pipe 6"|2 / Cap|3'],
    ['inches in the last cell', '"Qty","Part"\n"1","Pipe 12""\n"2","Pipe 6""\n', 'Qty|Part / 1|Pipe 12" / 2|Pipe 6"'],
    ['inches amid a cell', '"Part","Qty"\n"Pipe 12" x 2, black","1"\n', 'Part|Qty / Pipe 12" x 2, black|1'],
    ['inches beside a plain number', 'Part;Qty\n"Pipe 12"";1\nCap;3\n', 'Part|Qty / Pipe 12"|1 / Cap|3'],
    ['a cell of two lines', 'Part,Note,Min\nDoor,"sand\noil",20\n', 'Part|Note|Min / Door|sand\noil|20'],
    ['two lines with commas', 'Part,Note\nDoor,"sand\noil, twice"\n', 'Part|Note / Door|sand\noil, twice'],
    ['a cell that starts with a line end', 'Part,Note,Min\nDoor,"\noil",20\n', 'Part|Note|Min / Door|\noil|20'],
    ['a comma that is punctuation', 'Part;Price, net\nShelf;1,5\n', 'Part|Price, net / Shelf|1,5'],
    ['text kept from Excel', 'a,b\n="007","=""08"""\n', 'a|b / 007|08'],
    ['a header in angle brackets', '<PART>,<QTY>\nShelf,1\n', '<PART>|<QTY> / Shelf|1'],
    ['markup inside a cell', 'a,b\n1,<table><td>x</td></table>\n', 'a|b / 1|<table><td>x</td></table>'],
    ['a usual code page', iconv.encode('Name;Ort\nSøren;Köln\n', 'latin1'), 'Name|Ort / Søren|Köln'],
  ]);

  test.each([
    [shopFile('07-ditto.csv'), 'A quote joined rows 3 and 4'],
    ['Part,Min,Wood\nShelf,1,Oak\nDoor,2,"\nLeg,3,"\n', 'A quote joined rows 3 and 4'],
    ['Wood;Part\r\nOak;Shelf\r\n";Door\r\nPine;Top\r\n";Leg\r\n', 'A quote joined rows 3 to 5'],
    ['Part,Qty\n"Big pipe,1\nPipe 12",2\n', 'A quote joined rows 2 and 3'],
    [
      'Part,Wood,Finish,Min\nShelf,Oak,Oil,1\nDoor,",",2\n',
      'A quote may have joined cells that were meant to be apart: row 3.',
    ],
    ['Part,Size;mm\nShelf,10;20\n', 'Cells were split at ";", but "," could be meant as well.'],
    [Buffer.concat([Buffer.from('Größe\n'), iconv.encode('Müller\n', 'latin1')]), 'Some words are not UTF-8'],
    [iconv.encode('name\n김철수', 'euc-kr'), 'was read as euc-kr'],
  ])('file %# is a doubt', async (content, warning) => {
    expect((await read(content)).warnings).toEqual([expect.stringContaining(warning)]);
  });
});

describe('HTML', () => {
  const table = '<table><tr><th>Part<th>Qty<tr><td>Shelf<td>1<tr><td>Door<td>2</table>';
  const text = 'Part|Qty / Shelf|1 / Door|2';
  const cell = (attributes: string, shown: string) => `<table><tr><td ${attributes}>${shown}</td></tr></table>`;
  readsCleanly([
    ['unclosed cells and fonts', table.replaceAll('<td>', '<TD><font>'), text],
    ['behind a title', `Cut list<br>${table}`, text],
    ['behind a declaration', `<?xml version="1.0"?><!-- x --><html>${table}</html>`, text],
    ['behind a long style sheet', `<style>${'td{a:b}\n'.repeat(20_000)}</style>${table}`, text],
    ['inside layout tables', `<table><tr><td>Menu<td>Help<tr><td><table><tr><td>${table}</table><td>Ad</table>`, text],
    ['below a letterhead', `<table><tr><td>Customer:<td>Ann<tr><td>Date:<td>Monday</table>${table}`, text],
    ['with its header in a table of its own', table.replace('<tr><td>', '</table><table>$&'), text],
    ['a table within a cell', table.replace('Door', '<table><tr><td>Door</td></tr></table>'), text],
    ['scripts', table.replace('Door', '<script>"<td>"</script>Door'), text],
    ['entities and spaces', cell('', '\n a&nbsp;&amp;\n  <b>b</b> <br> c&nbsp;'), 'a & b\nc'],
    ['a declared charset', iconv.encode(`<meta charset="iso-8859-2">${cell('', 'Łuk')}`, 'iso-8859-2'), 'Łuk'],
    ['UTF-16', iconv.encode(table, 'utf-16le', { addBOM: true }), text],
    ['a text format', cell(`style='mso-number-format:"\\@"'`, '007'), '007'],
    ['leading zeros', cell('style="mso-number-format:000"', '7'), '007'],
    ['a number behind its text', cell('x:num="1234.5"', '1.234,50 €'), '1234.5'],
    ['a number as shown in German', cell(`style='mso-number-format:"\\#\\,\\#\\#0"'`, '1.200'), '1.200'],
    [
      'a date by class',
      `<style>.d{mso-number-format:"Short Date";}</style>${cell('class=d x:num="46085"', '3/4/2026')}`,
      '2026-03-04',
    ],
    [
      'MHTML in parts',
      `MIME-Version: 1.0\r\nContent-Type: multipart/related;\r\n boundary="--=_P"\r\n\r\n----=_P\r\nContent-Type: text/html; charset="windows-1250"\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n<table><tr><td>=A3u=\r\nk<td class=3Dz>7</table>\r\n----=_P\r\nContent-Type: text/css\r\nContent-Transfer-Encoding: base64\r\n\r\n${btoa('.z{mso-number-format:000}')}\r\n----=_P--`,
      'Łuk|007',
    ],
  ]);

  test('spans are merges, and push later cells aside', async () => {
    expect(
      await read('<table><tr><td rowspan=2>a<td colspan=2>b<td>c<tr><td>d<td>e<td rowspan=99999999>f</table>'),
    ).toMatchObject({
      text: 'a|b||c / |d|e|f',
      merges: [
        { firstRow: 1, lastRow: 2, firstColumn: 0, lastColumn: 0 },
        { firstRow: 1, lastRow: 1, firstColumn: 1, lastColumn: 2 },
      ],
    });
  });

  test('several tables are sheets', async () => {
    const page = table.replace('<tr>', '<caption>March</caption><tr>') + table.replace('Door', 'Leg');
    expect(await read(page)).toMatchObject({
      text,
      sheets: ['March', 'Table 2'],
      warnings: [expect.stringContaining('Table 2')],
    });
    expect((await read(page, { sheet: 2 })).text).toContain('Leg');
  });
});

describe('XML', () => {
  const xml = (body: string) => `<?xml version="1.0"?>\n${body}`;
  readsCleanly([
    [
      'elements',
      xml('<a><made>x</made><r><Part>Shelf</Part><Qty>1</Qty></r><r><Qty>2</Qty><No_x0020_2>b</No_x0020_2></r></a>'),
      'Part|Qty|No 2 / Shelf|1 / |2|b',
    ],
    [
      'attributes, without a declaration',
      '<a><r Part="Shelf" Qty="1"/><r Part="Door" Qty="2"/></a>',
      'Part|Qty / Shelf|1 / Door|2',
    ],
    ['one record', xml('<a><r><Part>Shelf</Part><Qty>1</Qty></r></a>'), 'Part|Qty / Shelf|1'],
    ['a plain list', xml('<a><Part>Shelf</Part><Part>Door</Part></a>'), 'Part / Shelf / Door'],
    [
      'named fields',
      '<table><row><field name="Part">Shelf</field><field name="Qty">1</field></row><row><field name="Part">Door</field></row></table>',
      'Part|Qty / Shelf|1 / Door',
    ],
    ['unnamed cells', '<a><row><c>Part</c><c>Qty</c></row><row><c>Shelf</c><c>1</c></row></a>', 'Part|Qty / Shelf|1'],
    [
      'a schema first',
      xml('<a><xs:schema><e n="1"/><e n="2"/><e n="3"/></xs:schema><r p="x"/><r p="y"/></a>'),
      'p / x / y',
    ],
    [
      'groups within a record',
      '<a><r><size><w unit="mm">1</w></size><tag>x</tag><tag>y</tag></r><r><tag>z</tag></r></a>',
      'w|unit|tag / 1|mm|x; y / ||z',
    ],
    [
      'lines within orders',
      '<a><order id="A"><line id="1" n="5"/><line id="2" n="6"/></order><order id="B"><line id="1" n="7"/></order></a>',
      'id|n|order id / 1|5|A / 2|6|A / 1|7|B',
    ],
    [
      'Excel 2003 XML with gaps and a comment',
      '<Workbook><Worksheet ss:Name="A"><Table><Row><Cell ss:MergeAcross="1"><Data ss:Type="String">a</Data><Comment><ss:Data>no</ss:Data></Comment></Cell><Cell><Data ss:Type="Number">1</Data></Cell></Row><Row ss:Index="4"><Cell ss:Index="2"><Data ss:Type="DateTime">1899-12-31T06:00:00.000</Data></Cell></Row></Table></Worksheet></Workbook>',
      'a||1 / |06:00:00',
    ],
  ]);

  test.each([
    [xml('<settings><size>1</size></settings>'), 'holds XML, not a table'],
    [xml('<a><r p="1"/><r p="2"/>'), 'is damaged or incomplete'],
    [xml('<a>'.repeat(100_000)), 'is damaged or incomplete'],
  ])('refuses file %#', (content, message) => expect(read(content)).rejects.toThrow(message));
});

describe('fixed width', () => {
  const page = (number: number, rows: string) =>
    `ACME, Inc. cut list      Page ${number}\n\nPart        Qty  Unit price\n===========================\n${rows}`;
  readsCleanly([
    [
      'no rule',
      'Part        Qty  Unit price\nSide panel    2    1,234.50\nShelf             3.25\n',
      'Part|Qty|Unit price / Side panel|2|1,234.50 / Shelf||3.25',
    ],
    ['decimal commas', 'Teil     Zeit\nBoden     6,5\nTür      12,25\n', 'Teil|Zeit / Boden|6,5 / Tür|12,25'],
    [
      'single spaces between full columns',
      'Part       Qty Min\n---------- --- ---\nSide panel 100 6.5\n',
      'Part|Qty|Min / Side panel|100|6.5',
    ],
    [
      'single spaces in the header only',
      'Part       Qty Minutes\nSide panel   2     6.5\nShelf        4    3.25\n',
      'Part|Qty|Minutes / Side panel|2|6.5 / Shelf|4|3.25',
    ],
    [
      'a number wider than its header',
      'Part       Qty\nShelf   120000\nDoor         2\n',
      'Part|Qty / Shelf|120000 / Door|2',
    ],
    [
      'only text',
      'Part     Wood\nShelf    Red oak\nTop rail Pine\nLeg      Ash\n',
      'Part|Wood / Shelf|Red oak / Top rail|Pine / Leg|Ash',
    ],
    [
      'no header',
      'Shelf     1   2.5\nDoor     12  10.0\nShelf     1   2.5\n',
      'Shelf|1|2.5 / Door|12|10.0 / Shelf|1|2.5',
    ],
    [
      'a value that pushes its line',
      'Part   Qty\n-----  ---\nShelf    1\nSideboard  12\n',
      'Part|Qty / Shelf|1 / Sideboard|12',
    ],
    [
      'wide characters',
      'Part      Qty  Min\n側面パネル  2    5\nShelf       4    6\n',
      'Part|Qty|Min / 側面パネル|2|5 / Shelf|4|6',
    ],
    [
      'pages',
      `${page(1, 'Side panel    2        6.50\n')}\f${page(2, 'Shelf         4        3.25\n\nEnd of the report\n')}`,
      'ACME, Inc. cut list      Page 1 / Part|Qty|Unit price / Side panel|2|6.50 / Shelf|4|3.25 / End of the report',
    ],
    [
      'bars and rules',
      '+-------+-----+\n| Part  | Qty |\n+-------+-----+\n| Shelf |   1 |\n+-------+-----+\n',
      'Part|Qty / Shelf|1',
    ],
    [
      'a rule above the total only',
      'Part        Qty  Price\nSide panel    2   6.50\nShelf         4   3.25\n            ---  -----\nTotal         6   9.75\n',
      'Part|Qty|Price / Side panel|2|6.50 / Shelf|4|3.25 / Total|6|9.75',
    ],
    [
      'rows that differ only in their numbers',
      'Shelf    1   2\nDoor   big   x\nShelf    3   4\nShelf    1   2\n',
      'Shelf|1|2 / Door|big|x / Shelf|3|4 / Shelf|1|2',
    ],
    [
      'commas in a title and in numbers',
      'Acme, Inc.\n\nTeil     Zeit\nBoden     6,5\nTür     12,25\n',
      'Acme, Inc. / Teil|Zeit / Boden|6,5 / Tür|12,25',
    ],
    ['bars without a box', 'Part | Qty\n-----+----\n     |   1\nDoor |\n', 'Part|Qty / |1 / Door|'],
    ['dashes as cells stay cells', 'a|b\n1|2\n---|---\n|4\n', 'a|b / 1|2 / ---|--- / |4'],
    ['no-break spaces', 'Part\xa0\xa0 Qty\n-----  ---\nShelf\xa0\xa0\xa0\xa01\n', 'Part|Qty / Shelf|1'],
    ['padded CSV stays CSV', 'Part   ,Qty\nShelf  ,  1\nDoor   ,  2\n', 'Part   |Qty / Shelf  |  1 / Door   |  2'],
    ['spaces after commas stay CSV', 'Part,   Qty\nShelf,  1\nDoor,   2\n', 'Part|Qty / Shelf|1 / Door|2'],
    [
      'CSV with a rule stays CSV',
      'Part  no,Qty\n----,---\nA  1,1\nB  2,2\n',
      'Part  no|Qty / ----|--- / A  1|1 / B  2|2',
    ],
  ]);

  test.each([
    'Part name\nSide panel\nBack panel\nTop  rail\n',
    'Name\nAnn  Lee\nBob  Ray\nTom  Fox\n',
    'Part\nBolt M6  20\nBolt M8  25\nBolt M8  30\n',
    'Cut the oak.  Then sand it well.\nOil it once.  Let it dry a day.\nPack it up.  Send it.\n',
    'Parts\n-----\nSide panel\nShelf\n',
    'Part 1\nPart 2\nPart 3\n',
  ])('%j stays one column', async (text) => expect((await read(text)).text).toBe(text.trim().replaceAll('\n', ' / ')));

  test('a line that keeps to no column is a doubt', async () => {
    const { warnings } = await read('Part   Qty  Min\n-----  ---  ---\nShelf    1    2\nSideboard-in-oak  12\n');
    expect(warnings).toEqual(['Lines that do not keep to the columns were not split: row 4.']);
  });

  test('a table that is lined up in any way is read back', async () => {
    const words = fc.array(fc.constantFrom('Side', 'panel', 'M6', 'oak', 'Shelf'), { minLength: 1, maxLength: 3 });
    const text = words.map((each) => each.join(' '));
    const number = fc.nat(2_000_000).map((cents) => (cents / 100).toLocaleString('en'));
    const rows = fc.array(fc.tuple(text, fc.oneof(number, number, fc.constant('')), text, number), { minLength: 3 });
    await fc.assert(
      fc.asyncProperty(
        rows,
        fc.integer({ min: 2, max: 5 }),
        fc.boolean(),
        fc.boolean(),
        async (body, gap, ruled, right) => {
          const table = [['Part name', 'Qty', 'Wood', 'Unit price'], ...body];
          const widths = [0, 1, 2, 3].map((at) => Math.max(...table.map((cells) => cells[at]!.length)));
          const lines = table.map((cells) =>
            cells.map((cell, at) => cell[right && at % 2 ? 'padStart' : 'padEnd'](widths[at]!)),
          );
          if (ruled)
            lines.splice(
              1,
              0,
              widths.map((width) => '-'.repeat(width)),
            );
          const { text } = await read(lines.map((cells) => cells.join(' '.repeat(gap))).join('\r\n'));
          expect(text).toBe(table.map((cells) => cells.join('|')).join(' / '));
        },
      ),
      { seed: 5, numRuns: 300 },
    );
  });
});
