import { Random } from '@undula/linalg-core';
import fc from 'fast-check';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { addSeries } from '../src/hierarchy/add-series.js';
import { readLevels } from '../src/hierarchy/levels.js';
import { move, type Predicted } from '../src/hierarchy/move.js';
import { reconcile } from '../src/hierarchy/reconcile.js';
import {
  type AutoFit,
  autoHierarchy,
  fromJSON,
  type Hierarchy,
  type HierarchyForecast,
  hierarchyFromJSON,
} from '../src/index.js';

const times = (length: number) => Array.from({ length }, (_, t) => t);
const add = (values: readonly number[]) => values.reduce((sum, value) => sum + value, 0);
const labels = ['north', 'south'].flatMap((shop) => ['tea', 'jam'].map((item) => ({ shop, item })));
const options = { step: 'month', start: '2020-01-01', labels };
const codes = ({ notices }: Pick<Hierarchy, 'notices'>) => notices.map(({ code }) => code);
const top = ({ nodes }: HierarchyForecast) => nodes[0].data[0];

/** Levels of 100 to 400, with noise of their own of sd 2, and noise in common. */
function simulate(common = 0, length = 48): number[][] {
  const random = new Random(1);
  const shocks = times(length).map(() => common * random.normal());
  return labels.map((_, i) => shocks.map((shock) => 100 * (i + 1) + shock + 2 * random.normal()));
}

describe('the parts of reconciliation', () => {
  it('shares a difference in proportion to the spreads', () => {
    const free = { least: -Infinity, most: Infinity };
    const series = [
      { mean: 10, spread: 1, ...free },
      { mean: 20, spread: 3, ...free },
    ];
    const x = reconcile(series, [{ parts: [0, 1], mean: 36, spread: 2 }]);
    expect([...x]).toEqual([expect.closeTo(11, 8), expect.closeTo(23, 8)]);
  });

  it('meets the conditions of a minimum within limits', () => {
    const alone = fc.record({
      mean: fc.integer({ min: 0, max: 100 }),
      spread: fc.integer({ min: 1, max: 50 }),
    });
    const total = fc.tuple(alone, fc.subarray(times(6), { minLength: 2 }));
    fc.assert(
      fc.property(
        fc.array(alone, { minLength: 6, maxLength: 6 }),
        fc.array(total, { maxLength: 5 }),
        (series, totals) => {
          const x = reconcile(
            series.map((one) => ({ ...one, least: 0, most: Infinity })),
            totals.map(([one, parts]) => ({ ...one, parts })),
          );
          for (const [i, { mean, spread }] of series.entries()) {
            const pulls = totals.map(([one, parts]) =>
              parts.includes(i) ? (add(parts.map((j) => x[j])) - one.mean) / one.spread : 0,
            );
            const slope = (x[i] - mean) / spread + add(pulls);
            expect(Math.abs(Math.min(x[i], slope))).toBeLessThan(1e-6);
          }
        },
      ),
      { seed: 1 },
    );
  });

  it('moves counts to any mean, with quantiles that invert the cdf', () => {
    const geometric: Predicted = {
      ...{ mean: 1, variance: 2, low: 0, high: Infinity, counts: true },
      cdf: (k) => (k < 0 ? 0 : 1 - 0.5 ** (Math.floor(k) + 1)),
      quantile: (p) => Math.max(0, Math.ceil(-Math.log2(1 - p)) - 1),
    };
    fc.assert(
      fc.property(
        fc.integer({ min: 20, max: 500 }),
        fc.integer({ min: 1, max: 99 }),
        (mean, percent) => {
          const [moved, p] = [move(geometric, mean / 100), percent / 100 + 1e-7];
          expect(add(times(250).map((k) => 1 - moved.cdf(k)))).toBeCloseTo(mean / 100, 8);
          expect(moved.quantile(p)).toBe(times(250).find((k) => moved.cdf(k) >= p));
        },
      ),
      { seed: 1 },
    );
  });

  it('recovers a seasonal, growing total whose parts have gaps', () => {
    const shape = times(60).map((t) => (1 + t / 20) * (2 + Math.sin(t)));
    const gaps = [
      [0, 25],
      [50, 60],
      [30, 33],
      [0, 0],
    ];
    const parts = gaps.map(([from, to], i) =>
      Float64Array.from(shape, (value, t) => (t >= from && t < to ? NaN : (i + 1) * value)),
    );
    for (const [t, value] of addSeries(parts).entries())
      expect(value).toBeCloseTo(10 * shape[t], 4);
  });

  it('finds nested and crossed levels', () => {
    const all = times(8).map((i) => ({ state: i >> 2, region: i >> 1, purpose: i % 2 }));
    expect(readLevels(undefined, all)).toEqual([
      [],
      ['state'],
      ['purpose'],
      ['state', 'region'],
      ['state', 'purpose'],
    ]);
  });
});

describe('autoHierarchy', () => {
  const series = simulate();
  const tree = autoHierarchy(series, options);

  it('adds up, within bounds, for any mix of intermittent counts', () => {
    fc.assert(
      fc.property(fc.integer(), (seed) => {
        const random = new Random(seed);
        const counts = [0, 0.1, 0.4, 1].map((chance) =>
          times(30).map(() => (random.uniform() < chance ? Math.floor(6 * random.uniform()) : 0)),
        );
        const { nodes } = autoHierarchy(counts, options).forecast(3);
        const own = nodes.filter(({ isTotal }) => !isTotal);
        for (const { parts, data, distributions } of nodes)
          for (const [step, { prediction, lower, upper }] of data.entries()) {
            expect(prediction).toBeCloseTo(add(parts.map((i) => own[i].data[step].prediction)), 9);
            expect(Math.min(prediction, lower)).toBeGreaterThanOrEqual(0);
            expect(upper % 1).toBe(0);
            expect(distributions[step].cdf(upper)).toBeGreaterThanOrEqual(0.975 - 1e-9);
          }
      }),
      { seed: 1, numRuns: 5 },
    );
  });

  it('gives a total the spread of correlated errors, and no warning', () => {
    for (const [fit, sd] of [
      [tree, 4],
      [autoHierarchy(simulate(10), options), Math.hypot(40, 4)],
    ] as const) {
      const forecast = fit.forecast(1);
      const ratio = (top(forecast).upper - top(forecast).lower) / (2 * 1.96 * sd);
      expect(Math.abs(Math.log(ratio))).toBeLessThan(0.35);
      expect([...fit.warnings, ...forecast.warnings]).toEqual([]);
    }
  });

  it('takes no late start or early end for a change', () => {
    const ragged = autoHierarchy(
      [series[0].slice(24), series[1], series[2].slice(0, 42), series[3]],
      {
        ...options,
        start: ['2022-01-01', '2020-01-01', '2020-01-01', '2020-01-01'],
      },
    );
    expect(top(ragged.forecast(1))).toMatchObject({
      time: 48,
      prediction: expect.closeTo(1000, -1) as number,
    });
    expect(codes(ragged)).toEqual(expect.arrayContaining(['PART_ENDS_EARLY', 'PART_ESTIMATED']));
  });

  it('leaves out a series that cannot be fitted, and says so', () => {
    const fewer = autoHierarchy([[], ...series.slice(1)], options);
    expect(top(fewer.forecast(1)).prediction).toBeCloseTo(900, -1);
    expect(fewer.notices[0]).toMatchObject({ code: 'PART_LEFT_OUT', series: ['north / tea'] });
  });

  it('adds the parts of a total that has no history', () => {
    const apart = series
      .slice(0, 3)
      .map((_, i) => series[0].map((y, t) => (t % 3 === i ? y : NaN)));
    const fit = autoHierarchy(apart, { labels: times(3).map((shop) => ({ shop })) });
    expect(codes(fit)).toContain('TOTAL_NOT_FITTED');
    const [total] = fit.forecast(1).nodes;
    expect(total.data[0].prediction).toBeCloseTo(300, -1);
    expect(total.distributions[0].cdf(total.data[0].upper)).toBeCloseTo(0.975, 6);
  });

  it('warns of a total among the series', () => {
    const all = [series[0], series[1], series[0].map((y, t) => y + series[1][t])];
    const fit = autoHierarchy(all, { labels: ['a', 'b', 'All'].map((shop) => ({ shop })) });
    expect(codes(fit)).toContain('TOTAL_AMONG_PARTS');
  });

  it("carries a series' own covariate into its totals, also after an update", () => {
    const random = new Random(2);
    const promo = labels.map(() => times(48).map(() => Number(random.uniform() < 0.3)));
    const driven = series.map((y, i) => y.map((value, t) => value + 20 * (i + 1) * promo[i][t]));
    const fit = autoHierarchy(driven, {
      ...options,
      covariates: (i) => ({ promo: [...promo[i], 0, 0] }),
    });
    const covariates = (i: number) => (i === 3 ? { promo: [1] } : undefined);
    const next = fit.update([[100], [200], [300], [400]]);
    for (const each of [fit, next]) {
      expect(top(each.forecast(1)).prediction).toBeCloseTo(1000, -1);
      expect(top(each.forecast(1, { covariates })).prediction).toBeCloseTo(1080, -1);
    }
    expect(() => fit.forecast(3)).toThrow(/"north \/ tea".*promo/);
  });

  it('is saved and updated', () => {
    const text = JSON.stringify(tree);
    const rows = (fit: Hierarchy) => fit.forecast(2).nodes.map(({ data }) => data);
    expect(rows(hierarchyFromJSON(text))).toEqual(rows(tree));
    expect(rows(fromJSON(tree.toJSON()))).toEqual(rows(tree));
    expectTypeOf(fromJSON(text)).toEqualTypeOf<AutoFit>();
    const added = [[101, 99], [], [300, 302], [399]];
    const next = hierarchyFromJSON(text).update(added);
    expect(rows(next)).toEqual(rows(tree.update(added)));
    expect(top(next.forecast(1))).toMatchObject({
      time: 50,
      prediction: expect.closeTo(1000, -1) as number,
    });
  });

  it('refuses labels and levels that do not fit', () => {
    expect(() => autoHierarchy(series, { labels, levels: [['shpo']] })).toThrow(
      /Did you mean "shop"/,
    );
    expect(() => autoHierarchy(series, { labels: labels.slice(1) })).toThrow(/4 objects/);
    expect(() => autoHierarchy(series, { labels: labels.map(({ shop }) => ({ shop })) })).toThrow(
      /tells them apart/,
    );
  });
});
