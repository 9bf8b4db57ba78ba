import { expect, test } from 'vitest';
import { simulateCounts } from '../../../packages/fmm/test/simulated-counts.js';
import { workspace } from './undula.js';

const csv = (rows: readonly (readonly unknown[])[]) => rows.map((row) => row.join()).join('\n');

// The first ten genes lose their rhythm.
const { series, clock, groups, covariates } = simulateCounts({
  seed: 1,
  genes: 120,
  replicates: [3, 3],
  batchEffect: 0.5,
  rhythms: (gene) => (gene < 10 ? [[2, 6]] : []),
});
const names = groups.map((group, j) => `${group}_ZT${clock.timePoints[j]}_${(j % 3) + 1}`);
const table = (header: readonly string[]) =>
  csv([
    ['gene', ...header],
    ['silent', ...header.map(() => 0)],
    ...series.map((gene, i) => [`g${i}`, ...gene]),
  ]);
const sheet = groups.map((group, j) => [
  `lib${j}`,
  group,
  `ZT${clock.timePoints[j]}`,
  covariates.batch[j].slice(1),
]);
const HEADER = ['sample', 'genotype', 'time', 'batch'];
const files = {
  'named.csv': table(names),
  'counts.csv': table(sheet.map(([name]) => name)),
  'sheet.csv': csv([HEADER, ...sheet]),
};
const WITH_SHEET = 'counts.csv --period 24 --samples sheet.csv';
const BY_NAME = `named.csv --period 24 --groups A,B --covariate batch=${covariates.batch.join()}`;

test('compare takes the same design from a sheet as from names', () => {
  const { json, run } = workspace(files);
  const { rows } = json(`compare ${WITH_SHEET}`);
  expect(rows).toEqual(json(`compare ${BY_NAME}`).rows);
  expect(rows.slice(1, 11).filter(({ kind }) => kind === 'loss').length).toBeGreaterThan(6);
  expect(run(`compare ${WITH_SHEET} --out -`)).toMatch(/^name,kind,kindQValue,.*,error\r?\n/);
  expect(json(`compare ${BY_NAME} --without A_ZT4_1`).librarySizes).toHaveLength(35);
  expect(json(`compare ${BY_NAME} --no-counts`).librarySizes).toBeUndefined();
  expect(run(`compare ${WITH_SHEET} --report -`)).toMatch(/lose it.*<svg.*amplitude in B/s);
});

test("screen takes each of a sheet's groups by itself", () => {
  const { rows } = workspace(files).json(`screen ${WITH_SHEET} --jobs 1`);
  const found = (label: string) =>
    rows.filter(({ group, qValue }) => group === label && (qValue ?? 1) < 0.05).length;
  expect(found('A')).toBeGreaterThan(6);
  expect(found('B')).toBeLessThan(2);
});

test('a faulty sheet is refused by its cause', () => {
  const faults = [
    [[...sheet, ['lib99', 'A', 'ZT0', 1]], /has "lib99", but/],
    [[...sheet, sheet[0]], /"lib0" twice/],
    [[['lib0', 'A', 'ZT0', ''], ...sheet.slice(1)], /no "batch" for "lib0"/],
    [[['lib0', 'A', 'dawn', 1], ...sheet.slice(1)], /time of "lib0" is "dawn"/],
  ] as const;
  for (const [rows, message] of faults) {
    const { fail } = workspace({ ...files, 'sheet.csv': csv([HEADER, ...rows]) });
    expect(fail(`compare ${WITH_SHEET}`)).toMatch(message);
  }
  expect(
    workspace(files).fail('compare named.csv --period 24 --groups A,B --covariates batch'),
  ).toMatch(/--samples/);
});
