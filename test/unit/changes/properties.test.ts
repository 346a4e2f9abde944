import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { ChangeStep } from '../../../electron/sdk/output';
import { ignoresCase, twoDisks } from '../../support/plans';
import { treeOf } from '../../support/tree';
import { planIn, stopAt } from './direct';

// Few names, so that steps meet: swaps, chains, nesting and clashes all come up.
const name = fc.constantFrom('a', 'b', 'c', 'A');
const path = fc
  .tuple(fc.constantFrom('', '', 'far/'), fc.array(name, { minLength: 1, maxLength: 3 }))
  .map(([disk, names]) => disk + names.join('/'));
const fold = (text: string) => (ignoresCase ? text.toLowerCase() : text);
const isIn = (inner: string, outer: string) => fold(inner).startsWith(`${fold(outer)}/`);
const isAt = (inner: string, outer: string) => fold(inner) === fold(outer) || isIn(inner, outer);
const sourceOf = (step: ChangeStep) => ('move' in step ? step.move : 'remove' in step ? step.remove : undefined);

const scenario = fc.array(path, { minLength: 2, maxLength: 9 }).chain((paths) => {
  const files = paths.filter((one, at) => !paths.slice(0, at).some((other) => isAt(one, other) || isAt(other, one)));
  const entries = files.flatMap((file) => file.split('/').map((_, at, parts) => parts.slice(0, at + 1).join('/')));
  const existing = fc.constantFrom(...new Set(entries.filter((entry) => entry !== 'far')));
  const target = fc.oneof(existing, path);
  const one = fc.oneof(
    { weight: 4, arbitrary: fc.record({ move: existing, to: target }) },
    fc.record({ copy: existing, to: target }),
    fc.record({ write: target, data: fc.constantFrom('new', '') }),
    fc.record({ remove: existing }),
  );
  const ring = fc
    .uniqueArray(existing, { minLength: 1, maxLength: 4 })
    .map((all) => all.map((move, at) => ({ move, to: all[(at + 1) % all.length] })));
  const steps = fc.tuple(fc.option(ring, { nil: [] }), fc.array(one, { maxLength: 6 }));
  return fc.record({
    files: fc.constant(files),
    steps: steps.map((parts): ChangeStep[] => parts.flat()),
    stop: fc.integer({ min: 1, max: 12 }),
    goesOn: fc.boolean(),
  });
});

/** The files afterwards, worked out from the documented meaning of a plan. */
function filesAfter(before: Record<string, string>, steps: ChangeStep[]) {
  const carrier = (entry: string, among = steps) =>
    among
      .filter((step) => isAt(entry, sourceOf(step) ?? '?'))
      .sort((a, b) => sourceOf(b)!.length - sourceOf(a)!.length)[0];
  function targetOf(step: ChangeStep & { to: string }): string {
    const from = 'move' in step ? step.move : step.copy;
    const holds = (outer: ChangeStep) => [from, step.to].every((each) => isIn(each, sourceOf(outer) ?? '?'));
    const outer = carrier(from, steps.filter(holds));
    return outer && 'move' in outer ? targetOf(outer) + step.to.slice(outer.move.length) : step.to;
  }
  const after: Record<string, string> = {};
  for (const [file, text] of Object.entries(before)) {
    const step = carrier(file);
    if (!step) after[fold(file)] = text;
    else if ('move' in step) after[fold(targetOf(step) + file.slice(step.move.length))] = text;
    for (const copy of steps)
      if ('copy' in copy && isAt(file, copy.copy)) after[fold(targetOf(copy) + file.slice(copy.copy.length))] = text;
  }
  for (const step of steps) if ('write' in step) after[fold(step.write)] = String(step.data);
  return after;
}

const filesIn = (root: string) =>
  Object.fromEntries(
    Object.entries(treeOf(root)).flatMap(([file, text]) => (file.endsWith('/') ? [] : [[fold(file), text]])),
  );

async function checkPlans(numRuns: number, seed: number) {
  let applied = 0;
  const property = fc.asyncProperty(scenario, async ({ files, steps: all, stop, goesOn }) => {
    const root = twoDisks(Object.fromEntries(files.map((file) => [file, `was ${file}`])));
    const [before, texts] = [treeOf(root, { details: true }), filesIn(root)];
    const steps = all.filter((step) => !('move' in step) || step.move !== step.to);
    const plan = await planIn(root, steps);
    const skip: number[] = [];
    for (let found; (found = (await plan.state(skip)).problems[0]);) {
      if (skip.length === 0) await expect(plan.apply()).rejects.toThrow('Nothing was changed');
      skip.push(found[0]);
    }
    expect(treeOf(root, { details: true })).toEqual(before);

    const stopped = await plan.apply(skip, stopAt(stop));
    expect(stopped.reason ?? 'Stopped.').toBe('Stopped.');
    expect(Object.keys(treeOf(root)).join()).not.toContain('.toolcrib');
    if (goesOn || stopped.phase === 'applied') {
      expect(await plan.apply()).toMatchObject({ phase: 'applied', reason: undefined });
      expect(filesIn(root)).toEqual(
        filesAfter(
          texts,
          steps.filter((_, at) => !skip.includes(at)),
        ),
      );
      applied += steps.length - skip.length;
    }
    await plan.undo(stopAt(stop));
    expect(Object.keys(treeOf(root)).join()).not.toContain('.toolcrib');
    expect(await plan.undo()).toMatchObject({ phase: 'undone', problems: [] });
    expect(treeOf(root, { details: true })).toEqual(before);
  });
  await fc.assert(property, { numRuns, seed, endOnFailure: true });
  // Plans that were all unticked would prove nothing.
  expect(applied).toBeGreaterThan(numRuns / 2);
}

test('any plan does what it says, and undone leaves the tree as it was, wherever it is stopped', () =>
  checkPlans(60, 1));

test('the same for a thousand more plans @slow', { timeout: 900_000 }, () => checkPlans(1000, 2));
