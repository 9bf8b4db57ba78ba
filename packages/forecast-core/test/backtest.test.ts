import { expectClose } from '#test/expect';
import { discoveries } from '@undula/datasets';
import { autoModel } from '@undula/forecast';
import { Normal } from '@undula/linalg-core/internal/distributions';
import { backtest } from '@undula/forecast-core/internal';
import { warpDLM } from '@undula/warpdlm';
import { expect, test } from 'vitest';

test('the backtest scores any model from its quantiles and distribution function alone', () => {
  const values = Float64Array.of(0, 1, -1, 2, 0.5, NaN);
  const normal = new Normal(0, 1);
  const { data } = backtest(
    {
      series: [{ name: 'y', values, counts: false }],
      period: 1,
      forecast: (seen) => ({
        data: [{ time: seen, series: 'y', prediction: 0, variance: 1, lower: -1.96, upper: 1.96 }],
        distributions: [{ cdf: (x) => normal.cdf(x), quantile: (p) => normal.quantile(p) }],
      }),
    },
    { start: 3 },
  );
  const crps = (y) =>
    y * (2 * normal.cdf(y) - 1) + 2 * Math.exp(normal.logDensity(y)) - 1 / Math.sqrt(Math.PI);
  expectClose(
    data.map((row) => [row.logScore, row.crps, row.mase, row.pit, Number(row.covered)]),
    [2, 0.5].map((y) => [normal.logDensity(y), crps(y), y / 1.5, normal.cdf(y), Number(y < 1.96)]),
    { relative: 1e-4 },
  );
});

test("it takes warpdlm's forecasts as they are", () => {
  const values = Float64Array.from(discoveries.count);
  const first = warpDLM(values.subarray(0, 90), { nsave: 200, nburn: 200, seed: 1 });
  const fitOf = (seen) => (seen > 90 ? first.update(values.subarray(90, seen)) : first);
  const forecast = (seen, horizons) => fitOf(seen).forecast(horizons.at(-1));
  const { data, scores } = backtest(
    { series: [{ name: 'y', values, counts: true }], period: 1, forecast },
    { start: 90, horizons: [1, 3] },
  );
  expect(scores.map(({ forecasts }) => forecasts)).toEqual([10, 8]);
  expectClose(
    data[0].logScore,
    Math.log(first.forecast(1).distributions[0].probability(values[90])),
  );
});

test("it takes automatic forecasts as they are, and agrees with the fit's own backtest", () => {
  const values = Float64Array.from(discoveries.count);
  const fitOf = (seen) => autoModel(values.subarray(0, seen), { step: 'year' });
  const forecast = (seen, horizons) => fitOf(seen).forecast(horizons.at(-1));
  const options = { start: 90, horizons: [1, 3], seed: 1 };
  const { data, scores } = backtest(
    { series: [{ name: 'y', values, counts: true }], period: 1, forecast },
    options,
  );
  expect(scores.map(({ forecasts }) => forecasts)).toEqual([10, 8]);
  const [next] = fitOf(90).forecast(1).distributions;
  expectClose(data[0].logScore, Math.log(next.cdf(values[90]) - next.cdf(values[90] - 1)));
  const crpsOf = (rows) => rows.map(({ crps }) => crps);
  expectClose(crpsOf(fitOf(100).backtest(options).data), crpsOf(data));
});
