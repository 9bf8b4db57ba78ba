import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from './undula';

const repeat = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const time = (i, step) => new Date(Date.UTC(2024, 0, 1) + i * step).toISOString();
const day = (i) => time(i, 864e5).slice(0, 10);
const y = (i) => 20 + ((7 * i) % 11);
const csv = (header, count, row) => [header, ...repeat(count, row)].join('\n');
const wave = (hours, peak) => 10 + 3 * Math.cos(((hours - peak) * Math.PI) / 12);
const genes = (names, cell) =>
  csv(
    `gene,${names}`,
    6,
    (g) => `g${g},${names.map((name, j) => (cell(name, j) + ((g + j) % 5) / 10).toFixed(2))}`,
  );
const hoursOf = (name) => Number(/\d+/.exec(name)[0]);

const FILES = {
  'newest.csv': csv('date,calls', 40, (i) => `${day(39 - i)},${100 - 2 * i}`),
  'days.csv': csv('date,sold', 74, (i) => `${day(i)},100`),
  'meter.csv': csv('time,state', 240, (i) => `${time(i, 36e5)},${5000 + i / 2}`),
  'money.csv': csv(
    'paid,Amount,Currency',
    140,
    (i) => `${day(i >> 1)},${i % 2 ? 1000 : 10},${i % 2 ? 'jpy' : 'usd'}`,
  ),
  'word.csv': csv('date,sold', 30, (i) => `${day(i)},${i === 9 ? 'closed' : y(i)}`),
  'code.csv': csv('date,sold', 30, (i) => `${day(i)},${i === 9 ? 9999 : y(i)}`),
  'stray.csv': csv('date,sold', 30, (i) => `${i === 29 ? '2025-01-30' : day(i)},${y(i)}`),
  'unread.csv': csv('period,sold', 30, (i) => `P${30 - i},${y(i)}`),
  'halves.csv': csv('time,v', 144, (i) => `${time(i, 18e5)},${wave(i / 2, 6) + y(i) / 50}`),
  'uneven.csv': csv(
    'time,v',
    100,
    (i) => `${time(i + y(i) / 37, 36e5)},${wave(i + y(i) / 37, 6) + y(i + 1) / 50}`,
  ),
  'ends.csv': csv('date,shop,sold', 50, (i) => `${day(i % 30)},${i < 30 ? 'a' : 'b'},${y(i)}`),
  'groups.csv': genes(
    ['WT', 'KO'].flatMap((group) => repeat(12, (i) => `${group}_ZT${4 * i}`)),
    (name) => wave(hoursOf(name), name[0] === 'W' ? 6 : 18),
  ),
  'liver.csv': genes(['Length', ...repeat(12, (i) => `liver_${4 * i}h`).sort()], (name, j) =>
    j ? wave(hoursOf(name), 6) : 2000,
  ),
};

test('a model with no --time follows a column of times', () => {
  const { forecast } = workspace(FILES).json(
    "kdglm newest.csv --family poisson --formula 'calls ~ pol(2)' --forecast 1",
  );
  expect(forecast[0].time).toBe(day(40));
  expect(forecast[0].prediction).toBeGreaterThan(95);
});

test('merging leaves out a partial week, keeps the last reading of a meter, and keeps currencies apart', () => {
  const { json } = workspace(FILES);
  expect(json('forecast days.csv --step week --aggregate').forecast).toMatchObject([
    { time: day(70), lower: 700, upper: 700 },
  ]);
  expect(json('forecast meter.csv --step day --aggregate').forecast[0].prediction).toBeCloseTo(
    5131.5,
    -1,
  );
  const { groups } = json('forecast money.csv --step week --aggregate --jobs 1');
  expect(groups.map(({ group, forecast }) => [group, Math.round(forecast[0].prediction)])).toEqual([
    ['usd', 70],
    ['jpy', 7000],
  ]);
});

test('a screen reads the hours in names, leaves out annotations, and keeps groups apart', () => {
  const { json } = workspace(FILES);
  expect(json('screen liver.csv --seed 1 --jobs 1').rows[0].acrophase).toBeCloseTo(6, 0);
  const { rows } = json('screen groups.csv --seed 1 --jobs 1');
  expect([rows[0], rows[6]].map(({ group, acrophase }) => [group, Math.round(acrophase)])).toEqual([
    ['WT', 6],
    ['KO', 18],
  ]);
});

test('a folder of parts is one table, with the columns that its folders name', () => {
  const { cwd, json } = workspace();
  for (const shop of ['a', 'b']) {
    mkdirSync(join(cwd, `out/shop=${shop}`), { recursive: true });
    for (const k of [0, 1])
      writeFileSync(
        join(cwd, `out/shop=${shop}/part-${k}.csv`),
        csv('date,sold', 10, (i) => `${day(10 * k + i)},${y(i)}`),
      );
  }
  writeFileSync(join(cwd, 'out/_SUCCESS'), '');
  expect(json('inspect out')).toMatchObject({
    rows: 40,
    groups: ['a', 'b'],
    span: { first: day(0), last: day(19), step: 'a day', absent: 0 },
  });
});

test.each([
  ['forecast word.csv', '"closed" is not a number'],
  ['forecast code.csv', 'Took 9999'],
  ['forecast stray.csv', 'and was left out'],
  ['forecast unread.csv', 'looks like times'],
  ['kdglm unread.csv --family poisson --formula sold~1', 'looks like times'],
  ['forecast meter.csv --time-zone BST', 'several time zones'],
  ['forecast meter.csv --step day', 'is a duplicate'],
  ['forecast meter.csv --step day --aggregate sum', 'were summed'],
  [
    'kdglm money.csv --family gamma --phi 5 --formula Amount~1 --step week --aggregate --jobs 1',
    'were merged',
  ],
  ['forecast ends.csv --jobs 1', 'ends at'],
  ['cosinor halves.csv --period 24 --nsim 19', 'counts rows'],
  ['cosinor uneven.csv --period 24 --nsim 19', 'taken as 24 hours'],
  ['kdglm days.csv --family poisson --formula sold~1 --step week', 'is a duplicate'],
  ['kdglm code.csv --no-missing --family poisson --formula sold~1', 'vary more'],
])('the first remedy of `%s` works', (line, problem) => {
  const { warnings, run } = workspace(FILES);
  const said = warnings(line)
    .split('\n')
    .find((each) => each.includes(problem));
  const [, flag] = /[Ss]et (--[\w-]+(?: [^\s-]\S*?)?)(?:\. |\.$| or )/.exec(said);
  run(`${line} ${flag}`);
  expect(warnings(`${line} ${flag}`)).not.toContain(problem);
});
