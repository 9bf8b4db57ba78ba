import { autoModel, autoModels, fromJSON } from '@undula/forecast';
import { describe, expect, test } from 'vitest';
import { amounts, dateAt, predictions, simulate, wave } from './series.js';

const codes = ({ notices }) => notices.map(({ code }) => code);
const holds = ({ lower, upper }, truth) => lower < truth && truth < upper;
const near = (actual, expected, share) =>
  expect(Math.abs(actual / expected - 1)).toBeLessThan(share);
const daily = (start, more = {}) => ({ step: 'day', start, ...more });

describe('prices and promotions', () => {
  function product(length, size, seed) {
    const price = simulate(
      length + 2,
      (t, random) => (t < length ? 2 + random.uniform() : [2.5, 1.8][t - length]),
      seed,
    );
    const promo = simulate(
      length + 2,
      (t, random) => (t < length ? random.uniform() < 0.25 : t > length),
      seed + 100,
    );
    const mean = (t) => size * (price[t] / 2.5) ** -2 * (promo[t] ? 1.5 : 1);
    const y = simulate(
      length,
      (t, random) => mean(t) * Math.exp(0.1 * random.normal()),
      seed + 200,
    );
    return { y, covariates: { price, promo }, future: [mean(length), mean(length + 1)] };
  }

  test('the intervals of an elasticity and of a lift hold the truth', () => {
    const summaries = Array.from({ length: 30 }, (_, seed) => {
      const { y, covariates } = product(100, 500, seed);
      return autoModel(y, { step: 'week', covariates }).summary();
    });
    expect(
      summaries.filter(({ elasticities }) => holds(elasticities.price, -2)).length,
    ).toBeGreaterThan(25);
    expect(summaries.filter(({ lifts }) => holds(lifts.promo, 50)).length).toBeGreaterThan(25);
    expect(
      summaries[0].elasticities.price.upper - summaries[0].elasticities.price.lower,
    ).toBeLessThan(0.6);
    expect(String(summaries[0])).toContain('Its elasticity is');
  });

  test.each([1, 3, 0])('a launch with %i values borrows the effects of its kin', (length) => {
    const all = [
      product(length, 400, 9),
      ...[300, 350, 400, 450, 500, 600].map((size, i) => product(80, size, i)),
    ];
    const [{ fit }] = autoModels(
      all.map(({ y }) => y),
      { step: 'week', covariates: (i) => all[i].covariates },
    );
    const { data } = fit.forecast(2);
    for (const [step, row] of data.entries()) expect(holds(row, all[0].future[step])).toBe(true);
    near(data[1].prediction / data[0].prediction, all[0].future[1] / all[0].future[0], 0.1);
    expect(codes(fit)).toEqual(['NEW_SERIES']);
    expect(fromJSON(JSON.stringify(fit)).forecast(2).data).toEqual(data);
    expect(String(fit.summary())).toContain('Effect of promo');
    expect(fit.forecastPaths(2, { seed: 1 }).total.quantile(0.5)).toBeGreaterThan(
      data[1].prediction / 2,
    );
  });

  test('a short series takes the season of its kin, wherever it begins', () => {
    const season = (t) => Math.exp(0.5 * wave(t, 12));
    const kin = [1, 2, 3, 4, 5, 6].map((seed) =>
      simulate(48, (t, random) => 50 * seed * season(t) * Math.exp(0.05 * random.normal()), seed),
    );
    const young = [44, 45, 46, 47].map((t) => 200 * season(t));
    const [{ fit }] = autoModels([young, ...kin], {
      step: 'month',
      start: ['2023-09-01', ...kin.map(() => '2020-01-01')],
    });
    for (const [step, value] of predictions(fit, 6).entries())
      near(value, 200 * season(48 + step), 0.12);
  });

  test('an effect may rise on both sides', () => {
    const temperature = [...simulate(300, (_, random) => 40 * random.uniform()), 2, 34];
    const y = amounts(300, (t) => 1000 + 20 * Math.abs(temperature[t] - 18), 15, 2);
    const fit = autoModel(y, { step: 'day', covariates: { temperature } });
    for (const value of predictions(fit, 2)) near(value, 1320, 0.03);
    const slopes = fit.components().effects.map(({ amount, per }) => amount.estimate / per);
    near(Math.min(...slopes), -20, 0.15);
    near(Math.max(...slopes), 20, 0.15);
  });

  test('the gaps of a smooth covariate are bridged, and a gap in its future is a warning', () => {
    const truth = (t) => 10 * wave(t, 50);
    const x = Array.from({ length: 203 }, (_, t) => (t % 67 === 0 && t > 0 ? null : truth(t)));
    const fit = autoModel(
      amounts(200, (t) => 100 + 3 * truth(t), 0.5),
      { covariates: { x }, periods: [] },
    );
    expect([codes(fit), fit.warnings]).toEqual([['FILLED_COVARIATE'], []]);
    const forecast = fit.forecast(3);
    expect(codes(forecast)).toEqual(['FILLED_COVARIATE']);
    near(forecast.data[1].prediction, 100 + 3 * truth(201), 0.01);
  });
});

describe('calendars', () => {
  const EASTERS = [
    '2019-04-21',
    '2020-04-12',
    '2021-04-04',
    '2022-04-17',
    '2023-04-09',
    '2024-03-31',
  ];
  const NEW_YEARS = [
    '2019-02-05',
    '2020-01-25',
    '2021-02-12',
    '2022-02-01',
    '2023-01-22',
    '2024-02-10',
  ];
  const until = (date) => (Date.parse(date) - Date.parse('2019-01-01')) / 86_400_000;
  const marked = (end, dates, value) =>
    amounts(until(end), (t) => (dates.includes(dateAt('2019-01-01', t)) ? value : 1000), 25);

  test.each([
    ['Easter', EASTERS.map((date) => dateAt(date, -2)), {}],
    ['the lunar new year', NEW_YEARS, {}],
    [
      'the eve of a holiday',
      EASTERS.map((date) => dateAt(date, -3)),
      { holidays: { feast: EASTERS.map((date) => dateAt(date, -2)) } },
    ],
    [
      'an event',
      ['2020-06-03', '2022-02-09', '2024-03-05'],
      { events: { fair: ['2020-06-03', '2022-02-09', '2024-03-05'] } },
    ],
  ])('%s is forecast', (_, dates, options) => {
    const fit = autoModel(
      marked(dateAt(dates.at(-1), -1), dates, 500),
      daily('2019-01-01', options),
    );
    const [before, on] = predictions(fit, 2);
    near(before, 1000, 0.04);
    near(on, 500, 0.1);
    expect(fit.warnings).toEqual([]);
  });

  test('a day between a holiday and a weekend has its own effect', () => {
    const thursdays = Array.from({ length: 9 }, (_, i) =>
      dateAt('2019-01-03', 7 * (6 * i + (i % 3))),
    );
    const wednesdays = thursdays.map((date) => dateAt(date, 20));
    const y = marked(
      thursdays[8],
      [...thursdays.flatMap((date) => [date, dateAt(date, 1)]), ...wednesdays],
      600,
    );
    const fit = autoModel(y, daily('2019-01-01', { holidays: [...thursdays, ...wednesdays] }));
    near(predictions(fit, 2)[1], 600, 0.06);
  });

  test('an event that has never happened is a warning', () => {
    const fit = autoModel(
      marked('2019-03-01', [], 0),
      daily('2019-01-01', { events: { fair: ['2019-03-02'] } }),
    );
    expect([codes(fit.forecast(1)), codes(fit.forecast(2))]).toEqual([[], ['NEW_EVENT']]);
  });

  test.each([
    ['days', 37, () => true, 29],
    ['working days', 62, (day) => day % 6 > 0, 21],
  ])('a month follows its %s', (_, length, counts, expected) => {
    const first = 2024 * 12 + 1 - length;
    const count = (t) =>
      Array.from(
        { length: 31 },
        (_, i) => new Date(Date.UTC(Math.floor((first + t) / 12), (first + t) % 12, i + 1)),
      ).filter((date) => date.getUTCMonth() === (first + t) % 12 && counts(date.getUTCDay()))
        .length;
    const start = new Date(Date.UTC(Math.floor(first / 12), first % 12));
    near(
      predictions(
        autoModel(
          amounts(length, (t) => 1000 * count(t), 100),
          { step: 'month', start },
        ),
        1,
      )[0],
      1000 * expected,
      0.01,
    );
  });

  test('a holiday that is given as an instant falls on the day of the series', () => {
    const y = amounts(400, (t) => (dateAt('2023-01-02', t) === '2023-12-25' ? 20 : 100), 1);
    const options = daily(new Date('2023-01-02T00:00+01:00'), {
      timeZone: 'Europe/Berlin',
      holidays: [new Date('2023-12-25T00:00+01:00')],
    });
    near(autoModel(y, options).summary().effects.holiday, -80, 0.1);
  });

  test('a country with regions says so, and an unknown region is refused', () => {
    const y = marked('2019-03-01', [], 0);
    expect(String(autoModel(y, daily('2019-01-01', { holidays: 'GB' })).notices[0])).toContain(
      'GB-ENG',
    );
    expect(() => autoModel(y, daily('2019-01-01', { holidays: 'DE-BY-XX' }))).toThrow('DE-BY-KATH');
  });
});

describe('hours and finer', () => {
  const hourly = { step: 'hour', start: '2024-01-01T00:00' };
  const busy = (t) => Math.max(0, -Math.cos((2 * Math.PI * t) / 24));
  const isWeekend = (t) => Math.floor(t / 24) % 7 > 4;

  test('a holiday is like a Sunday', () => {
    const holiday = Array.from({ length: 24 * 59 }, (_, t) =>
      [9, 22, 36, 45, 58].includes(Math.floor(t / 24)),
    );
    const mean = (t) => 1000 + (holiday[t] || isWeekend(t) ? 100 : 500) * busy(t);
    const made = predictions(
      autoModel(amounts(24 * 58, mean, 15), { ...hourly, covariates: { holiday } }),
      24,
    );
    near(made[0], 1000, 0.03);
    near(made[12], 1100, 0.04);
  });

  test('an effect that was last seen long ago is remembered, and the forecast does not depend on its length', () => {
    const length = 24 * 120;
    const heat = simulate(
      length + 48,
      (t, random) =>
        15 + (t % (24 * 60) < 24 * 10 ? 12 : 0) * busy(t) + 3 * wave(t, 101) + random.normal(),
    );
    const mean = (t) =>
      1000 + (isWeekend(t) ? 100 : 300) * busy(t) + 25 * Math.max(0, heat[t] - 20);
    const fit = autoModel(amounts(length, mean, 10, 2), { ...hourly, covariates: { heat } });
    const { data, warnings } = fit.forecast(48);
    near(data[12].prediction, mean(length + 12), 0.04);
    expect(warnings).toEqual([]);
    expect(fit.forecast(3).data).toEqual(data.slice(0, 3));
    expect(fromJSON(JSON.stringify(fit)).forecast(48).data).toEqual(data);
  });

  test('a trend goes on beyond the first week', () => {
    const mean = (t) => 100 + 50 * busy(t) + t / 50;
    const { data } = autoModel(amounts(24 * 120, mean, 3), hourly).forecast(24 * 30);
    for (const row of [data[200], data.at(-1)]) near(row.prediction, mean(row.time), 0.02);
  });

  test('its intervals hold their share, and follow the spread', () => {
    const sd = (t) => 10 + 60 * busy(t);
    const y = simulate(24 * 70, (t, random) => 1000 + 300 * busy(t) + sd(t) * random.normal());
    const rows = [60, 62, 64, 66, 68].flatMap(
      (day) => autoModel(y.slice(0, 24 * day), hourly).forecast(48).data,
    );
    expect(rows.filter((row) => holds(row, y[row.time])).length / rows.length).toBeGreaterThan(
      0.92,
    );
    expect(rows[12].upper - rows[12].lower).toBeGreaterThan(1.4 * (rows[0].upper - rows[0].lower));
  });
});

test('a summary tells the way that its forecast goes', () => {
  for (const [seed, slope] of [0, 0, 0.05, -0.05, 0.2, -0.2, 0.5, -0.5, 2, -2].entries())
    for (const length of [12, 30, 80]) {
      const fit = autoModel(
        amounts(length, (t) => 300 + slope * t, 3, seed),
        { periods: [] },
      );
      const [first, , , , , last] = fit.forecast(6).data;
      const said = /rising|falling|no clear/.exec(String(fit.summary()))[0];
      const move = last.prediction - first.prediction;
      if (said === 'no clear') expect(Math.abs(move)).toBeLessThan((first.upper - first.lower) / 4);
      else expect(move > 0).toBe(said === 'rising');
    }
});
