// Each shortcut of the search, against the plain computation that it stands for.
import { expectClose } from '#test/expect';
import { Random } from '@undula/linalg-core';
import { ldl, ldlSolve } from '@undula/linalg-core/internal/kernels';
import { expect, test } from 'vitest';
import { evenTimes } from '../src/model/angles.js';
import { Signal } from '../src/model/signal.js';
import { Layout, unshared } from '../src/refine/layout.js';
import { Probes } from '../src/refine/probes.js';
import { Refiner } from '../src/refine/refiner.js';
import { Bins } from '../src/scan/bins.js';
import { Grid } from '../src/scan/grid.js';
import { sharedGrid } from '../src/scan/shared-grid.js';

const repeat = (length, make) => Array.from({ length }, (_, i) => make(i));
const phase = (t, { alpha, omega }) => 2 * Math.atan(omega * Math.tan((t - alpha) / 2));
const valueAt = (t, { M, waves }) =>
  waves.reduce((sum, wave) => sum + wave.A * Math.cos(wave.beta + phase(t, wave)), M);

function randomCurves(random, channels, waves, narrowest) {
  const shapes = repeat(waves, () => ({
    alpha: 6 * random.uniform(),
    omega: 0.9 * narrowest ** random.uniform(),
  }));
  return repeat(channels, () => ({
    M: 0.1 * random.normal(),
    waves: shapes.map((shape) => ({
      ...shape,
      A: random.uniform() / 4,
      beta: 6 * random.uniform(),
    })),
  }));
}

test.each([12, 13, 14, 15, 101])('a folded scan of %d times gives the plain sums', (n) => {
  const random = new Random(n);
  const times = evenTimes(n);
  const half = repeat(n, () => random.normal());
  const series = Float64Array.from(half, (value, i) => value - half[(i + 1) % n]);
  const grid = Grid.around(new Bins(times), 12, Float64Array.of(0.01, 0.3, 1));
  const products = new Float64Array(2 * grid.cells);
  grid.correlate(series, products);
  const plain = repeat(grid.cells, (cell) =>
    [Math.cos, Math.sin].map((part) =>
      series.reduce((sum, value, i) => sum + value * part(phase(times[i], grid.at(cell))), 0),
    ),
  );
  expectClose([...products], plain.flat(), { absolute: 1e-10 });
});

test("no curve passes the reach that another channel's probes give it", () => {
  const random = new Random(1);
  for (let trial = 0; trial < 60; trial++) {
    const layout = new Layout(2, unshared(2 + (trial % 4)));
    const curves = randomCurves(random, 2, layout.waves, 0.01);
    const probes = new Probes(layout, 32, 16);
    probes.measure(0, layout.pack(curves));
    const largest = Math.max(...evenTimes(4000).map((t) => Math.abs(valueAt(t, curves[1]))));
    expect(probes.reach(1, layout.pack(curves))).toBeGreaterThanOrEqual(largest);
  }
});

test.each([
  ['free', unshared(3)],
  ['restricted', { beta: [0, 1, 0], omega: [0, 1, 1] }],
])('with %s waves and a gap, a step is that of the dense JᵀJ', (_, sharing) => {
  const random = new Random(2);
  const times = evenTimes(60);
  const series = repeat(4, () => times.map(() => random.normal()));
  series[1][7] = NaN;
  const signal = new Signal(times, series);
  const refiner = new Refiner(signal, sharing, { omegaMin: 1e-4, omegaMax: 0.9999 });
  const { layout } = refiner;
  const { size } = layout;
  const x = layout.pack(randomCurves(random, 4, 3, 0.1));
  const [normal, downhill] = [new Float64Array(size * size), new Float64Array(size)];
  refiner.cost(x);
  refiner.linearize(x, normal, downhill);

  const seen = series.map((data) => [...times].filter((_, i) => !Number.isNaN(data[i])));
  const model = (p, by) =>
    layout
      .unpack(x.with(p, x[p] + by))
      .flatMap((curve, c) => seen[c].map((t) => valueAt(t, curve)));
  const J = repeat(size, (p) => {
    const below = model(p, -1e-6);
    return model(p, 1e-6).map((value, i) => (value - below[i]) / 2e-6);
  });
  const lower = (entry) => repeat(size, (p) => repeat(p + 1, (q) => entry(p, q)));
  expectClose(
    lower((p, q) => normal[p * size + q]),
    lower((p, q) => J[p].reduce((sum, value, i) => sum + value * J[q][i], 0)),
    { absolute: 1e-6 },
  );

  const envelope = layout.envelope();
  const [factor, step] = [new Float64Array(size * size), downhill.slice()];
  envelope.factor(factor, normal, 1, 1e-13);
  envelope.solve(factor, step);
  ldl(normal, size, 1e-13);
  ldlSolve(normal, size, downhill);
  expectClose([...step], [...downhill], { relative: 1e-8 });
});

test('a grid is shared only by searches with the same times and settings, and only if it is small', () => {
  const settings = { lengthAlphaGrid: 12, lengthOmegaGrid: 6, omegaMin: 0.01, omegaMax: 0.9 };
  const gridOf = (times, changes) => sharedGrid(times, { ...settings, ...changes });
  expect(gridOf(evenTimes(24))).toBe(gridOf(evenTimes(24)));
  const omegaGrid = Float64Array.of(0.1, 0.5);
  for (const [times, changes] of [
    [evenTimes(25)],
    [evenTimes(24).with(23, 6)],
    [evenTimes(24), { lengthAlphaGrid: 8 }],
    [evenTimes(24), { lengthOmegaGrid: 5 }],
    [evenTimes(24), { omegaMin: 0.1 }],
    [evenTimes(24), { omegaMax: 0.8 }],
    [evenTimes(24), { omegaGrid }],
  ])
    expect(gridOf(evenTimes(24))).not.toEqual(gridOf(times, changes));
  expect(gridOf(evenTimes(24), { omegaGrid: omegaGrid.with(1, 0.6) }).omegas[1]).toBe(0.6);
  expect(gridOf(evenTimes(10_000))).not.toBe(gridOf(evenTimes(10_000)));
});
