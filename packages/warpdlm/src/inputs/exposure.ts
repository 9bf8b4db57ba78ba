import { UndulaError } from '@undula/linalg-core';
import { concatenate, range } from '@undula/linalg-core/internal/arrays';
import { toSeries } from '@undula/linalg-core/internal/checks';
import { mean, observed, sum, variance } from '@undula/linalg-core/internal/statistics';
import { LeastSquares } from '../model/least-squares.js';
import { noiseAt } from '../model/measurement.js';
import type { Exposure, ModelSpec } from '../model/spec.js';

type Design = Pick<ModelSpec, 'name' | 'y' | 'seasons' | 'covariates' | 'clockChanges'>;

/** An exposure may be missing only where its count is, and 0 only where nothing was counted. */
function readValues(label: string, given: unknown, series: string, counts: Float64Array) {
  const values = toSeries(label, given, { min: 0 });
  for (const [t, value] of values.entries()) {
    if (Number.isNaN(value) && !Number.isNaN(counts[t]))
      throw new UndulaError(
        'INVALID_DATA',
        `${label}[${t}] is missing. An exposure may be missing only where the count is.`,
      );
    if (value === 0 && counts[t] > 0)
      throw new UndulaError(
        'INVALID_DATA',
        `${label}[${t}] is 0, but ${series} has the count ${counts[t]} there. Correct one, or set the count to missing.`,
      );
  }
  return values;
}

const fillGaps = (values: Float64Array, usual: number) =>
  values.map((value) => (Number.isNaN(value) ? usual : value));

/** The counts as they would be at the usual exposure, with NaN where there was none. */
export const toRates = (y: Float64Array, { values, usual }: Omit<Exposure, 'counting'>) =>
  y.map((count, t) => (count * usual) / values[t]);

export function readExposure(given: unknown, design: Design): Exposure | null {
  if (given == null) return null;
  const { name, y } = design;
  const raw = readValues('exposure', given, name, y);
  if (raw.length !== y.length)
    throw new UndulaError(
      'INVALID_DATA',
      `exposure has ${raw.length} values, but there are ${y.length} counts. `,
      {
        remedy: { option: 'futureExposure', future: true, when: 'For values after the last count' },
      },
    );
  const used = raw.filter((value, t) => value > 0 && !Number.isNaN(y[t]));
  if (used.length < 3)
    throw new UndulaError(
      'TOO_FEW_OBSERVATIONS',
      `${name} has ${used.length} observations with an exposure above 0, but a fit needs at least 3.`,
    );
  const exposure = { values: fillGaps(raw, mean(used)), usual: mean(used) };
  return { ...exposure, counting: countingShare(design, exposure) };
}

/** How far the share of counting noise is expected to lie from a Poisson's. */
const SHARE_SD = 0.2;

/**
 * The share of the rates' noise that averages out with the exposure. It is a Poisson's, unless the
 * changes from time to time show another where the exposure differs.
 */
function countingShare(design: Design, exposure: Omit<Exposure, 'counting'>): number {
  const y = toRates(design.y, exposure);
  const regression = new LeastSquares({ ...design, y });
  const rates = observed(y);
  const residuals = regression.fit(rates).fitted.map((fitted, i) => rates[i] - fitted);
  const ratios = regression.times.map((t) => exposure.values[t] / exposure.usual);
  const squares = residuals.slice(1).map((residual, i) => (residual - residuals[i]) ** 2);
  const candidates = range(41).map((step) => {
    const share = step / 40;
    const spreads = squares.map(
      (_, i) => noiseAt(ratios[i], share) + noiseAt(ratios[i + 1], share),
    );
    const scaled = squares.map((square, i) => square / spreads[i]);
    const V = mean(scaled);
    return {
      share,
      poisson: Math.min(1, mean(rates) / V),
      deviance: squares.length * Math.log(V) + sum(spreads.map(Math.log)),
      // Changes with heavier tails than a normal's say less than its deviance claims.
      dispersion: Math.max(1, variance(scaled) / (2 * V * V)),
    };
  });
  const dispersion = mean(candidates.map((candidate) => candidate.dispersion));
  const loss = ({ share, poisson, deviance }: (typeof candidates)[number]) =>
    deviance / dispersion + ((share - poisson) / SHARE_SD) ** 2;
  return candidates.reduceRight((best, one) => (loss(one) < loss(best) ? one : best)).share;
}

/** The model with this exposure after its last count, in place of any that it had. */
export function withFutureExposure(
  spec: ModelSpec,
  label: string,
  given: unknown,
  counts: Float64Array = new Float64Array(),
): ModelSpec {
  if (given == null) return spec;
  const { exposure, name, y } = spec;
  if (!exposure)
    throw new UndulaError('INVALID_ARGUMENT', `${label} was given, but ${name} has no exposure.`);
  const future = fillGaps(readValues(label, given, name, counts), exposure.usual);
  const values = concatenate([exposure.values.subarray(0, y.length), future]);
  return { ...spec, exposure: { ...exposure, values } };
}

/** Refuses to go `steps` past the last count without the exposure there. */
export function checkExposureReaches(
  { exposure, name, y }: ModelSpec,
  steps: number,
  option: string,
): void {
  const known = exposure ? exposure.values.length - y.length : Infinity;
  if (known >= steps) return;
  throw new UndulaError(
    'INVALID_ARGUMENT',
    `The next ${steps} values of the exposure of ${name} are needed, but ${known} are known. `,
    { remedy: { option, future: true } },
  );
}
