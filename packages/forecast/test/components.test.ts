import { autoModel } from '@undula/forecast';
import { kdglm } from '@undula/kdglm';
import { Random } from '@undula/linalg-core';
import { drawPoisson } from '@undula/linalg-core/internal/random';
import { expect, test } from 'vitest';
import { AmountFilter } from '../src/filter/amount-filter.js';
import { smoothedVariances } from '../src/filter/smoothed-variances.js';

const times = (length, value) => Array.from({ length }, (_, t) => value(t));
const holds = ({ lower, upper }, truth) => lower <= truth && truth <= upper;
/** A Wednesday. */
const daily = { step: 'day', start: '2024-01-03' };
const WEEK = [-0.1, 0, 0.1, 0.3, 0, -0.2, -0.1];

test("the trend's variances are those of kdglm's smoother", () => {
  const y = times(60, (t) => (t % 11 === 5 ? NaN : Math.sin(t)));
  const structure = {
    level: { first: 1e6, step: 0.1 },
    slope: { damping: 1, first: 1, step: 0 },
    drift: 0,
    memory: { phi: 0.6, variance: 2 },
    seasons: [{ period: 7, order: 2, first: 100, step: 0.01, decay: 0 }],
    effects: 0,
  };
  const layout = {
    gaps: times(5, (i) => 5 + 11 * i),
    regressors: [],
    priors: [],
    clockChanges: [],
  };
  const run = new AmountFilter(Float64Array.from(y), layout, { shift: 0 }).run({
    structure,
    power: 1,
  });
  const variances = smoothedVariances(run, new Float64Array(7).with(0, 1));
  const { cov } = kdglm(
    'y ~ pol(2, D = 1, H = 0.1, R1 = c(1e6, 1)) + ar1(0.6, 2) + har(7, order = 2, D = 1, H = 0.01, R1 = 100)',
    { family: 'normal', V: 1, data: { y } },
  ).smoothed;
  for (const [t, variance] of variances.entries())
    expect(variance).toBeCloseTo(cov.at(t).get(0, 0), 5);
});

test.each([
  ['amounts', 100, (random, mean) => mean + 6 * random.normal(), (base, size) => base + 100 * size],
  ['small counts', 3, drawPoisson, (base, size) => base * Math.exp(size)],
])('the bands hold the truth about as often as they say, for %s', (_, start, draw, add) => {
  const random = new Random(1);
  const runs = Number(process.env.RUNS ?? 40);
  const hits = times(runs, () => {
    let walk = start;
    const level = times(140, () => (walk = add(walk, 0.01 * random.normal())));
    const promo = times(140, () => random.uniform() < 0.2);
    const y = times(140, (t) => draw(random, add(level[t], WEEK[t % 7] + 0.4 * promo[t])));
    const {
      trend,
      seasons,
      effects,
      level: now,
    } = autoModel(y, { ...daily, covariates: { promo } }).components();
    const change = (size) => add(now.estimate, size) - now.estimate;
    const share = (all) => all.filter(Boolean).length / all.length;
    return [
      share(
        level.map((truth, t) => holds({ lower: trend.lower[t], upper: trend.upper[t] }, truth)),
      ),
      share(seasons[0].cycle.map(({ time, amount }) => holds(amount, change(WEEK[time % 7])))),
      Number(holds(effects[0].amount, change(0.4))),
    ];
  });
  const coverage = [0, 1, 2].map((j) => hits.reduce((sum, hit) => sum + hit[j], 0) / runs);
  if (process.env.RUNS) console.log(coverage);
  for (const share of coverage) expect(share).toBeGreaterThan(0.85);
});

test('days, holidays, labels and numbers have their names and sizes, also beside a closed day', () => {
  const random = new Random(2);
  const sky = times(210, () => (random.uniform() < 0.3 ? 'rain' : 'sun')).with(0, 'sun');
  const price = times(210, () => 500 + 30 * random.normal());
  const holidays = { Fair: ['2024-02-01', '2024-04-04'], Strike: ['2024-03-05', '2024-05-07'] };
  const special = { 29: 40, 92: 40, 62: -30, 125: -30 };
  const y = times(210, (t) =>
    t % 7 === 4
      ? 0
      : 100 +
        100 * WEEK[t % 7] -
        20 * (sky[t] === 'rain') -
        (price[t] - 500) / 5 +
        (special[t] ?? 0) +
        random.normal(),
  );
  const fit = autoModel(y, {
    ...daily,
    holidays,
    covariates: { sky, price, same: y.map(() => 1) },
  });
  const components = fit.components();
  const { level, trend, seasons, effects } = components;
  const about = (size) => ({ amount: { estimate: expect.closeTo(size, -0.6) } });
  expect(seasons[0].cycle).toMatchObject(
    Object.entries({
      Monday: -20,
      Tuesday: -10,
      Wednesday: -10,
      Thursday: 0,
      Friday: 10,
      Saturday: 30,
    }).map(([label, size]) => ({ label, ...about(size) })),
  );
  expect(effects).toMatchObject([
    { name: 'sky', level: 'rain', baseline: 'sun', ...about(-20) },
    { name: 'price', per: 10, ...about(-2) },
    { name: 'Fair', kind: 'holiday', ...about(40) },
    { name: 'Strike', kind: 'holiday', ...about(-30) },
  ]);
  expect(level.upper - level.lower).toBeLessThan(3);
  for (const key of ['estimate', 'lower', 'upper'])
    expect(trend[key][209]).toBeCloseTo(level[key], 5);
  expect(String(components)).toMatch(
    /on 2024-07-30[^]*highest on Saturday, \+\d.*% \(95% interval[^]*Closed.*Sunday/,
  );
  expect(String(fit.summary())).toContain(String(components));
  const narrow = fit.components({ predCred: 0.5 }).level;
  expect((narrow.upper - narrow.lower) / (level.upper - level.lower)).toBeCloseTo(0.34, 1);
});

test('the hours of a day are those of the clock, just after it has jumped', () => {
  const random = new Random(3);
  const start = Date.UTC(2024, 2, 22, 23);
  const hourAt = (t) => (t + Number(start + t * 3.6e6 >= Date.UTC(2024, 2, 31, 1))) % 24;
  const y = times(
    8 * 24 + 9,
    (t) => 50 + 10 * Math.cos(((hourAt(t) - 15) * Math.PI) / 12) + 0.1 * random.normal(),
  );
  const options = { step: 'hour', start: '2024-03-23T00:00+01:00', timeZone: 'Europe/Berlin' };
  const [{ cycle }] = autoModel(y, options).components().seasons;
  expect(cycle.map(({ label }) => label)).toEqual(
    times(24, (hour) => `${String(hour).padStart(2, '0')}:00`),
  );
  for (const [hour, { amount }] of cycle.entries())
    expect(amount.estimate).toBeCloseTo(10 * Math.cos(((hour - 15) * Math.PI) / 12), 0);
});
