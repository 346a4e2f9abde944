import { afterEach, describe, expect, test, vi } from 'vitest';
import { advance, nextTimes, readCron, type Position } from '../../electron/engine/automations/schedule-times';
import { cronOf, firstTiming, intervals, timingOf } from '../../renderer/automations/schedule-words';

const minute = 60_000;
const hour = 60 * minute;
const at = Date.parse;
const iso = (time: number) => new Date(time).toISOString().slice(5, 16);

afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

/** Follows a schedule through stretches of clock time, and gives the times of its runs. A gap is a sleep or a jump. */
async function follow(cron: string, stretches: [string, string][], { missed = 'skip', slept = false } = {}) {
  const next = await readCron(cron);
  const runs: string[] = [];
  let position: Position = { until: at(stretches[0][0]) };
  for (const [from, to] of stretches) {
    for (let now = at(from); now <= at(to); now += minute) {
      const step = advance(next, position, { now, missed: missed as 'skip', wasWatching: !slept || now > at(from) });
      position = step?.position ?? position;
      if (step?.action) runs.push(step.action === 'run' ? iso(now) : 'skipped');
    }
  }
  return runs;
}

describe.each([
  // The moments when the clocks go forward and back, and a time of day that is then missing or repeated.
  ['Europe/Berlin', '2027-03-28T01:00Z', '2027-10-31T01:00Z', '30 2', '30 2'],
  ['America/New_York', '2027-03-14T07:00Z', '2027-11-07T06:00Z', '30 2', '30 1'],
  ['America/Santiago', '2027-09-05T04:00Z', '2027-04-04T03:00Z', '30 0', '30 23'],
  ['Australia/Lord_Howe', '2027-10-02T15:30Z', '2027-04-03T15:00Z', '15 2', '45 1'],
])('daylight saving in %s', (zone, spring, autumn, missing, repeated) => {
  const around = (change: string, hours: number): [string, string][] => [
    [new Date(at(change) - hours * hour).toISOString(), new Date(at(change) + hours * hour).toISOString()],
  ];

  test('neither doubles nor loses a run', async () => {
    vi.stubEnv('TZ', zone);
    for (const [change, time] of [
      [spring, missing],
      [autumn, repeated],
    ]) {
      expect(new Date(at(change) - 1).getTimezoneOffset()).not.toBe(new Date(change).getTimezoneOffset());
      expect(await follow(`${time} * * *`, around(change, 4))).toHaveLength(1);
      expect(await follow(`${time},12 * * *`, around(change, 4))).toHaveLength(1);
      expect(await follow('*/30 * * * *', around(change, 3))).toEqual(
        Array.from({ length: 12 }, (_, index) => iso(at(change) + (index - 5) * 30 * minute)),
      );
      for (let now = at(change) - hour; now < at(change) + hour; now += 7 * minute)
        expect((await nextTimes(`${time} * * *`, now))[0]).toBeGreaterThan(now);
    }
  });
});

test('runs that were missed in sleep are made up once, or skipped', async () => {
  vi.stubEnv('TZ', 'UTC');
  const week: [string, string][] = [
    ['2027-05-03T05:50Z', '2027-05-03T06:10Z'],
    ['2027-05-06T09:00Z', '2027-05-07T07:00Z'],
  ];
  const runs = (missed: string) => follow('0 6 * * *', week, { missed, slept: true });
  expect(await runs('once')).toEqual(['05-03T06:00', '05-06T09:00', '05-07T06:00']);
  expect(await runs('skip')).toEqual(['05-03T06:00', 'skipped', '05-07T06:00']);
});

test('a change of the clock neither doubles nor loses a run', async () => {
  vi.stubEnv('TZ', 'UTC');
  const daily = (...stretches: [string, string][]) => follow('0 6 * * *', stretches);
  // Back by an hour, and by eight.
  expect(await daily(['2027-05-03T05:50Z', '2027-05-03T06:10Z'], ['2027-05-03T05:10Z', '2027-05-04T07:00Z'])).toEqual([
    '05-03T06:00',
    '05-04T06:00',
  ]);
  expect(await daily(['2027-05-03T05:50Z', '2027-05-03T06:10Z'], ['2027-05-02T22:10Z', '2027-05-04T07:00Z'])).toEqual([
    '05-03T06:00',
    '05-04T06:00',
  ]);
  // Forward over its time, which is not a sleep.
  expect(await daily(['2027-05-03T05:00Z', '2027-05-03T05:30Z'], ['2027-05-03T07:30Z', '2027-05-03T09:00Z'])).toEqual([
    '05-03T07:30',
  ]);
  // A wrong year, corrected: tomorrow's run came early, and the schedule goes on after it.
  expect(
    await daily(
      ['2027-05-03T09:00Z', '2027-05-03T09:01Z'],
      ['2035-01-01T09:00Z', '2035-01-01T09:05Z'],
      ['2027-05-03T09:06Z', '2027-05-05T07:00Z'],
    ),
  ).toEqual(['01-01T09:00', '05-05T06:00']);
});

test('an expression that is wrong, or never due, is refused', async () => {
  for (const cron of ['', 'soon', '61 * * * *', '* * *', '2099-01-01T00:00:00'])
    await expect(nextTimes(cron)).rejects.toThrow('is not a cron expression');
  await expect(nextTimes('0 6 31 2 *')).rejects.toThrow('This schedule would never run.');
});

test('what is picked in words is read back as it was picked', async () => {
  const timings = [
    ...intervals.map((minutes) => ({ ...firstTiming, repeat: 'minutes' as const, minutes })),
    { ...firstTiming, time: '00:05', weekdays: [1, 6, 0] },
    { ...firstTiming, weekdays: [1, 2, 3, 4, 5, 6, 0] },
    { ...firstTiming, repeat: 'month' as const, day: 'L' },
    { ...firstTiming, repeat: 'cron' as const, cron: '0 6 31 * *' },
  ];
  for (const timing of timings) {
    expect(timingOf(cronOf(timing))).toEqual(timing);
    expect(await nextTimes(cronOf(timing))).toHaveLength(3);
  }
});
