import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { openSession } from '../../../electron/engine/changes/sessions';
import { tempFolder } from '../../support/folders';

test('of those who ask for a plan together, at most one gets it and the others are told why not', async () => {
  const runFolder = join(tempFolder(), 'history', 'run');
  mkdirSync(join(runFolder, 'changes'), { recursive: true });
  for (let round = 0; round < 40; round++) {
    // The gaps vary, so that the later ones arrive at each step of the first one's way.
    const asked = await Promise.allSettled(
      [0, 1, 2, 3].map(async (place) => {
        for (let turns = place * round; turns > 0; turns--) await setImmediate();
        return openSession(runFolder, 'applying');
      }),
    );
    const sessions = asked.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
    expect(sessions.length).toBeLessThanOrEqual(1);
    for (const result of asked)
      if (result.status === 'rejected') expect(result.reason.message).toContain('Another Toolcrib');
    await sessions[0]?.release();
    expect(readdirSync(join(runFolder, 'changes'))).toEqual([]);
  }
  await (await openSession(runFolder, 'applying')).release();
});
