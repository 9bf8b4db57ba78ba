import { autoModel, fromJSON } from '@undula/forecast';
import { expect, test } from 'vitest';
import { amounts, counts, predictions, wave } from './series.js';

const DAILY = { step: 'day', start: '2022-01-03' };
const weights = (fit) => fit.candidates.map(({ weight }) => weight);
const mean = (t) => 100 + 20 * wave(t, 7);

test.each([
  ['amounts', amounts(440, mean, 3), mean, 2],
  ['small counts', counts(440, (t) => mean(t) / 50), (t) => mean(t) / 50, 0.5],
])('an update of %s keeps its model until the series has grown by 5%', (_, y, truth, within) => {
  const first = autoModel(y.slice(0, 400), DAILY);
  const stepped = y
    .slice(400, 410)
    .reduce((fit, value) => fromJSON(JSON.stringify(fit.update([value]))), first);
  expect(weights(stepped)).toEqual(weights(first));
  expect(predictions(stepped, 7)).toEqual(predictions(first.update(y.slice(400, 410)), 7));
  for (const [step, value] of predictions(stepped, 7).entries())
    expect(Math.abs(value - truth(410 + step))).toBeLessThan(within);
  expect(predictions(stepped.update(y.slice(410)), 7)).toEqual(predictions(autoModel(y, DAILY), 7));
});

test.each([
  ['a wild value', [900], {}],
  ['a stop', [0, 0, 0, 0, 0], {}],
  ['a negative value', [-50], {}],
  ['being asked to', [mean(400)], { refit: true }],
])('an update chooses again after %s', (_, more, options) => {
  const y = amounts(400, mean, 3);
  const [updated, fresh] = [
    autoModel(y, DAILY).update(more, options),
    autoModel([...y, ...more], DAILY),
  ];
  expect(updated.toJSON()).toEqual(fresh.toJSON());
});
