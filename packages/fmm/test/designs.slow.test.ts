import { compareRhythms, populationRhythm } from '@undula/fmm';
import { Random } from '@undula/linalg-core';
import { expect, test } from 'vitest';

const count = (length, value) => Array.from({ length }, (_, i) => value(i));

/** Subjects with their own level, amplitude and peak, each seen under some conditions. */
function study(
  seed,
  { n = 8, conditions = 2, shift = 0, phases = 1.5, sizes = 0.2, lost = 0, apart = false },
) {
  const random = new Random(seed);
  const draw = () => [
    3 * random.normal(),
    3 * Math.exp(sizes * random.normal()),
    14 + phases * random.normal(),
  ];
  const rows = count(n, draw).flatMap((own, k) =>
    count(conditions, (g) => {
      const [level, A, peak] = apart ? draw() : own;
      const at = peak + g * shift + 0.3 * random.normal();
      return count(g > 0 && k < lost ? 0 : 12, (i) => ({
        y: level + A * (Math.cos((Math.PI * (2 * i - at)) / 12) + 0.15 * random.normal()),
        t: 2 * i,
        g,
        k,
      }));
    }).flat(),
  );
  const [y, timePoints, groups, subjects] = ['y', 't', 'g', 'k'].map((key) =>
    rows.map((row) => row[key]),
  );
  return { y, options: { timePoints, subjects, period: 24, harmonics: 1 }, groups, paired: !apart };
}

function compare(seed, design) {
  const { y, options, groups, paired } = study(seed, design);
  return compareRhythms(y, { ...options, groups, paired });
}

test('the paired difference in mesor is the paired t interval', () => {
  const { groups, differences, pValues, notices } = compare(1, {});
  const gaps = groups[1].subjects.map(({ mesor }, k) => mesor - groups[0].subjects[k].mesor);
  const mean = gaps.reduce((a, b) => a + b) / 8;
  const error = Math.sqrt(gaps.reduce((total, gap) => total + (gap - mean) ** 2, 0) / 56);
  expect(differences[0].mesor.upper).toBeCloseTo(mean + 2.364624 * error, 6);
  expect(pValues.mesor).toBeCloseTo(differences[0].mesor.pValue, 6);
  expect(notices.map(({ code }) => code)).toEqual(['PAIRED_SUBJECTS']);
});

test.for([
  {},
  { conditions: 3 },
  { lost: 2 },
  { sizes: 1.2 },
  { phases: 8 },
  { apart: true, sizes: 1.2 },
])('true nulls are rejected about 5% of the time: %j', (design) => {
  const all = count(500, (seed) => compare(seed, design).pValues);
  const rate = (name) => all.filter((pValues) => pValues[name] < 0.05).length / all.length;
  for (const name of ['mesor', 'rhythm', 'amplitude', 'acrophase'])
    expect(rate(name), name).toBeLessThan(0.08);
  expect(rate('acrophase')).toBeGreaterThan(0.025);
});

test.for([{}, { sizes: 1.5 }, { phases: 8 }, { apart: true, sizes: 1.5, phases: 0.2 }])(
  'a shift of an hour is found: %j',
  (design) => {
    const all = count(
      100,
      (seed) => compare(seed, { ...design, shift: 1 }).differences[0].acrophase,
    );
    expect(all.filter(({ pValue }) => pValue < 0.05).length).toBeGreaterThan(90);
    expect(all.filter(({ lower, upper }) => lower < 1 && upper > 1).length).toBeGreaterThan(88);
  },
);

test('a shared peak time is found whatever the amplitudes, and scattered ones are no rhythm', () => {
  const fit = (design) => (seed) => {
    const { y, options } = study(seed, { n: 6, conditions: 1, ...design });
    return populationRhythm(y, options);
  };
  const shared = count(300, fit({ sizes: 1.5, phases: 0.5 }));
  expect(shared.every(({ rhythmic }) => rhythmic)).toBe(true);
  expect(
    shared.filter(({ acrophase: { lower, upper } }) => lower < 14 && upper > 14).length,
  ).toBeGreaterThan(270);
  expect(count(600, fit({ phases: 100 })).filter(({ rhythmic }) => rhythmic).length).toBeLessThan(
    48,
  );
});
