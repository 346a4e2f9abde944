import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { longRun, trackActivity } from '../../electron/hosts/desktop/activity';
import { couldRun } from '../../electron/system/executable';
import { tempFolder } from '../support/folders';

const run = (id: string, state: object): any => ({ type: 'run', run: { id, toolId: 'saw', warnings: [], ...state } });

test('the taskbar shows the mean progress of all that runs', () => {
  const activity = trackActivity();
  expect(activity.progress()).toBe('idle');
  activity.note(run('a', { status: 'running' }));
  expect(activity.progress()).toBe('unknown');
  activity.note(run('b', { status: 'running', progress: { fraction: 0.5 } }));
  expect(activity.progress()).toBe(0.25);
  for (const id of ['a', 'b']) activity.note(run(id, { status: 'ok', duration: 1 }));
  expect(activity.progress()).toBe('idle');
});

test('only a long run that ended by itself is announced', () => {
  const ending = (state: object) => {
    const activity = trackActivity();
    activity.note(run('a', { status: 'running' }));
    return activity.note(run('a', { duration: longRun, ...state }))?.message;
  };
  expect(ending({ status: 'ok' })).toBe('Done.');
  expect(ending({ status: 'ok', warnings: ['Row 3 is hidden.'] })).toBe('Done, with warnings: Row 3 is hidden.');
  expect(ending({ status: 'failed', error: { message: 'Jammed' } })).toBe('Failed: Jammed');
  expect(ending({ status: 'ok', duration: 100 })).toBeUndefined();
  expect(ending({ status: 'stopped' })).toBeUndefined();
});

test('a batch counts by its files, and is announced once', () => {
  const activity = trackActivity();
  const items = ['a', 'b'].map((file) => ({ file, status: 'queued' as const }));
  activity.note({ type: 'batch', batch: { id: 'x', toolId: 'saw', startedAt: 0, items } });
  const end = (index: number, status: 'ok' | 'failed') =>
    activity.note({ type: 'batchItems', batchId: 'x', changes: [{ index, item: { file: '', status } }] }, longRun);
  expect([end(0, 'ok'), activity.progress()]).toEqual([undefined, 0.5]);
  expect([end(1, 'failed'), activity.progress()]).toEqual([{ toolId: 'saw', message: '1 of 2 files done.' }, 'idle']);
  expect(end(1, 'failed')).toBeUndefined();
});

test("a batch's announcement counts the files that have warnings", () => {
  const activity = trackActivity();
  const items = ['a', 'b'].map((file) => ({ file, status: 'queued' as const }));
  activity.note({ type: 'batch', batch: { id: 'x', toolId: 'saw', startedAt: 0, items } });
  const changes = [
    { index: 0, item: { file: 'a', status: 'ok' as const } },
    { index: 1, item: { file: 'b', status: 'ok' as const, warnings: ['Row 3 is hidden.'] } },
  ];
  expect(activity.note({ type: 'batchItems', batchId: 'x', changes }, longRun)?.message).toBe(
    '2 of 2 files done, 1 with warnings.',
  );
});

test('a file counts as a program by its name or by how it starts', async () => {
  const programs = {
    'a.EXE': '',
    'a.pdf.bat': '',
    'a.desktop': '',
    'a.xlsm': '',
    'script.txt': '#!/bin/sh',
    elf: '\x7fELF',
    'windows.dat': 'MZ',
  };
  const documents = { 'a.csv': 'a,b', 'a.pdf': '%PDF', 'a.nc': 'G1', empty: '' };
  const folder = tempFolder({ ...programs, ...documents });
  for (const name of Object.keys(programs)) expect(await couldRun(join(folder, name)), name).toBe(true);
  for (const name of Object.keys(documents)) expect(await couldRun(join(folder, name)), name).toBe(false);
  chmodSync(join(folder, 'empty'), 0o755);
  expect(await couldRun(join(folder, 'empty'))).toBe(process.platform !== 'win32');
});
