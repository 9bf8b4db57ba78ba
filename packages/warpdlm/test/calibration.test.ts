import { calibrate, CASES, CRITICAL } from '#test/calibration';
import { expect, test } from 'vitest';

test.each([
  ['one series', 2],
  ['a trend that runs off below 0', 3],
  ['two series', 6],
  ['two series, default prior, all features', 6],
])('the ranks of the truth are uniform for %s', (name, parameters) => {
  const rows = calibrate(CASES[name], { replicates: 60, length: 20, nskip: 4, nburn: 50 });
  expect(rows).toHaveLength(parameters);
  expect(rows.filter(({ chiSquared }) => !(chiSquared < CRITICAL))).toEqual([]);
});
