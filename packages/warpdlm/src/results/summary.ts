import { counted, formatNumber, formatTable, printsAs } from '@undula/linalg-core/internal/results';
import { mean, observed, sortedQuantile } from '@undula/linalg-core/internal/statistics';
import type { Diagnostic } from '../diagnostics/diagnose.js';
import type { ModelSpec } from '../model/spec.js';
import type { TransformationName } from '../transformations/transformation.js';
import type { Parameter } from './parameters.js';
import type { FitRecord } from './record.js';

/** One parameter's posterior. */
export interface ParameterSummary extends Diagnostic {
  /** The posterior mean. */
  readonly mean: number;
  /** The 2.5% quantile. */
  readonly lower: number;
  /** The posterior median. */
  readonly median: number;
  /** The 97.5% quantile. */
  readonly upper: number;
}

/** A fit in brief. */
export interface WarpSummary {
  /** The latent process. */
  readonly type: 'level' | 'trend';
  /** The transformation that was used. */
  readonly transformation: TransformationName;
  /** The number of counts that are not missing. */
  readonly observations: number;
  /** The draws kept, over all chains. */
  readonly draws: number;
  /** The variances, and then the effects. */
  readonly parameters: readonly ParameterSummary[];
  /** The summary as an aligned table. */
  toString(): string;
}

/** A fit of several series in brief. */
export interface JointWarpSummary extends Pick<WarpSummary, 'type' | 'draws' | 'toString'> {
  /** Each series, with the transformation that was used and the number of counts that are not missing. */
  readonly series: readonly (Pick<WarpSummary, 'transformation' | 'observations'> & {
    readonly name: string;
  })[];
  /** Each series' variances and effects, and then the correlations. */
  readonly parameters: readonly ParameterSummary[];
}

/** The mean and the median of some draws, and the interval that leaves `tail` on each side. */
export function posteriorOf(
  values: Float64Array,
  tail: number,
): Record<'mean' | 'lower' | 'median' | 'upper', number> {
  const sorted = values.toSorted();
  const [lower, median, upper] = [tail, 0.5, 1 - tail].map((p) => sortedQuantile(sorted, p));
  return { mean: mean(values), lower, median, upper };
}

const seriesOf = ({ warp, y }: ModelSpec) => ({
  transformation: warp.name,
  observations: observed(y).length,
});

function describeSeries(spec: ModelSpec): string {
  const { transformation, observations } = seriesOf(spec);
  const exposure = spec.exposure ? `, at an exposure of ${formatNumber(spec.exposure.usual)}` : '';
  return `'${transformation}' transformation, ${observations} observations${exposure}`;
}

/** What both summaries hold and print, around their own data and heading. */
function summarizeDraws<Own extends object>(
  { specs, run, diagnostics }: FitRecord,
  posterior: readonly Parameter[],
  own: Own,
  heading: readonly string[],
) {
  const parameters = posterior.map(({ values }, j) => ({
    ...diagnostics[j],
    ...posteriorOf(values, 0.025),
  }));
  const draws = run.nsave * run.chains;
  return printsAs({ type: specs[0].type, ...own, draws, parameters }, () =>
    [
      ...heading,
      `${counted(draws, 'draw')} from ${counted(run.chains, 'chain')}, seed ${run.seed}`,
      '',
      formatTable(
        ['parameter', 'mean', '2.5%', 'median', '97.5%', 'R-hat', 'bulk ESS', 'tail ESS'],
        parameters.map((p) => [
          p.parameter,
          p.mean,
          p.lower,
          p.median,
          p.upper,
          p.rHat,
          Math.round(p.essBulk),
          Math.round(p.essTail),
        ]),
      ),
    ].join('\n'),
  );
}

export function summarize(record: FitRecord, posterior: readonly Parameter[]): WarpSummary {
  const [spec] = record.specs;
  return summarizeDraws(record, posterior, seriesOf(spec), [
    `Warped DLM: ${spec.type}, ${describeSeries(spec)}`,
  ]);
}

export function summarizeJoint(
  record: FitRecord,
  posterior: readonly Parameter[],
): JointWarpSummary {
  const { specs } = record;
  const series = specs.map((spec) => ({ name: spec.name, ...seriesOf(spec) }));
  return summarizeDraws(record, posterior, { series }, [
    `Warped DLM of ${specs.length} series: ${specs[0].type}`,
    ...specs.map((spec) => `${spec.name}: ${describeSeries(spec)}`),
  ]);
}
