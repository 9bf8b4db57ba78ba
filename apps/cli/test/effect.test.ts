import { expect, test } from 'vitest';
import { workspace } from './undula.js';

const rows = Array.from({ length: 50 }, (_, t) => {
  const shared = 100 + 20 * Math.sin(t * t);
  return {
    day: new Date(Date.UTC(2024, 0, 1 + t)).toISOString().slice(0, 10),
    north: (shared + Math.sin(7 * t * t) + (t < 40 ? 0 : 10)).toFixed(2),
    south: (shared + Math.cos(3 * t * t)).toFixed(2),
  };
});
const files = {
  'wide.csv': ['day,north,south', ...rows.map((row) => Object.values(row).join())].join('\n'),
  'long.csv': [
    'day,shop,sold',
    ...rows.flatMap(({ day, north, south }) => [`${day},north,${north}`, `${day},south,${south}`]),
  ].join('\n'),
};
const WHEN = '--from 2024-02-10 --seed 1';

test('wide and long tables give the planted effect, as JSON, CSV, a chart and a report', () => {
  const { json, read } = workspace(files);
  const wide = json(
    `effect wide.csv ${WHEN} --controls south --out a.csv --plot a.svg --report a.html`,
  );
  expect(wide).toMatchObject({ name: 'north', from: '2024-02-10', to: '2024-02-19', warnings: [] });
  expect(Math.abs(wide.total.estimate - 100)).toBeLessThan(10);
  expect(json(`effect long.csv ${WHEN} --series north --controls`).total).toEqual(wide.total);
  expect(read('a.csv')).toMatch(/^time,observation,expected,.*\n2024-02-10,/);
  expect(read('a.svg')).toMatch(/Observed and expected.*Their difference.*Its running total/s);
  expect(read('a.html')).toContain('Placebo tests');
});

test('mistakes name their flags', () => {
  const { fail } = workspace(files);
  expect(fail(`effect long.csv ${WHEN}`)).toMatch(/which series was changed.*--series/);
  expect(fail(`effect long.csv ${WHEN} --series nort`)).toMatch(/Did you mean "?north/);
  expect(fail('effect wide.csv --y north --from 2025-01-01')).toMatch(/--from.*to 2024-02-19/);
});
