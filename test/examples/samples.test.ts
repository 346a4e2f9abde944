import { cpSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Manifest } from '../../electron/common/catalog';
import { fitTyped } from '../../electron/common/form-values';
import { openEngine, type TestEngine } from '../support/engine';
import { notRunAlone } from '../support/example-inputs';
import { examples, tempFolder } from '../support/folders';

let engine: TestEngine;
let withFields: Manifest[];

beforeAll(async () => {
  const folder = tempFolder();
  cpSync(examples, folder, { recursive: true });
  engine = await openEngine(folder, { shared: true, watch: false });
  const { manifests } = await engine.listing();
  withFields = manifests.filter(({ form }) => form.kind !== 'group' || form.fields.length > 0);
});
afterAll(() => engine.close());

test('every example has an icon, and a sample if it has a field', async () => {
  const { manifests } = await engine.listing();
  expect(withFields.length).toBeGreaterThan(20);
  expect(manifests.filter(({ icon }) => !icon).map(({ id }) => id)).toEqual([]);
  expect(withFields.filter(({ sample }) => sample === undefined).map(({ id }) => id)).toEqual([]);
});

test('each sample fills its form and runs cleanly, or is valid where the tool needs a service or a device @slow', async () => {
  for (const { id: toolId, exportName, form } of withFields) {
    const { typed, dropped } = fitTyped(form, await engine.call('tool.sample', { toolId }));
    const issues = await engine.call('form.check', { owner: { toolId }, typed });
    expect.soft({ toolId, dropped, issues }).toEqual({ toolId, dropped: [], issues: [] });
    if (notRunAlone.includes(exportName)) continue;
    const { status, error, warnings, outputs } = await engine.result(toolId, typed, { confirmed: true });
    expect.soft({ toolId, status, error, warnings }).toEqual({ toolId, status: 'ok', error: undefined, warnings: [] });
    expect.soft(outputs, toolId).not.toEqual([]);
  }
});
