// A shop's copy of the examples is never updated, so those of each release must keep working as they are.
import { spawnSync } from 'node:child_process';
import { unzipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openEngine, type TestEngine } from '../support/engine';
import { exampleInputs } from '../support/example-inputs';
import { root, tempFolder } from '../support/folders';

const archive = spawnSync('git', ['archive', '--format=zip', 'c28b5eb:scripts-examples'], {
  cwd: root,
  maxBuffer: 2 ** 26,
});
const addedSince = ['renameFiles', 'sortFiles', 'replaceText', 'pack'];
const inputs = exampleInputs()
  .filter(({ tool }) => !addedSince.includes(tool))
  .map((each) => (each.tool === 'makeLabels' ? { ...each, shows: 'JOB-42.png' } : each));

describe.skipIf(archive.status !== 0)('the examples of the first release (needs the git history) @slow', () => {
  let engine: TestEngine;
  beforeAll(async () => {
    const files = Object.entries(unzipSync(archive.stdout)).filter(([name]) => !name.endsWith('/'));
    engine = await openEngine(tempFolder(Object.fromEntries(files)), { shared: true, watch: false });
  });
  afterAll(() => engine.close());

  test('load without a problem or a warning', async () => {
    const { manifests, problems } = await engine.listing();
    expect([problems, manifests.flatMap(({ warnings }) => warnings)]).toEqual([[], []]);
    expect(manifests).toHaveLength(24);
  });

  test.each(inputs)('$tool gives what it gave', async ({ tool, input, shows }) => {
    const { status, issues, error, outputs } = await engine.result(tool, {}, { input: { json: input } });
    expect({ status, issues, error }).toEqual({ status: 'ok', issues: [], error: undefined });
    expect(JSON.stringify(outputs)).toContain(shows);
  });
});
