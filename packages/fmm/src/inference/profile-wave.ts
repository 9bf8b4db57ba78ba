import { range } from '@undula/linalg-core/internal/arrays';
import { dot } from '@undula/linalg-core/internal/kernels';
import { TWO_PI, wrap } from '../model/angles.js';
import { timeOfPhase, type Wave } from '../model/curve.js';
import { beside, omegaRange, type Range } from '../refine/limits.js';
import type { FitRecord } from '../search/record.js';
import type { Covariance } from './covariance.js';
import { type Plane, WaveSurface } from './wave-surface.js';

/** The steps of the grid: of log ω, of α as a share of ω, and of β. They trade time for accuracy. */
const STEP = { logOmega: 0.25, alpha: 0.5, beta: TWO_PI / 36 };
/** Narrower waves than this are tried only beside the fitted one, in so many steps each way. */
const [NARROWEST, LOCAL_STEPS] = [0.01, 12];
/** No stable fit has an amplitude above this many ranges of the data. */
const MOST_AMPLITUDE = 2;

const ANGLES = ['alpha', 'beta', 'tpeakU', 'tpeakL'] as const;

/** How far the waves that fit about as well reach below and above each estimate. Times are in radians. */
export type Reach = Record<'M' | 'A' | 'omega' | (typeof ANGLES)[number], Range>;

/** The shortest arc that holds 0 and some other angles. */
class Arc {
  private readonly lows = new Float64Array(64).fill(Infinity);
  private readonly highs = new Float64Array(64).fill(-Infinity);

  constructor() {
    this.add(0);
  }

  add(turn: number): void {
    const angle = wrap(turn);
    const part = Math.floor((this.lows.length * angle) / TWO_PI) % this.lows.length;
    this.lows[part] = Math.min(this.lows[part], angle);
    this.highs[part] = Math.max(this.highs[part], angle);
  }

  get ends(): Range {
    const starts = [...this.lows.filter(Number.isFinite).subarray(1), TWO_PI];
    const stops = this.highs.filter(Number.isFinite);
    const gaps = starts.map((start, k) => start - stops[k]);
    const widest = gaps.indexOf(Math.max(...gaps));
    return [starts[widest] - TWO_PI, stops[widest]];
  }
}

/** The values that step from `centre` in both directions, and are cut to a range. */
function stepOut(centre: number, step: number, [low, high]: Range): number[] {
  const [below, above] = [centre - low, high - centre].map((gap) =>
    Math.max(0, Math.ceil(gap / step)),
  );
  return range(below + above + 1).map((k) =>
    Math.min(high, Math.max(low, centre + (k - below) * step)),
  );
}

const around = (centre: number, half: number): Range => [centre - half, centre + half];

/** At this β, a wave lowers the squared error by 2 A pull − A² weight. */
function along({ cc, cs, ss, cy, sy, meanCos, meanSin }: Plane, beta: number) {
  const [c, s] = [Math.cos(beta), -Math.sin(beta)];
  return {
    pull: c * cy + s * sy,
    weight: Math.max(1e-12, c * c * cc + 2 * c * s * cs + s * s * ss),
    mean: c * meanCos + s * meanSin,
  };
}

/**
 * The profile likelihood of a weak wave: the extent of all the waves, near or far, whose squared
 * error an F test cannot tell from the best. The test has two degrees of freedom and not one,
 * since the search has lowered the best error by trying both α and ω on the noise.
 */
export function profileWave(
  record: FitRecord,
  covariance: Covariance,
  j: number,
  level: number,
): Reach {
  const { curves, limits, sharing } = record.solution;
  const fitted = curves[0].waves[j];
  const { layout } = covariance;
  const { residuals, range: spread } = covariance.observations[0];
  const n = residuals.length;
  const surface = new WaveSurface(record, covariance, j);
  const squares = dot(residuals, 0, residuals, 0, n) * covariance.inflation(0);
  const own = along(surface.at(fitted.alpha, fitted.omega), fitted.beta);
  const leastGain =
    fitted.A * (2 * own.pull - fitted.A * own.weight) -
    squares * ((1 - level) ** (-2 / covariance.degrees[0]) - 1);

  // What a wave shares with others stays within the interval that they give it together.
  const reach = covariance.reach(0, level);
  const shared = (name: 'beta' | 'omega', place: number) =>
    sharing[name].some((label, k) => k !== j && label === sharing[name][j])
      ? reach([[place, 1]])
      : Infinity;
  const within = (name: 'alpha' | 'beta', half: number): Range => {
    const arc = limits?.[j][name];
    const [low, high] = around(fitted[name], Math.min(Math.PI, half));
    if (!arc) return [low, high];
    const shift = fitted[name] - beside(fitted[name], arc);
    return half < Math.PI
      ? [Math.max(low, arc[0] + shift), Math.min(high, arc[1] + shift)]
      : [arc[0] + shift, arc[1] + shift];
  };
  const betas = within('beta', shared('beta', layout.beta(0, j)));
  const [omegaMin, omegaMax] = omegaRange(record.solution, j);
  const logOmega = Math.log(fitted.omega);
  const [below, above] = around(logOmega, shared('omega', layout.logOmega(j)));
  const narrowest = Math.max(NARROWEST, 0.5 / n);
  const lowest = Math.log(Math.max(omegaMin, Math.min(narrowest, fitted.omega / 2)));
  const omegas = stepOut(logOmega, STEP.logOmega, [
    Math.max(lowest, below),
    Math.min(Math.log(omegaMax), above),
  ]);

  const arcs = ANGLES.map(() => new Arc());
  const listAngles = (wave: Wave) => [
    wave.alpha,
    wave.beta,
    timeOfPhase(wave, 0),
    timeOfPhase(wave, Math.PI),
  ];
  const centres = listAngles(fitted);
  const ends = { M: [0, 0], A: [0, 0], omega: [0, 0] };
  const extend = (pair: number[], low: number, high = low) => {
    pair[0] = Math.min(pair[0], low);
    pair[1] = Math.max(pair[1], high);
  };
  for (const log of omegas) {
    const omega = Math.exp(log);
    const step = STEP.alpha * Math.min(omega, 0.5);
    const alphas = within('alpha', omega < narrowest ? LOCAL_STEPS * step : Infinity);
    for (const alpha of stepOut(fitted.alpha, step, alphas)) {
      const plane = surface.at(alpha, omega);
      const { cc, cs, ss, cy, sy } = plane;
      const [c, s] = [ss * cy - cs * sy, cc * sy - cs * cy];
      if (c * cy + s * sy < leastGain * (cc * ss - cs * cs)) continue;
      for (const beta of stepOut(beside(Math.atan2(-s, c), betas), STEP.beta, betas)) {
        const { pull, weight, mean } = along(plane, beta);
        const slack = pull ** 2 / weight - leastGain;
        if (slack < 0) continue;
        const [least, most] = around(pull / weight, Math.sqrt(slack / weight));
        const [low, high] = [Math.max(0, least), Math.min(MOST_AMPLITUDE * spread, most)];
        if (low > high) continue;
        extend(ends.A, low - fitted.A, high - fitted.A);
        extend(ends.omega, (log <= lowest ? omegaMin : omega) - fitted.omega);
        const [middle, half] = [(low + high) / 2, (high - low) / 2];
        const blur = Math.hypot(half * mean, Math.sqrt(slack / n));
        extend(ends.M, ...around(fitted.A * own.mean - middle * mean, blur));
        for (const [k, angle] of listAngles({ A: 1, alpha, beta, omega }).entries())
          arcs[k].add(angle - centres[k]);
      }
    }
  }
  const [alpha, beta, tpeakU, tpeakL] = arcs.map((arc) => arc.ends);
  const [M, A, omega] = Object.values(ends).map(([low, high]): Range => [low, high]);
  return { M, A, omega, alpha, beta, tpeakU, tpeakL };
}
