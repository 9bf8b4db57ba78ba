import { airPassengers } from '@undula/datasets';
import { autoModel, autoModels } from '@undula/forecast';
import { describe, expect, test } from 'vitest';
import { workspace } from './undula.js';

const day = (t) => new Date(Date.UTC(2023, 0, 2 + t)).toISOString().slice(0, 10);
const times = (length, from = 0) => Array.from({ length }, (_, i) => from + i);
const csv = (header, rows) => `${[header, ...rows.map((row) => row.join())].join('\n')}\n`;
const promo = (t) => Number(t % 5 === 0);
const sold = (t, k = 0) => 30 + 10 * k + ((t * t + 3 * k) % 7) + (t % 7 === 5 ? 12 : 0);
const sales = (rows) =>
  csv(
    'day,sold,promo',
    rows.map((t) => [day(t), t < 60 ? sold(t) + 40 * promo(t) : '', promo(t)]),
  );
const means = ({ forecast }) => forecast.map(({ prediction }) => prediction);
const meansOf = (fit, steps) => means({ forecast: fit.forecast(steps).data });
const daily = { step: 'day', start: day(0) };

describe('one series', () => {
  test('needs only a horizon, and gives what the library does', () => {
    const { run, json } = workspace();
    const fit = autoModel(airPassengers.passengers, { step: 'month', start: '1949-01-01' });
    const result = json('forecast dataset:airPassengers 3 --quantiles 0.9 --backtest 1 --fitted');
    expect(means(result)).toEqual(meansOf(fit, 3));
    expect(result.forecast[0]).toMatchObject({
      time: '1961-01-01',
      'q0.9': fit.forecast(1).distributions[0].quantile(0.9),
    });
    expect(result.backtest.scores[0].crps).toBeLessThan(result.backtest.naive[0].crps);
    expect(result.fitted).toHaveLength(144);
    expect(run('forecast dataset:airPassengers 3')).toMatch(
      /^The time is "month".\nThe value is "passengers".[^]*Season \(year\)[^]*1961-03-01/,
    );
  });

  test('takes last rows for the future, and drops a proposed covariate that has none', () => {
    const { json, fail } = workspace({ 'a.csv': sales(times(63)), 'next.csv': 'promo\n0\n1\n' });
    const planned = json('forecast a.csv');
    expect(planned.forecast.map(({ time }) => time)).toEqual(times(3, 60).map(day));
    expect(planned.effects.promo).toBeGreaterThan(30);
    const further = json('forecast a.csv 9');
    expect(further.guesses.at(-1)).toContain('"promo" was left out');
    expect(further.forecast[0].time).toBe(day(60));
    expect(fail('forecast a.csv 9 --covariates promo')).toContain('--new-data');
    const [plain, promoted] = means(json('forecast a.csv --new-data next.csv'));
    expect(promoted - plain).toBeGreaterThan(30);
    expect(json('forecast a.csv --no-covariates').effects).toEqual({});
  });

  test('names an outlier by its time, and the flag that keeps it', () => {
    const text = csv(
      'year,n',
      times(60).map((t) => [1950 + t, t === 40 ? 9000 : 30 + ((t * t) % 11)]),
    );
    const { warnings } = workspace();
    expect(warnings('forecast -', text)).toMatch(/9000 at (time )?1990\S* To .*set --no-clean/);
    expect(warnings('forecast - --no-clean', text)).not.toContain('outlier');
  });

  test('takes holidays as a country, as dates or from a file', () => {
    const dates = ['2023-07-04', '2023-12-25', '2024-01-01', '2024-07-04'];
    const { json, fail } = workspace({
      'a.csv': csv(
        'day,sold',
        times(548).map((t) => [day(t), dates.includes(day(t)) ? 3 : sold(t)]),
      ),
      'dates.csv': `${dates.join('\n')}\n`,
    });
    const forecast = (holidays) => means(json(`forecast a.csv 2 --holidays ${holidays}`));
    const [before, fourth] = forecast(dates.join());
    expect(fourth).toBeLessThan(0.7 * before);
    expect(forecast('dates.csv')).toEqual([before, fourth]);
    expect(json('forecast a.csv --holidays US').effects).toHaveProperty('Memorial Day');
    expect(fail('forecast a.csv --holidays Germany')).toContain("a country's two letters");
  });

  test('is saved, updated and drawn', () => {
    const { run, json, read, fail } = workspace({
      'all.csv': sales(times(63)),
      'old.csv': sales(times(50)),
      'new.csv': sales(times(13, 50)),
      'library.json': JSON.stringify(
        autoModel(
          times(30).map((t) => sold(t)),
          daily,
        ),
      ),
    });
    const whole = json('forecast all.csv --save all.json --plot a.svg --report a.html');
    expect(read('a.svg')).toMatch(/^<svg/);
    expect(read('a.html')).toContain('The time is');
    expect(json('forecast all.json 3').forecast).toEqual(whole.forecast);
    run('forecast old.csv 0 --covariates promo --save old.json');
    expect(json('update old.json new.csv').forecast).toEqual(whole.forecast);
    expect(json('forecast library.json').forecast[0].time).toBe(day(30));
    expect(fail('forecast all.json --y sold')).toContain('--y is for a table');
    expect(fail('forecast -', read('all.json').slice(0, 99))).toContain('cut short');
  });

  test('is a line of a batch', () => {
    const y = times(36).map((t) => sold(t));
    const input = `${JSON.stringify({ id: 'a', y })}\n{"id":"b","y":[1]}\n`;
    const [a, b] = workspace()
      .run('batch forecast --step month --forecast 2', input)
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(means(a)).toEqual(meansOf(autoModel(y, { step: 'month' }), 2));
    expect(b.code).toBe('TOO_FEW_OBSERVATIONS');
  });
});

describe('many series', () => {
  const labels = ['1.1', '1.10', '9', '007', '3', '2', '1', '12', '11'];
  const layouts = {
    long: (days) =>
      csv(
        'day,store,sold',
        days.flatMap((t) => labels.map((label, k) => [day(t), label, sold(t, k)])),
      ),
    'a column a series': (days) =>
      csv(
        `day,${labels.map((label) => `s${label}`).join()}`,
        days.map((t) => [day(t), ...labels.map((_, k) => sold(t, k))]),
      ),
    'a column a date': (days) =>
      csv(
        `store,${days.map(day).join()}`,
        labels.map((label, k) => [label, ...days.map((t) => sold(t, k))]),
      ),
  };

  test.each(Object.keys(layouts))('%s: they learn from each other, and go on', (layout) => {
    const write = layouts[layout];
    const { json } = workspace({ 'a.csv': write(times(40)), 'b.csv': write(times(2, 40)) });
    const fits = autoModels(
      labels.map((_, k) => times(40).map((t) => sold(t, k))),
      daily,
    ).map(({ fit }) => fit);
    const expectMeans = (groups, expected) => {
      const byLabel = new Map(groups.map((one) => [one.group.replace('s', ''), means(one)[0]]));
      for (const [k, label] of labels.entries())
        expect(byLabel.get(label)).toBeCloseTo(meansOf(expected[k], 1)[0], 2);
    };
    const { groups } = json('forecast a.csv 2 --jobs 2 --save fit.json');
    expectMeans(groups, fits);
    expect(json('forecast a.csv 2 --jobs 1').groups).toEqual(groups);
    expectMeans(json('forecast fit.json').groups, fits);
    expectMeans(
      json('update fit.json b.csv').groups,
      fits.map((fit, k) => fit.update([sold(40, k), sold(41, k)])),
    );
  });

  test('one that fails is named, and each of the others keeps its own times', () => {
    const rows = (region, shop, days) => days.map((t) => [day(t), region, shop, sold(t)]);
    const text = csv('day,region,shop,sold', [
      ...rows('N', 'old', times(30)),
      ...rows('S', 'old', times(20, 20)),
      ...rows('N', 'new', times(2, 38)),
      ...rows('S', 'weekly', [3, 10, 17, 24, 31]),
    ]);
    const { groups, warnings } = workspace().json('forecast -', text);
    expect(groups.map(({ group, forecast }) => [group, forecast?.[0].time])).toEqual([
      ['N / old', day(30)],
      ['S / old', day(40)],
      ['N / new', undefined],
      ['S / weekly', day(38)],
    ]);
    expect(warnings.join()).toContain('"N / new": The series was not fitted');
    expect(warnings.join()).not.toContain('no row');
  });

  test('--new-data is split by the groups', () => {
    const rows = (k) => times(60).map((t) => [day(t), k, sold(t, k) + 40 * promo(t), promo(t)]);
    const { json } = workspace({
      'a.csv': csv('day,shop,sold,promo', [...rows(0), ...rows(1)]),
      'next.csv': 'shop,promo\n1,0\n0,1\n',
    });
    const [[first], [second]] = json('forecast a.csv --new-data next.csv').groups.map(means);
    expect(first - second).toBeGreaterThan(20);
  });

  test.each([
    'forecast - 2 --no-covariates',
    "kdglm - --family poisson --formula 'sold ~ 1' --forecast 2",
  ])("%s gives no group zeros through another's future", (command) => {
    const text = csv('day,shop,sold', [
      ...times(25).map((t) => [day(t), 'a', t < 20 ? sold(t) : '']),
      ...times(18).map((t) => [day(t), 'b', sold(t)]),
    ]);
    const { groups } = workspace().json(`${command} --time day --by shop --absent zero`, text);
    expect(groups[1].forecast[0].time).toBe(day(20));
  });

  test('a log of events is counted', () => {
    const text = csv(
      'placed,shop',
      times(300).map((i) => [`${day(Math.floor(i / 10))} 1${i % 10}:00`, i % 5 ? 'a' : 'b']),
    );
    const { groups } = workspace().json('forecast - --step day --aggregate count --by shop', text);
    expect(groups.map((one) => [one.group, Math.round(means(one)[0])])).toEqual([
      ['b', 2],
      ['a', 8],
    ]);
  });
});
