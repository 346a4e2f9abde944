import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cuttingQuote } from '../../scripts-examples/workshop/cutting-quote';
import { productionReport } from '../../scripts-examples/workshop/production-report';
import { examples } from '../support/folders';
import { outputsOf, textFrom } from '../support/returned';
import { fileWith } from '../support/sample-files';

describe('Cutting quote', () => {
  test('prices time and material, line by line', async () => {
    const [total, table] = await outputsOf(cuttingQuote({ cutList: join(examples, 'workshop/samples/cut-list.csv') }));
    // 2 × (6.5 minutes at 45 an hour + 4.20 with 20% on top)
    expect(table!.rows[0]).toEqual({ Item: 'Side panel', Quantity: 2, Minutes: 13, Price: 19.83 });
    expect(table!.rows.map(({ Price }: { Price: number }) => Price)).toEqual([19.83, 12.12, 23.19, 11.79, 10.53, 7.5]);
    expect(total!.text).toBe('Total: 84.96 EUR');
  });

  test('reads the usual short headers, and shows prices with cents', async () => {
    const cutList = fileWith('Item;Qty;Time (min)\nShelf;4;10,5\n');
    const [total, table, ...notes] = await outputsOf(cuttingQuote({ cutList, setup: 0 }));
    expect(total!.text).toBe('Total: 31.50 EUR');
    expect(table).toMatchObject({ rows: [{ Item: 'Shelf', Quantity: 4, Price: 31.5 }], formats: { Price: '0.00' } });
    expect(notes.filter(({ print }) => print !== false)).toEqual([]);
  });

  test('raises a small job to the minimum, and names a bad cell', async () => {
    expect(await textFrom(cuttingQuote({ cutList: fileWith('part;minutes\ntag;0,5\n'), setup: 0 }))).toBe(
      'Total: 15.00 EUR',
    );
    await expect(cuttingQuote({ cutList: fileWith('Part,Minutes\na,1\nb,n/a\n') })).rejects.toThrow(
      /Row 3, Minutes: .*n\/a/,
    );
  });
});

describe('Production report', () => {
  const log =
    'DATE;Machine;Minutes;Good;Scrap\n31.03.2026;Laser 10;90;45;5\n01.04.2026;Laser 2;22,5;10;\n01.04.2026;Laser 10;30;50;0\n';

  test('sums by machine into a table, a chart and a workbook', async () => {
    const [table, chart, book] = await outputsOf(productionReport({ jobLog: fileWith(log, 'log.csv') }));
    expect(table!.rows).toEqual([
      { Machine: 'Laser 2', Jobs: 1, Hours: 0.38, Good: 10, Scrap: 0, 'Scrap %': 0 },
      { Machine: 'Laser 10', Jobs: 2, Hours: 2, Good: 95, Scrap: 5, 'Scrap %': 5 },
      { Machine: 'Total', Jobs: 3, Hours: 2.38, Good: 105, Scrap: 5, 'Scrap %': 4.5 },
    ]);
    expect(chart).toMatchObject({ x: 'Machine', rows: table!.rows.slice(0, 2) });
    expect(book).toMatchObject({ name: 'log report.xlsx', data: { rows: table!.rows } });
  });

  test('counts the spellings of a machine as one, and says so', async () => {
    const names = ['Saw 1-1', 'saw\u00a01 1', 'SAW1_1', 'Saw 11', 'Saw 11+'];
    const jobLog = fileWith(`Date,Machine,Minutes,Good\n${names.map((name) => `2026-03-23,${name},60,1\n`).join('')}`);
    const [table, , , notes] = await outputsOf(productionReport({ jobLog }));
    expect(table!.rows.map(({ Machine, Jobs }: any) => `${Machine}: ${Jobs}`)).toEqual([
      'Saw 1-1: 3',
      'Saw 11: 1',
      'Saw 11+: 1',
      'Total: 5',
    ]);
    expect(notes!.text).toContain('"SAW1_1" was counted as "Saw 1-1".');
  });

  test('sums by month, and lists the rows that it was told to skip', async () => {
    const jobLog = fileWith(`${log}soon;Router;1;1;0\n`);
    await expect(productionReport({ jobLog })).rejects.toThrow('Row 5, DATE');
    const [table, , , notes] = await outputsOf(productionReport({ jobLog, groupBy: 'Month', skipInvalid: true }));
    expect(table!.rows).toMatchObject([{ Month: '2026-03', Good: 45 }, { Month: '2026-04', Good: 60 }, { Jobs: 3 }]);
    expect(notes!.text).toContain('Row 5, DATE');
  });
});
