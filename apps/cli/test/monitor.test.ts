import { expect, test } from 'vitest';
import { workspace } from './undula.js';

const day = (t) => new Date(Date.UTC(2024, 0, 1 + t)).toISOString().slice(0, 10);
const times = (length, first = 0) => Array.from({ length }, (_, t) => first + t);
const sold = (t, shop) =>
  Math.round(
    100 +
      20 * (t % 7 === 5) +
      4 * Math.sin(t * t + shop.length) +
      (shop === 'north' && [150, 205].includes(t) ? 80 : 0),
  );
const table = (days, shops = ['north', 'far south']) =>
  [
    'date,shop,sold',
    ...days.flatMap((t) => shops.map((shop) => [day(t), shop, sold(t, shop)])),
  ].join('\n');

test('past alarms are listed by group, in every form', () => {
  const { json, spawn, read } = workspace({ 'shops.csv': table(times(200)) });
  expect(json(`monitor shops.csv`).alarms).toMatchObject([
    { series: 'north', time: day(150), kind: 'spike', value: sold(150, 'north') },
  ]);
  const { stdout, status } = spawn(`monitor shops.csv --out a.csv --plot a.svg --report a.html`);
  expect([status, stdout]).toEqual([0, expect.stringContaining(`A spike of north at ${day(150)}`)]);
  expect(read('a.csv')).toContain(`north,${day(150)}`);
  for (const file of ['a.svg', 'a.html']) expect(read(file)).toContain('>spike<');
});

test('a scheduled job judges only new rows, and has its own status for an alarm', () => {
  const { spawn } = workspace({
    'first.csv': table(times(200)),
    'longer.csv': table(times(204)),
    'only-new.csv': table(times(3, 204)),
    'one-shop.csv': table(times(9, 207), ['north']),
  });
  const job = (file) => {
    const { status, stdout } = spawn(`monitor ${file} --save m.json --json`);
    const { values, alarms } = JSON.parse(stdout);
    return [status, values, alarms.map(({ series, kind }) => `${series} ${kind}`)];
  };
  expect(job('first.csv')[0]).toBe(0);
  expect(job('longer.csv')).toEqual([0, 8, []]);
  expect(job('longer.csv')).toEqual([0, 0, []]);
  expect(job('only-new.csv')).toEqual([3, 6, ['north spike']]);
  expect(job('one-shop.csv')).toEqual([3, 16, ['far south stopped']]);
});

test('a stream gives a line for each alarm, passes over a bad line, and goes on from its save', () => {
  const lines = (days) =>
    days.map((t) => JSON.stringify({ time: day(t), value: sold(t, 'north') }));
  const { spawn } = workspace({
    'a.jsonl': [...lines(times(160)), 'oops', ...lines([20])].join('\n'),
    'b.jsonl': lines(times(50, 160)).join('\n'),
  });
  const first = spawn(`monitor a.jsonl --follow --save m.json`);
  expect([first.status, JSON.parse(first.stdout)]).toMatchObject([
    3,
    { time: day(150), kind: 'spike' },
  ]);
  expect(first.stderr).toMatch(/line 161 was left out.*not JSON[^]*line 162.*earlier/);
  expect(JSON.parse(spawn(`monitor b.jsonl --follow --save m.json`).stdout).time).toBe(day(205));
});
