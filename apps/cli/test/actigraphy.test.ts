import { expect, test } from 'vitest';
import { workspace } from './undula.js';

const counts = (peak) =>
  Array.from({ length: 5 * 288 }, (_, i) =>
    Math.round(100 + 80 * Math.cos((Math.PI * (i / 12 - peak)) / 12) + 9 * Math.sin(i * i)),
  );
const awd = (peak) =>
  ['A', '01-Mar-2024', '00:00', '20', '35', 'V1', 'F', ...counts(peak)].join('\n');

test('a folder gives a row for each export, and names the one that fails', () => {
  const { json, run } = workspace({
    'ann.AWD': awd(14),
    'bob.awd': awd(18),
    'log.csv': 'a,b\n1,2\n',
  });
  const { subjects, warnings } = json('actigraphy .');
  expect(subjects.map(({ subject, M10 }) => [subject, M10 && Math.round(M10.start)])).toEqual([
    ['ann', 9],
    ['bob', 13],
    ['log', undefined],
  ]);
  expect(warnings).toEqual([expect.stringContaining('"log"')]);
  expect(run('actigraphy . --out -')).toMatch(/^subject,start,.*\nann,2024-03-01 00:00,300,5,0,/m);
  expect(run('actigraphy . --plot -')).toContain('Actogram');
});

test('a column of counts takes its epoch and its start from flags', () => {
  const { json, fail } = workspace({ 'a.csv': ['activity', ...counts(14)].join('\n') });
  expect(fail('actigraphy a.csv')).toContain('--epoch');
  const { cosinor } = json('actigraphy a.csv --epoch 300 --start 02:00');
  expect(cosinor.acrophase.estimate).toBeCloseTo(16, 0);
});

test('cosinor fits each group by itself, with correlated errors', () => {
  const rows = [14, 18].flatMap((peak) => counts(peak).map((y, i) => `p${peak},${i / 12},${y}`));
  const { json } = workspace({ 'a.csv': ['who,hour,y', ...rows, 'few,1,2'].join('\n') });
  const { groups } = json('cosinor a.csv --time hour --period 24 --by who --errors correlated');
  expect(groups.map(({ acrophase }) => acrophase && Math.round(acrophase.estimate))).toEqual([
    14,
    18,
    undefined,
  ]);
  expect(groups[2].code).toBe('TOO_FEW_OBSERVATIONS');
});
