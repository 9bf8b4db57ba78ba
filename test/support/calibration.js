// Simulation-based calibration of warpdlm (Talts, Betancourt, Simpson, Vehtari and Gelman, 2018): draw
// from a proper prior, simulate, fit, and rank the truth among the draws. A right sampler gives uniform ranks.
import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix';
import { Random } from '../../packages/linalg-core/dist/index.js';
import { planFit, planJointFit, runChain } from '../../packages/warpdlm/dist/internal.js';

const PRIOR = { V: { df: 5, variance: 1 }, W: { df: 4, variance: 0.05 } };
const RUNAWAY = { type: 'trend', a0: 1, R0: 1, largestSd: 1 };
const [DRAWS, BINS, PERIOD] = [19, 10, 5];

/** The 99.9% quantile of χ² with BINS − 1 degrees of freedom. */
export const CRITICAL = 27.88;

/** A case without `prior` has the default one, with each standard deviation uniform up to `largestSd`. */
export const CASES = {
  'one series': { k: 1, a0: 2, R0: 1, prior: PRIOR },
  'two series': { k: 2, a0: 2, R0: 1, prior: PRIOR },
  'one series, default prior, all features': { k: 1, a0: 1, R0: 1, largestSd: 1, features: true },
  'a trend that runs off below 0': { k: 1, ...RUNAWAY },
  'a trend that runs off either way, all features': { k: 1, ...RUNAWAY, features: true },
  'two trends that run off either way, all features': { k: 2, ...RUNAWAY, features: true },
  'one series with a trend, default prior': {
    k: 1,
    type: 'trend',
    a0: 150,
    R0: 0.05,
    largestSd: 0.4,
  },
  'two series, default prior, all features': { k: 2, a0: 0.5, R0: 1, largestSd: 1, features: true },
  'two series with trends': {
    k: 2,
    type: 'trend',
    a0: 3,
    R0: 0.05,
    prior: { ...PRIOR, slope: { df: 4, variance: 0.001 } },
  },
  'three series, default prior': { k: 3, a0: 1, R0: 1, largestSd: 1 },
};

const repeat = (length, value) => Array.from({ length }, (_, i) => value(i));

function drawCovariance(k, prior, largestSd, random) {
  if (prior) {
    const rows = new Matrix(repeat(prior.df + k - 1, () => repeat(k, () => random.normal())));
    const drawn = inverse(rows.transpose().mmul(rows)).mul(prior.df * prior.variance);
    return drawn.transpose().add(drawn).div(2);
  }
  const sds = repeat(k, () => largestSd * random.uniform());
  for (;;) {
    const upper = repeat(k, () => repeat(k, () => 2 * random.uniform() - 1));
    const correlation = (i, j) => (i === j ? 1 : upper[Math.min(i, j)][Math.max(i, j)]);
    const drawn = new Matrix(
      repeat(k, (i) => repeat(k, (j) => sds[i] * sds[j] * correlation(i, j))),
    );
    if (new CholeskyDecomposition(drawn).isPositiveDefinite()) return drawn;
  }
}

/** The features are a bound, missing counts, a season, and an exposure of which half the noise depends. */
function simulate({ k, a0, R0, features }, covariances, exposure, random) {
  const [noise, step, turn = () => repeat(k, () => 0)] = covariances.map((covariance) => {
    const L = new CholeskyDecomposition(covariance).lowerTriangularMatrix;
    return () => L.mmul(Matrix.columnVector(repeat(k, () => random.normal()))).to1DArray();
  });
  const first = (used) => repeat(k, () => (used ? Math.sqrt(R0) * random.normal() : 0));
  const [cos, sin] = [first(features), first(features)];
  let [levels, slopes] = [first(true).map((level) => a0 + level), first(covariances.length > 2)];
  const rows = exposure.map((ratio, t) => {
    const angle = (2 * Math.PI * t) / PERIOD;
    const counts = noise().map((error, j) => {
      const mean = levels[j] + cos[j] * Math.cos(angle) + sin[j] * Math.sin(angle);
      const rate = Math.max(0, (mean + error * Math.sqrt(0.5 + 0.5 / ratio)) / 2 + 1) ** 2;
      const count = Math.max(0, Math.floor(0.375 + ratio * (rate - 0.375)));
      return features ? (random.uniform() < 0.15 ? null : Math.min(count, 8)) : count;
    });
    levels = step().map((change, j) => levels[j] + slopes[j] + change);
    slopes = turn().map((change, j) => slopes[j] + change);
    return counts;
  });
  return repeat(k, (j) => rows.map((row) => row[j]));
}

/** The variances and the correlations of k × k matrices that stand one after another. */
function parametersOf(values, k) {
  return repeat(values.length / k / k, (m) => {
    const [name, at] = [['V', 'W', 'slope'][m], (i, j) => values[(m * k + i) * k + j]];
    return repeat(k, (i) =>
      repeat(i + 1, (j) =>
        i === j
          ? [`${name}${i}`, at(i, i)]
          : [`cor.${name}${j}${i}`, at(i, j) / Math.sqrt(at(i, i) * at(j, j))],
      ),
    );
  }).flat(2);
}

/** For each parameter, χ² of the truth's ranks against the uniform. */
export function calibrate(model, { replicates, length, nskip, nburn, seed = 1 }) {
  const { k, type, a0, R0, prior, largestSd, features } = model;
  const random = new Random(seed);
  const histograms = new Map();
  for (let replicate = 0; replicate < replicates; replicate++) {
    const covariances = ['V', 'W', 'slope']
      .slice(0, type === 'trend' ? 3 : 2)
      .map((key) => drawCovariance(k, prior?.[key], largestSd, random));
    const values = Float64Array.from(repeat(length, (t) => (features ? 2 ** ((t % 3) - 1) : 1)));
    const series = simulate(model, covariances, [...values], random);
    const options = {
      ...{ type, a0, R0, prior, transformation: 'sqrt', postPred: false },
      ...{ nsave: DRAWS, nskip, nburn, seed: seed + replicate },
      ...(features && { yMax: 8, season: { period: PERIOD } }),
    };
    const { specs, run } =
      k === 1 ? planFit(series[0], options) : planJointFit({ ...series }, options);
    // What a fit takes from the data must here be what made the data.
    const exposure = features ? { values, usual: 1, counting: 0.5 } : null;
    const { variances } = runChain(
      specs.map((spec) => ({ ...spec, largestSd, exposure })),
      run,
      0,
    );
    const width = variances.length / DRAWS;
    const draws = repeat(DRAWS, (d) =>
      parametersOf(variances.subarray(d * width, (d + 1) * width), k),
    );
    const truths = parametersOf(
      covariances.flatMap((covariance) => covariance.to1DArray()),
      k,
    );
    for (const [i, [name, truth]] of truths.entries()) {
      if (!histograms.has(name))
        histograms.set(
          name,
          repeat(BINS, () => 0),
        );
      const rank = draws.filter((draw) => draw[i][1] < truth).length;
      histograms.get(name)[Math.floor((rank * BINS) / (DRAWS + 1))]++;
    }
  }
  const expected = replicates / BINS;
  return Array.from(histograms, ([parameter, histogram]) => ({
    parameter,
    histogram,
    chiSquared: histogram.reduce((total, count) => total + (count - expected) ** 2 / expected, 0),
  }));
}
