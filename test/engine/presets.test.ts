import { expect, test } from 'vitest';
import { openPresets } from '../../electron/engine/storage/presets';
import { createJsonFiles } from '../../electron/engine/storage/json-files';
import { openEngine } from '../support/engine';
import { tempFolder } from '../support/folders';
import { filesIn, scriptHead } from '../support/traces';

const scripts = {
  'cut.ts': `${scriptHead}
export const cut = tool({ id: 'cut', input: { depth: z.number(), day: z.iso.date().default('2026-03-04') }, presets: { Veneer: { depth: 0.5 } }, run: ({ depth }) => depth });
export const scan = tool({ id: 'scan', clearAfterRun: true, input: { code: z.string() }, run: ({ code }) => code });
`,
};
const toolId = 'cut';

test('presets are saved, replaced, renamed and deleted beside the shipped ones, under any name', async () => {
  const engine = await openEngine(scripts);
  await engine.listing();
  for (const name of ['Oak', 'oak', '../__proto__', 'Oak'])
    await engine.call('presets.save', { toolId, name, typed: { depth: `${name.length}` } });
  await expect(engine.call('presets.rename', { toolId, name: 'oak', newName: 'Oak' })).rejects.toThrow(
    'already a preset',
  );
  await expect(engine.call('presets.save', { toolId, name: 'Veneer', typed: {} })).rejects.toThrow(
    'comes with the tool',
  );
  await expect(engine.call('presets.delete', { toolId, name: 'Veneer' })).rejects.toThrow('comes with the tool');
  await engine.call('presets.rename', { toolId, name: 'oak', newName: 'Ash' });
  await engine.call('presets.delete', { toolId, name: 'Oak' });

  const later = await openEngine(engine.folder, { home: engine.home });
  await later.listing();
  expect((await later.call('tool.open', { toolId })).presets).toEqual([
    { name: 'Veneer', typed: { depth: '0.5' }, shipped: true },
    { name: '../__proto__', typed: { depth: '12' }, shipped: false },
    { name: 'Ash', typed: { depth: '3' }, shipped: false },
  ]);
});

test('a form reopens with what was changed for its last run, unless it clears itself', async () => {
  const engine = await openEngine(scripts);
  await engine.ended(await engine.start('cut', { depth: '2,5', day: '2026-03-04' }));
  await engine.ended(await engine.start('cut', { depth: 'deep' }));
  await engine.run('cut', { depth: '9' });
  await engine.ended(await engine.start('scan', { code: 'A1' }));
  await engine.close();

  const later = await openEngine(engine.folder, { home: engine.home });
  await later.listing();
  expect((await later.call('tool.open', { toolId })).lastTyped).toEqual({ depth: '2,5' });
  expect((await later.call('tool.open', { toolId: 'scan' })).lastTyped).toBeUndefined();
});

test('of runs in quick succession, the last one is what the form reopens with', async () => {
  const tool = await (await openEngine(scripts)).findTool('cut');
  const jsonFiles = createJsonFiles(() => {});
  const presets = openPresets(tempFolder(), jsonFiles);
  for (const depths of [['1'], ['2', '1']]) {
    for (const depth of depths) presets.keepLastTyped(tool, { depth });
    await jsonFiles.flush();
  }
  expect(presets.lastTyped(tool)).toEqual({ depth: '1' });
});

test('last values that a killed process left half written are removed', () => {
  const folder = tempFolder({ [`last/cut.json.${2 ** 30}-0.partial`]: '{' });
  openPresets(
    folder,
    createJsonFiles(() => {}),
  );
  expect(filesIn(folder)).toEqual([]);
});
