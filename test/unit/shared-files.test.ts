import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { claim, readClaim } from '../../electron/system/claim';
import { appendJsonLines, readJsonLines } from '../../electron/system/json-lines';
import { thisWorkstation } from '../../electron/system/workstation';
import { tempFolder } from '../support/folders';

test('one of many gets a claim, and no folder is made for it', async () => {
  const path = join(tempFolder(), 'claim');
  const won = await Promise.all(Array.from({ length: 20 }, (_, who) => claim(path, { who })));
  expect(won.filter(Boolean)).toHaveLength(1);
  expect(await readClaim(path)).toEqual({ who: won.indexOf(true) });
  await expect(claim(join(`${path}-gone`, 'claim'))).rejects.toMatchObject({ code: 'ENOENT' });
  expect(existsSync(`${path}-gone`)).toBe(false);
});

test('a line that is torn at any byte costs only itself', async () => {
  const path = join(tempFolder(), 'lines.jsonl');
  const torn = Buffer.from(JSON.stringify({ part: 'Größe', sizes: { a: 1 } }));
  for (let length = 1; length < torn.length; length++) {
    writeFileSync(path, '{"n":1}\n');
    appendFileSync(path, torn.subarray(0, length));
    await appendJsonLines(path, [{ n: 2 }]);
    let damaged = 0;
    expect([...readJsonLines(path, () => damaged++)]).toEqual([{ n: 1 }, { n: 2 }]);
    expect(damaged).toBe(1);
  }
});

test('a workstation keeps its id, and a copy of its disk gets another', async () => {
  const home = tempFolder();
  const machine = { name: 'SHOP-PC', addresses: ['00:11:22:00:00:01', '00:11:22:00:00:02'] };
  const ids = await Promise.all([1, 2, 3].map(async () => (await thisWorkstation(home, machine)).id));
  expect(new Set(ids).size).toBe(1);
  for (const addresses of [[], machine.addresses.slice(1)])
    expect((await thisWorkstation(home, { ...machine, addresses })).id).toBe(ids[0]);

  const copy = tempFolder({ 'workstation.json': readFileSync(join(home, 'workstation.json')) });
  const idOn = async (address: string) => (await thisWorkstation(copy, { ...machine, addresses: [address] })).id;
  const copies = [await idOn('00:11:22:00:00:03'), await idOn('00:11:22:00:00:04')];
  expect(new Set([ids[0], ...copies, (await thisWorkstation(tempFolder(), machine)).id]).size).toBe(4);
  expect(await idOn('00:11:22:00:00:03')).toBe(copies[0]);
});
