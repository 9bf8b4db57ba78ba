import { expect, test } from 'vitest';
import { workspace } from './undula';

const SHOPS = [
  ['north', 'Oslo', 100],
  ['north', 'Bergen', 200],
  ['south', 'Rome', 300],
  ['south', 'Bari', 400],
];
const month = (t) => `${2020 + Math.floor(t / 12)}-${String(1 + (t % 12)).padStart(2, '0')}-01`;
const noise = (t, level) => Math.round(300 * Math.sin(t * t + level)) / 100;
const span = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
const isPromoted = (t, level) => Number((t * t + level / 100) % 7 < 2);

/** `cells` gives the cells of a row after its labels, or nothing to leave it out. */
function table(header, times, cells = (t, level) => level + noise(t, level)) {
  const rows = SHOPS.flatMap(([region, city, level]) =>
    times.flatMap((t) => {
      const rest = cells(t, level);
      return rest === undefined ? [] : `${month(t)},${region},${city},${rest}`;
    }),
  );
  return [`month,region,city,${header}`, ...rows].join('\n');
}

const predictions = ({ nodes }) =>
  Object.fromEntries(nodes.map(({ name, forecast }) => [name, forecast[0].prediction]));

test('--totals adds up from the top down, in every form, and goes on from its file', () => {
  const { run, json, read, fail } = workspace({
    'a.csv': table('sales', span(0, 36)),
    'b.csv': table('sales', span(36, 38)),
  });
  const text = run(
    'forecast a.csv 2 --by region,city --totals --out o.csv --save s.json --plot p.svg --report r.html --strict',
  );
  const order = /The grand total[^]*Totals by region[^]*Each series/;
  expect(text).toMatch(order);
  expect(read('r.html')).toMatch(order);
  expect(read('p.svg')).toContain('The grand total');
  const rows = read('o.csv')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const at = rows[0].indexOf('prediction');
  const add = (test) => rows.filter(test).reduce((sum, row) => sum + Number(row[at]), 0);
  expect(rows[0].slice(0, 5)).toEqual(['group', 'level', 'total', 'region', 'city']);
  expect(add((row) => row[2] === 'false')).toBeCloseTo(
    add((row) => row[0] === 'Total'),
    6,
  );

  expect(predictions(json('forecast s.json')).Total).toBe(Number(rows[1][at]));
  const updated = json('update s.json b.csv');
  expect(updated.nodes[0].forecast[0].time).toBe(month(38));
  expect(predictions(updated)['north / all']).toBeCloseTo(300, -1);
  expect(fail('forecast s.json --fitted')).toContain('--fitted cannot be used with totals');
});

test('the levels are found or chosen, and a series that ends early is no fall', () => {
  const ragged = (t, level) =>
    (level === 200 && t > 30) || (level === 100 && t < 12) ? undefined : level + noise(t, level);
  const { json } = workspace({ 'a.csv': table('sales', span(0, 36), ragged) });
  const found = json('forecast a.csv --totals');
  expect(found.levels).toEqual([[], ['region']]);
  expect(predictions(found).Total).toBeCloseTo(1000, -1);
  expect(found.notices.find(({ code }) => code === 'PART_ENDS_EARLY').remedy.option).toBe('absent');
  expect(json('forecast a.csv --levels Region').levels).toEqual([['region']]);
  expect(predictions(json('forecast a.csv --totals --absent zero')).Total).toBeLessThan(900);
});

test('totals follow the covariates of future rows', () => {
  const sold = (t, level) =>
    `${isPromoted(t, level)},${level * (1 + isPromoted(t, level) / 2) + noise(t, level)}`;
  const { json } = workspace({
    'a.csv': table('promo,sales', span(0, 49), (t, level) => (t < 48 ? sold(t, level) : '0,')),
    'b.csv': table('promo,sales', span(48, 50), (t, level) => (t < 49 ? sold(t, level) : '0,')),
    'plan.csv': table('promo', [48], (_, level) => Number(level === 400)),
  });
  const total = (line) => predictions(json(line)).Total;
  expect(total('forecast a.csv --totals --covariates promo --save s.json') / 1000).toBeCloseTo(
    1,
    1,
  );
  expect(total('forecast s.json --new-data plan.csv') / 1200).toBeCloseTo(1, 1);
  expect(total('update s.json b.csv') / 1000).toBeCloseTo(1, 1);
});

test('the columns of a wide table add up', () => {
  const rows = span(0, 30).map((t) => `${month(t)},${100 + noise(t, 1)},${200 + noise(t, 2)}`);
  const { json } = workspace({ 'a.csv': ['month,east,west', ...rows].join('\n') });
  const { Total, east, west } = predictions(json('forecast a.csv --y east,west --totals'));
  expect(Total).toBeCloseTo(east + west, 9);
});
