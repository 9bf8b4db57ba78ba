import { StudentT } from '@undula/linalg-core/internal/distributions';
import { dot, ldl, ldlSolve } from '@undula/linalg-core/internal/kernels';
import { extent, mean } from '@undula/linalg-core/internal/statistics';
import { anglesOnClock, meanPeriod } from '../inputs/clock.js';
import { Circle } from '../model/circle.js';
import { curveValues } from '../model/curve.js';
import { addTerms, termColumns } from '../model/terms.js';
import { Layout } from '../refine/layout.js';
import { fixedParameters } from '../refine/limits.js';
import type { FitRecord } from '../search/record.js';
import { differentiate } from './derivatives.js';
import { fitSerialNoise, serialDegrees } from './serial-noise.js';

/** Keeps JᵀJ invertible, so that a parameter which the data do not settle gets a huge error. */
const RIDGE = 1e-13;

/** A function of the parameters, as its [place, derivative] pairs. */
export type Gradient = readonly (readonly [number, number])[];

/**
 * The covariance of the estimates: σ²(JᵀJ)⁻¹, with each channel's own σ². Where the fit's weights W
 * are not the inverse of the errors' covariance Σ, it is (JᵀWJ)⁻¹ JᵀWΣWJ (JᵀWJ)⁻¹.
 */
export class Covariance {
  readonly layout: Layout;
  readonly fixed: ReadonlySet<number>;
  /** The time at which α is taken when the period is estimated. A fixed α holds at time 0. */
  readonly pivot: number;
  /** Each channel's degrees of freedom. */
  readonly degrees: number[] = [];
  /** What each channel has, in the order of time. */
  readonly observations: ReturnType<typeof listObservations>[] = [];
  private readonly size: number;
  private readonly factor: Float64Array;
  private readonly filling: Float64Array | undefined;

  constructor(private readonly record: FitRecord) {
    const { series, clock, solution, terms, periodRange, weights, errors } = record;
    this.layout = new Layout(series.length, solution.sharing, terms?.each.length);
    this.fixed = fixedParameters(this.layout, solution);
    this.pivot = solution.sharing.beta.some((_, j) => this.fixed.has(this.layout.alpha(j)))
      ? 0
      : mean(clock.timePoints);
    const size = (this.size = this.layout.size + (periodRange ? 1 : 0));
    this.factor = new Float64Array(size * size);
    this.filling = (weights ?? errors) && new Float64Array(size * size);
    for (const channel of series.keys()) this.addChannel(channel);
    for (let i = 0; i < size; i++) this.factor[i * size + i] *= 1 + RIDGE;
    ldl(this.factor, size, 0);
  }

  standardError(derivatives: Gradient): number {
    return Math.sqrt(this.variances(derivatives).variance);
  }

  /** What gives the half-width of a Student t interval of this level, for a channel's estimates. */
  reach(channel: number, level: number): (derivatives: Gradient) => number {
    const most = this.degrees[channel];
    const quantiles = new Map<number, number>();
    return (derivatives) => {
      const { variance, plain } = this.variances(derivatives);
      if (!(most > 0)) return Infinity;
      if (variance === 0 || variance === Infinity) return variance;
      const degrees = this.record.errors ? serialDegrees(most, variance / plain) : most;
      const t = quantiles.get(degrees) ?? new StudentT(degrees).quantile((1 + level) / 2);
      quantiles.set(degrees, t);
      return t * Math.sqrt(variance);
    };
  }

  /** How many times larger correlated errors make the variance of the first wave's amplitude. At least 1. */
  inflation(channel: number): number {
    if (!this.record.errors) return 1;
    const { variance, plain } = this.variances([[this.layout.A(channel, 0), 1]]);
    return variance > plain && variance < Infinity ? variance / plain : 1;
  }

  /** The variance of a function of the parameters, and what (JᵀWJ)⁻¹ alone would give. */
  private variances(derivatives: Gradient): { variance: number; plain: number } {
    const { factor, filling, size } = this;
    const free = derivatives.filter(([i]) => !this.fixed.has(i));
    if (free.some(([i]) => factor[i * size + i] === 0))
      return { variance: Infinity, plain: Infinity };
    const gradient = new Float64Array(size);
    for (const [i, derivative] of free) gradient[i] += derivative;
    const solved = gradient.slice();
    ldlSolve(factor, size, solved);
    const plain = dot(gradient, 0, solved, 0, size);
    const spread = filling && solved.map((_, i) => dot(filling, i * size, solved, 0, size));
    const variance = spread ? dot(spread, 0, solved, 0, size) : plain;
    return { variance: variance >= 0 ? variance : Infinity, plain };
  }

  private addChannel(channel: number): void {
    const { record, layout, size, pivot, fixed, factor, filling } = this;
    this.observations.push(listObservations(record, channel));
    const { times, columns, residuals, range } = this.observations[channel];
    const n = times.length;
    const rows = [...differentiate(record, layout, channel, { times, columns, pivot })].filter(
      ([parameter]) => !fixed.has(parameter),
    );
    const degrees = n - (size - fixed.size) / layout.channels;
    this.degrees.push(degrees);
    if (!(degrees > 0)) return;
    const squares = dot(residuals, 0, residuals, 0, n);
    const least = (1e-15 * range) ** 2;
    const serial =
      record.errors && squares > least
        ? fitSerialNoise(
            times,
            rows.map(([, row]) => row),
            residuals,
          )
        : undefined;
    const variance = serial?.variance ?? Math.max(squares, least) / degrees;
    const weight = record.weights?.[channel] ?? 1 / variance;
    for (const [a, row] of rows) {
      const spread = serial?.noise.correlate(row) ?? row;
      for (const [b, other] of rows) {
        if (b <= a) factor[a * size + b] += weight * dot(row, 0, other, 0, n);
        if (filling)
          filling[a * size + b] += weight * variance * weight * dot(spread, 0, other, 0, n);
      }
    }
  }
}

/** The observations that a channel has, in the order of their times. */
function listObservations({ series, clock, solution, terms }: FitRecord, channel: number) {
  const data = meanPeriod(series[channel], clock.nPeriods);
  const order = [...data.keys()]
    .filter((i) => !Number.isNaN(data[i]))
    .sort((a, b) => clock.timePoints[a] - clock.timePoints[b]);
  const pick = (values: Float64Array) => Float64Array.from(order, (i) => values[i]);
  const times = pick(clock.timePoints);
  const columns = termColumns(terms, clock.timePoints).map(pick);
  const curve = solution.curves[channel];
  const rhythm = curveValues(curve, Circle.of(anglesOnClock(clock, times)));
  const fitted = addTerms(rhythm, columns, curve.coefficients);
  const [low, high] = extent(data);
  const values = pick(data);
  const residuals = values.map((value, i) => value - fitted[i]);
  return { times, columns, values, residuals, range: high - low };
}
