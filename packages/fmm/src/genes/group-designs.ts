import { type Notice, UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { warning } from '@undula/linalg-core/internal/notices';
import { mean, observed, sum } from '@undula/linalg-core/internal/statistics';
import type { Remainder } from '../counts/weigh-counts.js';
import { Regression } from '../model/least-squares.js';
import { firstFitter, withCosine } from '../screen/first-fit.js';
import { confounded } from '../screen/notices.js';
import type { Group } from '../studies/groups.js';
import { type Design, harmonicDesign, type Harmonics } from '../studies/harmonic-design.js';
import { pick, presentRows, type Schedule } from '../studies/observations.js';

/** How one group's samples are fitted. */
export interface GroupDesign extends Group {
  /** The design of a series without gaps. */
  readonly complete: Design;
  /** The design of the values that are there. */
  readonly designFor: (values: Float64Array) => Design;
  /** Fits a cosine and the covariates to the group's values. */
  readonly fitFirst: (values: Float64Array) => Remainder;
  /** This group's part of a fit of one cosine to all groups. It takes the whole series. */
  readonly fitCommon: (series: Float64Array) => Remainder;
}

/** Each group's design, and reasons to doubt the covariates. The baseline's first column is 1. */
export function designGroups(
  groups: readonly Group[],
  { times, angles, period }: Schedule,
  baseline: readonly Float64Array[],
  harmonics: Harmonics,
): { designs: GroupDesign[]; doubts: Notice[] } {
  const all = listCovariates(baseline, range(times.length)).length;
  const areNested = groups.some(({ rows }) => listCovariates(baseline, rows).length < all);
  // Mesors are at the covariates' overall means, unless a group cannot be carried there.
  const covariatesAt = (rows: readonly number[]) =>
    listCovariates(baseline, rows).map((column) => {
      const centre = areNested ? mean(column) : 0;
      return column.map((value) => value - centre);
    });
  const ownBaselines = groups.flatMap(({ rows }) =>
    baseline.map((column) => column.map((value, row) => (rows.includes(row) ? value : 0))),
  );
  const fitAll = firstFitter(withCosine(ownBaselines, angles));
  const designs = groups.map((group): GroupDesign => {
    const build = (rows: readonly number[]) =>
      designRhythm(group.owner, pick(angles, rows), harmonics, covariatesAt(rows));
    const complete = build(group.rows);
    const own = baseline.map((column) => pick(column, group.rows));
    return {
      ...group,
      complete,
      designFor: (values) =>
        values.includes(NaN) ? build(presentRows(values).map((j) => group.rows[j])) : complete,
      fitFirst: firstFitter(withCosine(own, pick(angles, group.rows))),
      fitCommon: (series) => {
        const fit = fitAll(series);
        const shares = pick(fit.shares, group.rows);
        return {
          residuals: pick(fit.residuals, group.rows),
          shares,
          degrees: sum(observed(shares)),
        };
      },
    };
  });
  const imitation = groups
    .map(({ rows }) =>
      confounded({
        times: pick(times, rows),
        periods: [period],
        baseline: baseline.map((column) => pick(column, rows)),
      }),
    )
    .find(Boolean);
  const nesting =
    areNested &&
    warning(
      'CONFOUNDED_GROUPS',
      'Some values of the covariates, such as a batch, are missing from a group, so a difference in mesor may be their effect. The tests of the rhythms allow for them.',
    );
  return { designs, doubts: [imitation, nesting].flatMap((doubt) => (doubt ? [doubt] : [])) };
}

/** The covariates at these rows, without those that the others determine there. */
function listCovariates(baseline: readonly Float64Array[], rows: readonly number[]) {
  const columns = baseline.map((column) => pick(column, rows));
  return new Regression(rows.length, columns).columns.slice(1);
}

/** A batch of whole times can pass for the higher harmonics, which `auto` then does without. */
function designRhythm(
  owner: string,
  angles: Float64Array,
  harmonics: Harmonics,
  covariates: readonly Float64Array[],
): Design {
  const adjustments = covariates.map((column) => ({ name: 'covariates', column, scale: 1 }));
  try {
    return harmonicDesign(owner, angles, harmonics, 1, adjustments);
  } catch (error) {
    if (!(error instanceof UndulaError) || error.code !== 'INVALID_MODEL') throw error;
    if (harmonics === 'auto') return designRhythm(owner, angles, 1, covariates);
    throw new UndulaError(
      'INVALID_MODEL',
      `${owner} has covariates that follow from the times, so their effects cannot be told from a rhythm. Leave them out.`,
    );
  }
}

/** The design whose rows are multiplied by these weights. */
export function weighDesign(design: Design, weights: Float64Array): Design {
  const weigh = (column: Float64Array) => column.map((value, j) => value * weights[j]);
  const regression = new Regression(weights.length, design.regression.columns.map(weigh));
  const leaks = design.leaks.map((leak) => ({
    ...leak,
    misfits: leak.misfits.map((misfit) => regression.project(weigh(misfit)).residuals),
  }));
  return { ...design, regression, leaks };
}
