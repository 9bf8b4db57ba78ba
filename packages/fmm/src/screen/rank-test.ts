import { Random } from '@undula/linalg-core';
import { observed } from '@undula/linalg-core/internal/statistics';
import { aligned } from './aligned.js';
import type { Design } from './design.js';
import { groupBy } from './group-by.js';
import { heavyTies, rankScores, scored, skewFor, withTies } from './scores.js';
import { Shuffler } from './shuffler.js';
import { tailAreas } from './tail-areas.js';
import { Templates } from './templates.js';

/** Series with the same gaps and the same ties, which share their simulations. */
export interface RankGroup {
  readonly series: readonly Float64Array[];
  readonly draws: number;
  /** The least p-value worth telling from 0. */
  readonly floor: number;
  readonly seed: number;
}

/** A text that is the same for series that can be in one {@link RankGroup}. */
export function rankKey(design: Design, series: Float64Array): string {
  const gaps = series.includes(NaN) ? Array.from(series, (value) => +Number.isNaN(value)) : [];
  return `${gaps.join('')} ${keptTies(design, series).join()}`;
}

/** The p-value of each series: how often its scores, shuffled, look at least as rhythmic. */
export function rankTest(design: Design, { series, draws, floor, seed }: RankGroup): number[] {
  const templates = new Templates(design, series[0]);
  const ties = keptTies(design, series[0]);
  const random = new Random(seed);
  const samples = series
    .map(observed)
    .map((values) => (isAdjusted(design) ? aligned(values, templates.baseline, random) : values));
  const pValues = series.map(() => 1);
  for (const [skew, members] of groupBy(samples, (values) => skewFor(values.toSorted()))) {
    const scores = withTies(rankScores(samples[0].length, skew), ties);
    const shuffler = new Shuffler(templates, scores, random);
    const statistics = members.map((i) =>
      shuffler.measureEvidence(scored(samples[i], scores, random)),
    );
    for (const [k, area] of tailAreas(shuffler, statistics, draws, floor).entries())
      pValues[members[k]] = area;
  }
  return pValues;
}

/** Taking off a trend would put tied values in the order of time, so there no ties are kept. */
function keptTies(design: Design, series: Float64Array) {
  return isAdjusted(design) ? [] : heavyTies(observed(series).sort());
}

function isAdjusted({ baseline }: Design): boolean {
  return baseline.length > 1;
}
