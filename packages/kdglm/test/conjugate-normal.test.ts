import { expectClose } from '#test/expect';
import * as k from '@undula/kdglm';
import { StudentT } from '@undula/linalg-core/internal/distributions';
import { mean, variance } from '@undula/linalg-core/internal/statistics';
import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { passengers, plain, repeat } from './models';

const family = 'conjugateNormal';
const x1 = repeat(60, (t) => Math.sin(t * t));
const y = repeat(60, (t) => (t % 11 === 5 ? NaN : passengers[t]));
const FORMULA =
  'y ~ pol(2, damping = 0.9, D = 1, a1 = c(4.7, 0), R1 = c(1e6, 0.1), H = c(0.4, 0.001)) + ar1(0.7, 1.5) + har(12, order = 2, D = 1, R1 = c(1, 1, 0.5, 0.5), H = c(0.001, 0.001, 0.0005, 0.0005)) + reg(x1, D = 1, R1 = 4)';
const SETTINGS = { power: 0, shift: 0, varianceDiscount: 0.97, V1: 1e-12, n1: 0.5 };
const fitTo = (length, settings = {}) =>
  k.kdglm(FORMULA, {
    family,
    ...SETTINGS,
    ...settings,
    data: { y: y.slice(0, length), x1: x1.slice(0, length) },
    discounts: 'r',
  });
const close = (actual, expected) =>
  expectClose(actual, expected, { relative: 1e-6, absolute: 1e-10 });

/** The formula's model, by the textbook's filter at V = 1. */
function kalman(z) {
  const G = Matrix.diag([1, 0.9, 0.7, 0, 0, 0, 0, 1]).set(0, 1, 0.9);
  for (const j of [1, 2]) {
    const [cos, sin] = [Math.cos((j * Math.PI) / 6), Math.sin((j * Math.PI) / 6)];
    G.setSubMatrix(
      [
        [cos, sin],
        [-sin, cos],
      ],
      1 + 2 * j,
      1 + 2 * j,
    );
  }
  const H = Matrix.diag([0.4, 0.001, 1.5 * 0.51, 0.001, 0.001, 0.0005, 0.0005, 0]);
  let a = Matrix.columnVector([4.7, 0, 0, 0, 0, 0, 0, 0]);
  let R = Matrix.diag([1e6, 0.1, 1.5, 1, 1, 0.5, 0.5, 4]);
  let [n, d] = [0.5, 0.5e-12];
  const steps = z.map((value, t) => {
    const F = Matrix.columnVector([1, 0, 1, 1, 0, 1, 0, x1[t]]);
    const [f, RF] = [F.dot(a), R.mmul(F)];
    const q = F.dot(RF) + 1;
    const before = { a, R, n, V: d / n, student: new StudentT(n, f, Math.sqrt((q * d) / n)) };
    let [m, C] = [a, R];
    if (!Number.isNaN(value)) {
      m = Matrix.add(a, Matrix.mul(RF, (value - f) / q));
      C = Matrix.sub(R, RF.mmul(RF.transpose()).div(q));
      if (q < 1e5) [n, d] = [0.97 * n + 1, 0.97 * d + (value - f) ** 2 / q];
    }
    [a, R] = [G.mmul(m), G.mmul(C).mmul(G.transpose()).add(H)];
    return { ...before, m, C, after: d / n };
  });
  return { steps, G };
}
const times = (matrix, V) => Matrix.mul(matrix, V).to1DArray();

describe.each([
  [0, 0, Math.log, Math.exp],
  [0.5, 3, (v) => 2 * (Math.sqrt(v + 3) - 1), (z) => Math.max(0, z / 2 + 1) ** 2 - 3],
  [1, -200, (v) => v - 200, (z) => z + 200],
])('power %d and shift %d', (power, shift, forth, back) => {
  const fit = fitTo(60, { power, shift });
  const { steps, G } = kalman(y.map((value) => forth(value)));

  test('the states and the predictions are those of a plain Kalman filter', () => {
    const { data, metrics, thetaCov, conjParam } = fit.coef({ lag: 1 });
    expect(fit.stateNames).toHaveLength(8);
    for (const [t, { m, C, R, V, n, after, student }] of steps.entries()) {
      close(fit.filtered.mean.getRow(t), m.to1DArray());
      close(fit.filtered.cov.at(t).to1DArray(), times(C, after));
      close(thetaCov.at(t).to1DArray(), times(R, V));
      close([conjParam.y[t].n, data[t].prediction], [n, back(student.mean)]);
      if (t < 3) continue;
      close(data[t].lower, back(student.quantile(0.025)));
      const jacobian = power === 1 ? 0 : (power - 1) * Math.log(y[t] + shift);
      close(metrics.logLike[t], y[t] ? student.logDensity(forth(y[t])) + jacobian : 0);
    }
    expect(fit.warnings).toEqual([]);
  });

  test('every covariance is in real units', () => {
    const [previous, last] = steps.slice(-2);
    const B = previous.C.mmul(G.transpose()).mmul(inverse(last.R));
    const smoothed = B.mmul(Matrix.sub(last.C, last.R)).mmul(B.transpose()).add(previous.C);
    close(fit.smoothed.cov.at(58).to1DArray(), times(smoothed, last.after));
    close(fit.coef().thetaCov.at(58).to1DArray(), times(smoothed, last.after));
    close(fit.summary().coefficients[0].standardError ** 2, last.C.get(7, 7) * last.after);
    const start = fitTo(59, { power, shift });
    const ahead = start.forecast(1, { newData: { x1: [x1[59]] } });
    close(ahead.thetaCov.at(0).to1DArray(), times(last.R, last.V));
    close(ahead.lambdaCov.at(0).get(0, 0), last.student.scale ** 2 - last.V);
    const { cov } = start.online().push({ y: y[59], x1: x1[59] });
    close(cov.to1DArray(), times(last.C, last.after));
    const draws = fit.simulate(4000, { seed: 1 }).theta.at(58).getColumn(0);
    expectClose(variance(draws), smoothed.get(0, 0) * last.after, { relative: 0.1 });
  });

  test("the paths' margins are the forecast, also with few degrees", () => {
    const [short, newData] = [fitTo(4, { power, shift }), { x1: [0, 1, 0] }];
    const { quantile } = short.forecast(3, { newData }).distributions[2];
    const draws = short.forecastPaths(3, { newData, nsim: 20_000, seed: 1 }).paths.y.getColumn(2);
    for (const p of [0.03, 0.5, 0.9])
      expectClose(mean(draws.map((value) => Number(value <= quantile(p)))), p, { absolute: 0.01 });
  });
});

/** The distribution of y where z is t with n degrees, this centre and this scale. */
function predictive(power, n1, a1, scale) {
  const outcome = k.conjugateNormal({
    mu: 'mu',
    data: [null],
    power,
    shift: 2,
    n1,
    V1: scale ** 2,
  });
  const ahead = k.fitModel(k.polynomialBlock({ mu: 1 }, { a1, R1: 0 }), { y: outcome }).forecast(1);
  return { ...ahead.distributions[0], ...ahead.data[0] };
}

test('the variance is that of y, where it exists', () => {
  // Far from the cut, y = (b + s t)², with E t² = n/(n − 2) and E t⁴ = 3n²/((n − 2)(n − 4)).
  const [b, s, n] = [101, 0.5, 9];
  const [t2, t4] = [n / (n - 2), (3 * n * n) / ((n - 2) * (n - 4))];
  close(predictive(0.5, n, 200, 1).variance, 4 * b * b * s * s * t2 + s ** 4 * (t4 - t2 * t2));
  // At the cut, it is s² t² half of the time, and 0 otherwise.
  for (const m of [4.1, 9]) {
    const [second, fourth] = [m / (m - 2), (3 * m * m) / ((m - 2) * (m - 4))];
    close(predictive(0.5, m, -2, 1).variance, s ** 4 * (fourth / 2 - second ** 2 / 4));
  }
  expect([predictive(0.5, 4, 9, 1).variance, predictive(0, 50, 0, 1).variance]).toEqual([
    Infinity,
    Infinity,
  ]);
});

test('what falls below the range of the transformation lies at −shift', () => {
  const { quantile, cdf, logDensity } = predictive(0.5, 5, -2, 1);
  expect([quantile(0.2), cdf(-2.1), logDensity(-3)]).toEqual([-2, 0, -Infinity]);
  close([cdf(-2), cdf(quantile(0.8))], [0.5, 0.8]);
  close(Math.exp(logDensity(1)), (cdf(1.0001) - cdf(0.9999)) / 0.0002);
});

test.each([1, 2, 4])('one H a state is a diagonal, also with %d times', (length) => {
  const { steps } = kalman(y.slice(0, length).map(Math.log));
  const fit = fitTo(length);
  close(fit.filtered.mean.getRow(length - 1), steps.at(-1).m.to1DArray());
  const updated = k
    .fitFromJSON(JSON.stringify(fit))
    .update({ y: y.slice(length), x1: x1.slice(length) });
  expect(plain(updated.smoothed)).toEqual(plain(fitTo(60).smoothed));
});

test.each([0, 0.5, 1])("a formula's defaults do not depend on the unit, with power %d", (power) => {
  const [usual, ...others] = [1, 1e-6, 1e9].map((unit) => {
    const data = { y: Array.from(passengers.slice(0, 132), (value) => value * unit) };
    const fit = k.kdglm('y ~ pol(2) + har(12)', { family, power, data });
    const ahead = fit.forecast(12);
    // Untransformed, the spread of these values grows fourfold, which a constant V cannot follow.
    const doubts = power === 1 ? [expect.stringMatching(/the power is too high/)] : [];
    expect([...fit.warnings, ...ahead.warnings]).toEqual(doubts);
    if (power === 0) expect(fit.summary().coverage).toBeGreaterThan(0.88);
    return ahead.data.flatMap(({ prediction, upper }) => [prediction / unit, upper / unit]);
  });
  for (const other of others) close(other, usual);
  const errors = repeat(12, (h) => Math.abs(usual[2 * h] / passengers[132 + h] - 1));
  expect(mean(errors)).toBeLessThan(0.09);
});

test('a season follows the clock', () => {
  const values = repeat(
    80,
    (t) => 50 + 9 * Math.sin(((t + Number(t >= 50)) * Math.PI) / 6) + Math.sin(t * t),
  );
  const [steady, following] = [[], [{ time: 50, steps: 1 }]].map(
    (clockChanges) =>
      k
        .kdglm('y ~ pol() + har(12, D = 1) + ar1(0.3, 0.2)', {
          family,
          data: { y: values },
          clockChanges,
        })
        .summary().metrics.logLike,
  );
  expect(following).toBeGreaterThan(steady + 20);
});

test('a prior that holds the level back gets a warning, and a diffuse one none', () => {
  const data = { y: repeat(100, (t) => 1e5 + Math.sin(t * t)) };
  const warningsOf = (R1) =>
    k.kdglm(`y ~ pol(D = 1, H = 0.1, R1 = ${R1})`, { family, data, discounts: 'r' }).warnings;
  expect(warningsOf(1e6)).toEqual([]);
  expect(warningsOf(1).join()).toMatch(/far from its prior/);
});

test('it refuses what it cannot do right', () => {
  const data = { y: [3, 1, 4, 2], w: [1, 0, 2, 1] };
  const fit = (formula, more = {}) => k.kdglm(formula, { family, data, ...more });
  expect(() => fit('w ~ 1', { power: 0 })).toThrow(/data\[1\] is 0 and the shift is 0/);
  expect(() => fit('y ~ 1', { power: 0.5, shift: 1 }).update({ y: [-1] })).toThrow(/above -1/);
  expect(() => fit('y ~ 1', { power: -1 })).toThrow(/power must be/);
  expect(() => fit(['y ~ 1', 'w ~ 1'])).toThrow(/another outcome/);
  expect(() => fit('y ~ noise()')).toThrow(/learns its variance/);
  expect(() => fit('y ~ AR(1, noise.var = 1)')).toThrow(/unknown coefficients/);
  expect(() => fit('y ~ offset(w)', { power: 0 })).toThrow(/no offset/);
  expect(() => fit('y ~ 1').normConst()).toThrow(/sum coef/);
  expect(() => k.conjugateNormal({ mu: 'mu', data: [] })).toThrow(
    expect.objectContaining({ remedy: expect.objectContaining({ option: 'V1' }) }),
  );
});
