import { UndulaError } from '@undula/linalg-core';
import { toSeries } from '@undula/linalg-core/internal/checks';
import { mean, meanObserved, observed, sum } from '@undula/linalg-core/internal/statistics';
import { toCount } from '../counts/library-sizes.js';
import { type Expression, TOO_FEW_READS } from '../counts/read-counts.js';
import { shareVariances, type Variance } from '../counts/share-variances.js';
import { type FirstFit, weighCounts } from '../counts/weigh-counts.js';
import { whereObserved } from '../screen/design.js';
import { findOutlier } from '../screen/outliers.js';
import { buildProfiles, type Profile } from '../studies/contrasts.js';
import { estimateRhythm } from '../studies/estimate.js';
import type { Design } from '../studies/harmonic-design.js';
import { checkVaries, pick } from '../studies/observations.js';
import { rhythmPValue } from '../studies/rhythm.js';
import { type GroupDesign, weighDesign } from './group-designs.js';

/** One series, fitted in each group. */
export interface GeneFit {
  readonly profiles: () => Profile[];
  /** The degrees of freedom of the variance that its groups share, if they share one. */
  readonly sharedDegrees?: number;
  /** The position of its one outlier. */
  readonly outlier: number | undefined;
}

/** One series in one group. */
interface Part extends FirstFit {
  readonly design: Design;
}

/** Below this mean count, with its half a read, a group's logarithms only follow the depths. */
const FEWEST_READS = 1.5;

/** Each series' fit, or why it has none. */
export function fitGenes(
  { values, weak, librarySizes }: Expression,
  groups: readonly GroupDesign[],
  length: number,
): (GeneFit | string)[] {
  const sizes = librarySizes && groups.map(({ rows }) => rows.map((row) => librarySizes[row]));
  const read = values.map((given, i) => {
    if (weak.has(i)) return `It ${TOO_FEW_READS}`;
    try {
      const y = toSeries('values', given);
      if (y.length !== length) return `It has ${y.length} values, and not ${length}.`;
      return groups.map((group, g) => readPart(group, y, sizes?.[g]));
    } catch (error) {
      if (!(error instanceof UndulaError)) throw error;
      return error.message;
    }
  });
  const genes = read.filter((parts) => typeof parts !== 'string');
  const locate = (residuals: readonly Float64Array[]) => {
    const all = new Float64Array(length);
    for (const [g, { rows }] of groups.entries())
      for (const [j, row] of rows.entries()) all[row] = residuals[g][j];
    return findOutlier(all, observed(all));
  };
  const fits = sizes ? fitCounts(genes, sizes, locate) : genes.map((own) => fitPlain(own, locate));
  let next = 0;
  return read.map((parts) => (typeof parts === 'string' ? parts : fits[next++]));
}

function readPart(group: GroupDesign, y: Float64Array, sizes?: readonly number[]): Part {
  const values = pick(y, group.rows);
  const design = group.designFor(values);
  if (sizes && meanObserved(values.map((value, j) => toCount(value, sizes[j]))) < FEWEST_READS)
    throw new UndulaError('INVALID_DATA', `${group.owner} ${TOO_FEW_READS}`);
  checkVaries(group.owner, observed(values));
  return { values, ...group.fitFirst(values), underNull: () => group.fitCommon(y), design };
}

/** The position of the outlier among each group's residuals. */
type Locate = (residuals: readonly Float64Array[]) => number | undefined;

/** Each group keeps its own variance. */
function fitPlain(parts: readonly Part[], locate: Locate): GeneFit {
  return {
    profiles: () =>
      buildProfiles(
        parts.map(({ design, values }) => estimateRhythm(design, observed(values)).estimate),
      ),
    outlier: locate(parts.map(({ residuals }) => residuals)),
  };
}

/** Each group has its own dispersion in the weights. Beyond them, a gene has one variance. */
function fitCounts(
  genes: readonly (readonly Part[])[],
  sizes: readonly (readonly number[])[],
  locate: Locate,
): GeneFit[] {
  const weightings = sizes.map((own, g) =>
    weighCounts(
      genes.map((parts) => parts[g]),
      own,
    ),
  );
  const fits = genes.map((parts, i) =>
    parts.map((part, g) => fitWeighted(part, weightings[g][i].weights)),
  );
  const pooled = fits.map((own) => {
    const degrees = sum(own.map(({ estimate }) => estimate.degrees));
    const squares = sum(own.map(({ estimate, noise }) => estimate.degrees * noise));
    return { noise: squares / degrees, degrees };
  });
  const abundances = genes.map((parts) => mean(parts.map(({ values }) => meanObserved(values))));
  return shareVariances(pooled, abundances).map((variance, i) => ({
    profiles: () => profilesUnder(variance, fits[i]),
    sharedDegrees: variance.degrees,
    outlier: locate(weightings.map((own) => own[i].scores)),
  }));
}

function fitWeighted({ values, design }: Part, all: Float64Array) {
  const weights = whereObserved(values, all);
  const weighted = weighDesign(design, weights);
  const y = observed(values).map((value, j) => value * weights[j]);
  const { estimate, noise } = estimateRhythm(weighted, y);
  const unscaled = estimate.covariance.map((row, i) =>
    row.map((_, j) => weighted.regression.covariance(i, j)),
  );
  return { estimate, noise, unscaled };
}

/**
 * The groups' rhythms, given one variance. Welch's tests take the groups' variances as independent,
 * so each gets a share of the degrees of freedom. For two like groups that gives the F test.
 */
function profilesUnder(
  shared: Variance,
  fits: readonly ReturnType<typeof fitWeighted>[],
): Profile[] {
  const estimates = fits.map(({ estimate, noise, unscaled }) => ({
    ...estimate,
    covariance: estimate.covariance.map((row, i) =>
      row.map((entry, j) => entry + (shared.noise - noise) * unscaled[i][j]),
    ),
    degrees: shared.degrees / fits.length,
  }));
  return buildProfiles(estimates).map((profile, g) => {
    const pValue = rhythmPValue({ ...estimates[g], degrees: shared.degrees });
    return { ...profile, pValue, peakPValue: pValue };
  });
}
