import { autoModels, learnPrior } from '@undula/forecast';
import { Random } from '@undula/linalg-core';
import { expect, test } from 'vitest';

const random = new Random(1);
const EFFECTS = { none: 1, flyer: 1.3, display: 2 };
/** Each series meets the labels in another order, and has two further rows of them. */
const offers = (i) =>
  Array.from({ length: 38 }, (_, t) => Object.keys(EFFECTS)[(i + (t >> 1)) % 3]);
const series = Array.from({ length: 12 }, (_, i) =>
  offers(i)
    .slice(0, 36)
    .map((offer) => Math.round(100 * EFFECTS[offer] * Math.exp(0.05 * random.normal()))),
);
const optionsFrom = (first) => ({
  step: 'month',
  covariates: (i) => ({ offer: offers(first + i) }),
});
const prior = JSON.parse(JSON.stringify(learnPrior(series, optionsFrom(0))));
const saved = (results) => results.map(({ fit }) => fit.toJSON());

test('with a prior that went through JSON, a part of a table has the fits of the whole', () => {
  expect(prior).toMatchObject({ format: 'undula/prior', version: 1 });
  const whole = saved(autoModels(series, optionsFrom(0)));
  expect(saved(autoModels(series.slice(4, 6), { ...optionsFrom(4), prior }))).toEqual(
    whole.slice(4, 6),
  );
});

test('a new series takes the effects of the prior', () => {
  const covariates = { offer: ['none', 'none', 'none', 'display'] };
  const [{ fit }] = autoModels([[50, 50]], { step: 'month', covariates, prior });
  const [usual, raised] = fit.forecast(2).data.map(({ prediction }) => prediction);
  expect(raised / usual).toBeCloseTo(EFFECTS.display, 0);
});

test('a prior that is damaged, newer, of another step or none at all is refused', () => {
  const fit =
    (given, step = 'month') =>
    () =>
      autoModels(series.slice(0, 1), { step, prior: given });
  expect(fit({ ...prior, checksum: '0' })).toThrow(/damaged/);
  expect(fit({ ...prior, version: 2 })).toThrow(/newer release/);
  expect(fit(prior, 'week')).toThrow(/another step/);
  expect(fit({})).toThrow(/prior must be/);
  expect(() => learnPrior(series, { prior })).toThrow(/prior/);
});
