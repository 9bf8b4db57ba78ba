import { expect, test } from 'vitest';
import { workspace } from './undula.js';

const day = (t) => new Date(Date.UTC(2024, 0, 1 + t)).toISOString().slice(0, 10);
const csv = (header, rows) => [header, ...rows].join('\n');
const times = (length) => Array.from({ length }, (_, t) => t);
const expectNear = (value, truth, share = 0.06) =>
  expect(Math.abs(value / truth - 1)).toBeLessThan(share);

// Sales are size / price, and the price is 2 on every fifth day and else 3.
const priceAt = (t) => (t % 5 === 0 ? 2 : 3);
const soldAt = (t, size) => Math.round((size / priceAt(t)) * (1 + 0.02 * Math.sin(t * t + size)));
const past = times(60).map((t) => [day(t), soldAt(t, 900), priceAt(t)]);
const plan = (price) =>
  csv(
    'date,price',
    [60, 61].map((t) => [day(t), price]),
  );
const sizes = { a: 600, b: 900, c: 1200, d: 1500 };
const shelf = Object.entries(sizes).flatMap(([product, size]) =>
  times(60).map((t) => [day(t), product, soldAt(t, size), priceAt(t)]),
);
const ahead = (prices, ...blank) =>
  Object.entries(prices).flatMap(([product, price]) =>
    [60, 61].map((t) => [day(t), product, ...blank, price]),
  );
const SHELF = 'date,product,sold,price';

test('scenarios are compared with the future rows, in every form and from a saved fit', () => {
  const { json, run, read, fail } = workspace({
    'sales.csv': csv('date,sold,price', [...past, [day(60), '', 3], [day(61), '', 3]]),
    'past.csv': csv('date,sold,price', past),
    'sale.csv': plan(2),
    'usual.csv': plan(3),
    'once.csv': `date,price\n${day(60)},2`,
    'typo.csv': `date,prise\n${day(60)},2`,
  });
  const flags = '--what-if sale.csv --what-if once.csv';
  const { scenarios } = json(
    `forecast sales.csv ${flags} --save fit.json --out out.csv --plot a.svg --report a.html`,
  );
  expect(scenarios.map(({ name }) => name)).toEqual(['baseline', 'sale', 'once']);
  for (const [i, truth] of [600, 900, 750].entries()) expectNear(scenarios[i].total, truth);
  expectNear(scenarios[1].percent, 50, 0.1);
  expect(read('out.csv').match(/^\w+/gm).join()).toBe(
    'scenario,baseline,baseline,sale,sale,once,once',
  );
  expect(read('a.svg')).toMatch(/baseline.*sale.*once/s);
  expect(read('a.html')).toContain('Totals of the 2 steps');
  expect(json(`forecast fit.json ${flags}`).scenarios).toEqual(scenarios);
  expect(run('forecast past.csv --what-if usual.csv --what-if sale.csv')).toMatch(
    /time +usual +lower +upper +sale +lower +upper/,
  );
  expect(fail('forecast sales.csv --what-if typo.csv')).toMatch(/"typo" gives no value/);
  expect(fail('forecast sales.csv --what-if sale.csv --out sale.csv')).toMatch(/overwritten/);
});

test('each group has its own rows of the baseline and of a scenario', () => {
  const { json } = workspace({
    'shelf.csv': csv(SHELF, [...shelf, ...ahead({ a: 2, b: 3, c: 3, d: 3 }, '')]),
    'sale.csv': csv('date,product,price', ahead({ d: 2 })),
  });
  const { groups, scenarios } = json(
    'forecast shelf.csv --what-if sale.csv --save fit.json --jobs 1',
  );
  for (const [i, truth] of [600, 600, 800, 1000].entries())
    expectNear(groups[i].scenarios[0].total, truth);
  expect(groups[0].scenarios[1].difference).toBe(0);
  expectNear(scenarios[0].total, 3000);
  expectNear(scenarios[1].difference, 500, 0.1);
  expect(json('forecast fit.json --what-if sale.csv --jobs 1').scenarios).toEqual(scenarios);
});

test('a product with no sales yet is forecast from the others, wherever its rows are', () => {
  const prices = { a: 2, b: 3, c: 3, d: 3, new: 3 };
  const { json, read } = workspace({
    'whole.csv': csv(SHELF, [...shelf, ...ahead(prices, '')]),
    'past.csv': csv(SHELF, shelf),
    'plan.csv': csv('date,product,price', ahead(prices)),
  });
  for (const line of ['whole.csv', 'past.csv --new-data plan.csv --report a.html --components']) {
    const { groups } = json(`forecast ${line} --jobs 1`);
    expectNear(groups[0].forecast[0].prediction, 300);
    const { group, forecast } = groups[4];
    expect([group, ...forecast.map(({ time }) => time)]).toEqual(['new', day(60), day(61)]);
    // The others sell from 200 to 500 at this price.
    expect(forecast[0].prediction > 200 && forecast[0].prediction < 500).toBe(true);
  }
  expect(read('a.html')).toContain('product = new');
  const { groups } = json('forecast past.csv --what-if plan.csv --jobs 1');
  expect(groups[4].scenarios.map(({ name }) => name)).toEqual(['plan']);
});

test('a proposed covariate is used despite a few gaps, but not many', () => {
  const withGaps = (every) =>
    csv('date,sold,price', [
      ...past.map((row, t) => (t % every === 1 ? [row[0], row[1], ''] : row)),
      [day(60), '', 2],
    ]);
  const { json, run } = workspace({ 'few.csv': withGaps(13), 'many.csv': withGaps(3) });
  expectNear(json('forecast few.csv').forecast[0].prediction, 450);
  expect(run('forecast many.csv')).toContain('"price" was left out');
});

test('named events have their own effects, beside the holidays', () => {
  const fairs = [10, 33, 51, 72, 94, 101];
  const sold = times(100).map((t) =>
    Math.round((fairs.includes(t) ? 200 : 100) + 3 * Math.sin(t * t)),
  );
  const { json, run, fail } = workspace({
    'sales.csv': csv(
      'date,sold',
      sold.map((y, t) => [day(t), y]),
    ),
    'events.csv': csv(
      'date,name',
      fairs.map((t) => [day(t), 'fair']),
    ),
  });
  const line = JSON.stringify({ id: 'a', date: times(100).map(day), sold });
  for (const { forecast } of [
    json('forecast sales.csv 2 --events events.csv --holidays US --save fit.json'),
    JSON.parse(run('batch forecast --forecast 2 --events events.csv --jobs 1', line)),
  ]) {
    expectNear(forecast[0].prediction, 100);
    expectNear(forecast[1].prediction, 200, 0.1);
  }
  expect(fail('forecast fit.json --events events.csv')).toMatch(/--events is for a table/);
});
