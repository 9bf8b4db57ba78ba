import { range } from '@undula/linalg-core/internal/arrays';
import { mean } from '@undula/linalg-core/internal/statistics';
import { measureBreadth } from '../beats/breadth.js';
import { median } from '../signal/quantile.js';
import { blendShapes, type Candidate, compare, PARTS } from './shape.js';
import { compareIntervals } from './timing.js';

/** How many beats are tried as the normal one, and at most how many each is tried on. */
const [FOUNDERS, SAMPLE] = [16, 120];
/** Two complexes within this distance have one shape. */
const ALIKE = 0.35;
/** The normal shape is at least this share as common as the commonest. */
const RAREST = 0.25;
/** So many like beats in a row are a rhythm of their own. */
const SUSTAINED = 8;

/** Up to `count` numbers below `length`, by steps of the golden ratio, which no pattern of beats keeps time with. */
const spread = (length: number, count: number): number[] =>
  length <= count
    ? range(length)
    : range(count).map((j) => Math.floor(((j * 0.618034) % 1) * length));

/**
 * The numbers of the beats that are surely normal, for each form that they take. The first form
 * need not be the commonest shape: it is also narrow, on time and led by a P.
 */
export function findNormal(beats: readonly Candidate[]): number[][] {
  const breadths = beats.map(({ shape }) => measureBreadth(shape, PARTS.complex));
  const lateness = compareIntervals(beats.map(({ interval }) => interval));
  const isAlike = (a: number, b: number) =>
    a === b || compare(beats[a].shape, beats[b].shape, PARTS.complex).distance < ALIKE;
  const describe = (group: readonly number[]) => ({
    breadth: median(group.map((k) => breadths[k])),
    interval: median(group.map((k) => beats[k].interval)),
    withP: mean(group.map((k) => Number(beats[k].hasP))),
  });

  const sample = spread(beats.length, SAMPLE);
  const founders = spread(sample.length, FOUNDERS).map((j) => {
    const kin = sample.filter((k) => isAlike(k, sample[j]));
    const { breadth, withP } = describe(kin);
    // A shape is worth one that is e times as common if it has a P, is a quarter narrower, or comes a fifth later.
    const late = Math.min(0.05, median(kin.map((k) => lateness[k])));
    const score = Math.log(kin.length) + withP - 3.5 * Math.log(breadth) + 5 * late;
    return { kin, score: Number.isNaN(score) ? -Infinity : score };
  });
  const most = Math.max(...founders.map(({ kin }) => kin.length));
  let { kin } = founders
    .filter((one) => one.kin.length >= Math.max(RAREST * most, Math.min(2, most)))
    .reduce((best, one) => (one.score > best.score ? one : best));
  // A founder may lie at the edge of its kin, so their median takes its place, twice.
  for (const tried of [sample, range(beats.length)]) {
    const template = blendShapes(spread(kin.length, SAMPLE).map((j) => beats[kin[j]].shape));
    const found = tried.filter(
      (k) => compare(beats[k].shape, template, PARTS.complex).distance < ALIKE,
    );
    if (found.length > 0) kin = found;
  }
  const [normal, forms] = [new Set(kin), [kin]];

  // The normal shape changes with posture and with conduction. A ventricular run is at least two of: wider, faster, without P.
  const usual = describe(kin);
  for (let from = 0, to = 1; from < beats.length; from = to++) {
    while (to < beats.length && isAlike(to, from)) to++;
    const run = range(to - from).map((k) => from + k);
    if (run.length < SUSTAINED || run.filter((k) => !normal.has(k)).length < SUSTAINED / 2)
      continue;
    const { breadth, interval, withP } = describe(run);
    const [isNarrow, isCalm] = [breadth < 1.15 * usual.breadth, interval > 0.85 * usual.interval];
    if (Number(isNarrow) + Number(isCalm) + Number(withP > 0.5) >= 2) forms.push(run);
  }
  return forms;
}
