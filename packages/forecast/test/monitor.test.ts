import { fromJSON, monitor, monitorFromJSON } from '@undula/forecast';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { amounts, counts, dateAt, wave } from './series.js';

const START = '2023-01-02';
const DAILY = { step: 'day', start: START };
const HOURLY = { step: 'hour', start: `${START}T00:00` };

/** The incidents that are opened after the first `known` values, as they end. */
function watch(y, known, options) {
  const watcher = monitor(y.slice(0, known), options);
  const readings = y.slice(known).map((value) => watcher.observe(value));
  const incidents = watcher.incidents.filter(({ time }) => time >= known);
  expect(readings.filter(({ alarm }) => alarm).length).toBe(incidents.length);
  return { readings, incidents };
}

describe.each([
  ['days', DAILY, 7, 300],
  ['hours', HOURLY, 24, 1000],
])('in %s', (_, options, period, known) => {
  const mean = (t) => 100 + 20 * wave(t, period);
  const usual = amounts(known + 300, mean, 3);
  const at = known + 50;
  const changed = (change) => usual.map((value, t) => (t < at ? value : change(value, t)));

  test.each([
    ['spike', (value, t) => (t === at ? value + 30 : value)],
    ['dip', (value, t) => (t === at ? value - 30 : value)],
    ['level', (value) => value + 25],
    ['level', (value) => value - 9],
    ['spread', (value, t) => mean(t) + 5 * (value - mean(t))],
    ['flat', () => usual[at - 1]],
    ['stopped', () => null],
    ['stopped', () => 0],
  ])('a %s is one alarm of that kind', (kind, change) => {
    // The series may have a false alarm of its own.
    const own = watch(usual, known, options).incidents.map(({ time }) => time);
    const incidents = watch(changed(change).slice(0, at + 60), known, options).incidents.filter(
      ({ time }) => !own.includes(time),
    );
    expect(incidents.map((incident) => incident.kind)).toEqual([kind]);
    expect(incidents[0].time - at).toBeLessThan(15);
    expect(incidents[0].time).toBeGreaterThanOrEqual(at);
  });

  test('a new level is not usual at once, but is in the end', () => {
    const { readings, incidents } = watch(
      changed((value) => value + 40),
      known,
      options,
    );
    const excess = (t) => readings[t - known].expected - mean(t);
    expect(excess(at + 3)).toBeLessThan(15);
    expect(Math.abs(excess(at + 240) - 40)).toBeLessThan(8);
    expect(incidents.length).toBe(1);
  });

  test('a glitch hides no later spike', () => {
    const y = usual.with(at, 5000).with(at + 150, usual[at + 150] + 70);
    expect(watch(y, known, options).incidents.map(({ time }) => time)).toEqual([at, at + 150]);
  });

  test('the intervals hold their share', () => {
    const held = watch(usual, known, options).readings.filter(
      ({ value, lower, upper }) => lower <= value && value <= upper,
    );
    expect(Math.abs(held.length / 300 - 0.95)).toBeLessThan(0.035);
  });
});

test.each([30, 200])('a false alarm comes once in %i steps, or less often', (falseAlarmEvery) => {
  const alarms = [1, 2, 3, 4, 5, 6].flatMap(
    (seed) =>
      watch(
        amounts(1200, (t) => 100 + t / 10 + 20 * wave(t, 7), 5, seed),
        200,
        { ...DAILY, falseAlarmEvery },
      ).incidents,
  );
  expect(alarms.length).toBeLessThan(6000 / falseAlarmEvery);
});

test('a holiday is no alarm once it is named', () => {
  const days = [210, 230, 260];
  const y = amounts(280, (t) => (days.includes(t) ? 40 : 100), 3);
  expect(watch(y, 200, DAILY).incidents.length).toBeGreaterThan(0);
  expect(
    watch(y, 200, { ...DAILY, holidays: days.map((t) => dateAt(START, t)) }).incidents,
  ).toEqual([]);
});

test('an outbreak is one alarm with its excess cases, and a lull is none', () => {
  const extra = { 100: 60, 101: 60, 270: 25, 271: 40, 272: 25 };
  const rate = (t) => 15 * Math.exp(0.6 * wave(t, 52.18));
  const y = counts(300, rate).map((count, t) => (t === 285 ? 0 : count + (extra[t] ?? 0)));
  const { incidents, readings } = watch(y, 260, {
    step: 'week',
    start: START,
    watchFor: 'outbreaks',
  });
  expect(incidents).toMatchObject([{ kind: 'outbreak', time: 270 }]);
  expect(Math.abs(incidents[0].excess - 90)).toBeLessThan(25);
  for (const { time, expected } of readings)
    expect(Math.abs(expected / rate(time) - 1)).toBeLessThan(0.2);
});

test('a gap is missing, and a late or repeated time is refused and changes nothing', () => {
  const watcher = monitor(
    amounts(100, () => 50, 2),
    DAILY,
  );
  const before = JSON.stringify(watcher);
  expect(() => watcher.observe(50, dateAt(START, 99))).toThrow('repeats');
  expect(() => watcher.observe(50, dateAt(START, 90))).toThrow('is earlier');
  expect(() => watcher.observe('50')).toThrow('value');
  expect(JSON.stringify(watcher)).toBe(before);
  expect(watcher.observe(50, dateAt(START, 110))).toMatchObject({
    time: 110,
    alarm: { kind: 'stopped' },
  });
});

test('a saved monitor goes on exactly, and does not grow', () => {
  const value = fc.oneof({ weight: 20, arbitrary: fc.nat(40) }, fc.constant(null), fc.nat(1e6));
  fc.assert(
    fc.property(
      fc.array(value, { minLength: 150, maxLength: 250 }),
      fc.constantFrom(
        {},
        DAILY,
        HOURLY,
        { step: 'month' },
        { ...DAILY, holidays: [dateAt(START, 80), dateAt(START, 120)] },
      ),
      fc.constantFrom('anything', 'outbreaks'),
      (y, calendar, watchFor) => {
        const live = monitor(y.slice(0, 100), { ...calendar, watchFor });
        const opened = [fromJSON, monitorFromJSON].map((open) => open(JSON.stringify(live)));
        for (const each of y.slice(100)) {
          const reading = live.observe(each);
          expect(Number.isFinite(reading.expected) && reading.lower <= reading.upper).toBe(true);
          for (const other of opened) expect(other.observe(each)).toEqual(reading);
        }
      },
    ),
    { numRuns: 40 },
  );
  const sizes = [2000, 20_000].map(
    (length) =>
      JSON.stringify(
        monitor(
          amounts(length, () => 50, 2),
          HOURLY,
        ),
      ).length,
  );
  expect(sizes[1] / sizes[0]).toBeLessThan(1.1);
});
