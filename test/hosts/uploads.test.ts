import { readdirSync } from 'node:fs';
import { Readable } from 'node:stream';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createNeeds, keptFor } from '../../electron/hosts/web/uploads/needs';
import { createUploadStore } from '../../electron/hosts/web/uploads/store';
import { tempFolder } from '../support/folders';

describe('an upload is needed', () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());
  const after = (needs: ReturnType<typeof createNeeds>, milliseconds: number) => {
    vi.advanceTimersByTime(milliseconds);
    return [...needs.needed([])].sort();
  };

  test('for as long as a form of an open page holds it', () => {
    const needs = createNeeds();
    needs.pageConnected('page');
    for (const id of ['a', 'b', 'c']) needs.uploaded(id, 'page');
    needs.formHolds('page', 'one', ['a', 'b']);
    needs.formHolds('page', 'two', ['b']);
    expect(after(needs, 2 * keptFor.silentPage)).toEqual(['a', 'b', 'c']);
    needs.formHolds('page', 'one', []);
    expect(after(needs, keptFor.released)).toEqual(['b', 'c']);
  });

  test('across a reload, but not once the page has closed', () => {
    const needs = createNeeds();
    for (const id of ['a', 'b']) needs.uploaded(id, 'before');
    needs.pageClosed('before');
    expect(after(needs, keptFor.released - 1)).toEqual(['a', 'b']);
    needs.formHolds('after', 'form', ['a']);
    expect(after(needs, 1)).toEqual(['a']);
  });

  test('by the run whose question it answered, until that run ends', () => {
    const needs = createNeeds();
    needs.uploaded('a', 'page');
    needs.runHolds('run', ['a']);
    expect([...needs.needed(['run'])]).toEqual(['a']);
    expect([...needs.needed([])]).toEqual([]);
  });

  test('for some hours after its page fell silent', () => {
    const needs = createNeeds();
    const disconnect = needs.pageConnected('page');
    needs.uploaded('a', 'page');
    disconnect();
    expect(after(needs, keptFor.silentPage - 1)).toEqual(['a']);
    expect(after(needs, 1)).toEqual([]);
  });

  test("for ten minutes after an API client's last use", () => {
    const needs = createNeeds();
    needs.uploaded('a');
    vi.advanceTimersByTime(599_000);
    needs.usedByClient(['a']);
    expect(after(needs, 599_000)).toEqual(['a']);
    expect(after(needs, 1000)).toEqual([]);
  });
});

const body = (text: string) => Readable.from([Buffer.from(text)]);

test('the store refuses what passes its capacity, and has room again once uploads are deleted', async () => {
  const folder = tempFolder();
  const store = createUploadStore(folder, { bytes: 10, files: 2 });
  const first = await store.receive('a.txt', body('123456'));
  await expect(store.receive('b.txt', body('123456'))).rejects.toThrow('no more than 10 bytes or 2 files');
  await store.receive('c.txt', body(''));
  await expect(store.receive('d.txt', body(''))).rejects.toThrow('no more than');
  await store.keepOnly(new Set([first.id]));
  expect(readdirSync(folder)).toEqual([first.id]);
  await store.keepOnly(new Set());
  await expect(store.receive('e.txt', body('1234567890'))).resolves.toBeDefined();
});

test('an upload that breaks off leaves no part of its file', async () => {
  const folder = tempFolder();
  const store = createUploadStore(folder, { bytes: 100, files: 100 });
  async function* broken() {
    yield Buffer.from('half');
    throw new Error('aborted');
  }
  const { id, reference } = await store.receive('jobs/', body(''));
  await expect(store.receive('a.txt', broken())).rejects.toThrow('"a.txt" could not be stored');
  await expect(store.receive('jobs/a.txt', broken(), reference)).rejects.toThrow('could not be stored');
  expect(readdirSync(folder, { recursive: true })).toEqual([id, expect.stringMatching(/jobs$/)]);
});
