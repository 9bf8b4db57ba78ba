import { expect, test } from 'vitest';
import { workspace } from './undula.js';

const day = (t) => new Date(Date.UTC(2024, 0, 1 + t)).toISOString().slice(0, 10);
const times = (length) => Array.from({ length }, (_, t) => t);
const csv = (header, rows) => [header, ...rows].join('\n');
// 10 are sold a day, and 15 at the low price. Day 59 is Thursday 29 February.
const priceAt = (t) => (t % 5 === 0 ? 2 : 3);
const noise = (t) => Math.round(2 * Math.sin(t * t));
const files = {
  'sales.csv': csv(
    'date,sold',
    times(59).map((t) => [day(t), 10 + noise(t)]),
  ),
  'priced.csv': csv(
    'date,sold,price',
    times(70).map((t) => [day(t), t < 59 ? 30 / priceAt(t) + noise(t) : '', priceAt(t)]),
  ),
  'shops.csv': csv(
    'date,shop,sold',
    [1, 3].flatMap((size) => times(59).map((t) => [day(t), `s${size}`, 10 * size + noise(t)])),
  ),
};
const expectNear = (value, truth) => expect(Math.abs(value / truth - 1)).toBeLessThan(0.1);

test('a lead time is in every form of a result, and a saved fit repeats it', () => {
  const { json, run, read, fail } = workspace(files);
  const asked = '--lead-time week --service-level 0.95 --threshold 1000';
  const { leadTime } = json(`forecast sales.csv ${asked} --save fit.json --out out.csv`);
  expect(leadTime.totals).toMatchObject([
    { time: '2024-02-29', steps: 4, complete: false },
    { time: '2024-03-04', through: '2024-03-10', complete: true, totalAbove: 0 },
  ]);
  const { prediction, stock } = leadTime.totals[1];
  expectNear(prediction, 70);
  expect(read('out.csv').match(/^leadTime,/gm)).toHaveLength(2);
  const sentence = `A stock of ${stock} meets it with a probability of 95%.`;
  expect(run(`forecast fit.json ${asked} --report report.html`)).toContain(sentence);
  expect(read('report.html')).toContain(sentence);
  expect(fail('forecast fit.json 2 --lead-time 3')).toContain('--forecast 3');
  expect(fail('forecast fit.json --service-level 95')).toContain('between 0 and 1');
});

test.each([
  'forecast priced.csv',
  "kdglm priced.csv --family poisson --formula 'sold ~ price'",
  'warpdlm priced.csv --y sold --covariates price --seed 1 --nsave 200 --nburn 100',
])('the totals use the future covariates: %s', (line) => {
  const { json } = workspace(files);
  expectNear(json(`${line} --lead-time 2`).leadTime.totals[0].prediction, 25);
  const [, week] = json(`${line} --lead-time week`).leadTime.totals;
  expect(week).toMatchObject({ series: 'sold', time: '2024-03-04' });
  expectNear((week.lower + week.upper) / 2, 75);
});

test('each group and each line of a batch has its own total', () => {
  const { json, run } = workspace(files);
  const { groups } = json('forecast shops.csv 5 --service-level 0.5');
  for (const [i, truth] of [50, 150].entries())
    expectNear(groups[i].leadTime.totals[0].stock, truth);
  const line = JSON.stringify({ id: 'a', y: times(59).map((t) => 10 + noise(t)) });
  const { leadTime } = JSON.parse(run('batch forecast --lead-time 3 --jobs 1', line));
  expectNear(leadTime.totals[0].prediction, 30);
});
