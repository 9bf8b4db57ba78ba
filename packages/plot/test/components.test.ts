import { airPassengers, alignByTime, labelComponents } from '@undula/datasets';
import { describeComponents } from '@undula/forecast-core/internal';
import { autoModel } from '@undula/forecast';
import { kdglm } from '@undula/kdglm';
import { plotComponents, plotStates } from '@undula/plot';
import { kdglmOverview, kdglmStates } from '@undula/plot/internal';
import { expect, test } from 'vitest';
import { panelOf, times } from './read-back';

// From a Wednesday: 1,000 a day, twice that on Saturdays, and half more in a promotion.
const promo = times(700, (t) => t % 10 === 0);
const { table, axis } = alignByTime(
  {
    day: times(700, (t) => new Date(Date.UTC(2024, 0, 3 + t))),
    sold: times(700, (t) => 1000 * (t % 7 === 3 ? 2 : 1) * (promo[t] ? 1.5 : 1)),
    promo,
  },
  'day',
);
const fit = kdglm('sold ~ pol() + har(7, order = 3) + reg(promo, D = 1)', {
  family: 'poisson',
  data: table,
});
const LEVEL = 1000 * 2 ** (1 / 7);

test('a week is drawn from Monday, with each day over its name, within its band', () => {
  const { ticks, path } = panelOf(plotComponents(fit, { times: axis }), 'season: week');
  const [{ cycle }] = labelComponents(fit.components(), axis).seasons;
  expect(
    ticks('x')
      .map(({ label }) => label)
      .join(' '),
  ).toBe('Mon Tue Wed Thu Fri Sat Sun');
  for (const [day, { pixel, y }] of path('line').entries()) {
    expect(pixel).toBeCloseTo(ticks('x')[day].pixel, 1);
    expect(y).toBeCloseTo((day === 5 ? 2000 : 1000) - LEVEL, -1);
    const edges = path('area')
      .filter((point) => point.pixel === pixel)
      .map((point) => point.y);
    expect(Math.min(...edges)).toBeCloseTo(cycle[day].amount.lower, 1);
    expect(Math.max(...edges)).toBeCloseTo(cycle[day].amount.upper, 1);
  }
});

test('an effect is drawn at its size, with its interval and its words', () => {
  const { all, scale } = panelOf(plotComponents(fit, { predCred: 0.8 }), 'covariates');
  const at = (element, name) => scale('x')(Number(element.getAttribute(name)));
  const { lower, upper } = fit.components({ predCred: 0.8 }).effects[0].amount;
  const interval = all('rule', 'line').at(-1);
  expect(at(all('dot', 'circle')[0], 'cx')).toBeCloseTo(LEVEL / 2, -1);
  expect([at(interval, 'x1'), at(interval, 'x2')]).toEqual([
    expect.closeTo(lower, 3),
    expect.closeTo(upper, 3),
  ]);
  expect(all('text', 'text')[0].textContent).toMatch(
    /^promo: \+50\.0% \(\+49\.\d% to \+50\.\d%\)$/,
  );
});

test("an automatic forecast's trend and months are drawn at their values", () => {
  const auto = autoModel(airPassengers.passengers.slice(4), { step: 'month', start: '1949-05-01' });
  const chart = plotComponents(auto);
  const { estimate } = auto.components().trend;
  expect(
    panelOf(chart, 'trend')
      .path('line')
      .map(({ y }) => y),
  ).toEqual(Array.from(estimate, (y) => expect.closeTo(y, 1)));
  const { ticks, path } = panelOf(chart, 'season: year');
  const [highest] = path('line').sort((a, b) => b.y - a.y);
  expect(ticks('x')[0].label).toBe('Jan');
  expect(ticks('x').find(({ pixel }) => Math.abs(pixel - highest.pixel) < 1).label).toBe('Jul');
});

test('a harmonic of a long series is drawn over few enough cycles to be seen', () => {
  const drawn = panelOf(plotStates(fit), 'Var.Sazo.Main.1 (last').path('line');
  const last = fit.smoothed.mean.getColumn(1).slice(-drawn.length);
  expect(drawn.length / 7).toBeLessThan(8);
  expect(drawn.map(({ y }) => y)).toEqual(last.map((y) => expect.closeTo(y, 3)));
});

test("kdglm's overview and sentences have dates and plain names, and the states come apart", () => {
  const setting = { times: axis, steps: 1, future: { promo: [false] } };
  const titles = (charts) => charts.map((chart) => chart().title);
  expect(titles(kdglmOverview(fit, setting))[1]).toBe('Trend, seasons and effects');
  expect(titles(kdglmStates(fit, setting))).toEqual(['The smoothed states']);
  expect(describeComponents(fit.components(), { axis }).join('\n')).toMatch(
    /^Level of sold on 2025-12-02: 110\d .*\nSeason \(week\): highest on Saturday, \+81.*\nEffect of promo: \+50.0% \(95% interval \+49.\d% to \+5[01].\d%\), or \+55\d at the present level.$/,
  );
});
