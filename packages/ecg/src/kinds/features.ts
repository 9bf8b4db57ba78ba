import { range } from '@undula/linalg-core/internal/arrays';
import { measureBreadth } from '../beats/breadth.js';
import { BURST, measureHiss } from '../signal/hiss.js';
import { median } from '../signal/quantile.js';
import { findNormal } from './find-normal.js';
import { blendShapes, type Candidate, compare, measureSize, PARTS } from './shape.js';
import { compareIntervals, near } from './timing.js';

/** A template is the median of about this many normal beats in a row. */
const GROUP = 10;
/** Distances well below this are all as good as none. */
const SAME = 0.05;
/** Hiss deforms a complex if it is this share of the norm of its difference from the template. */
const DEFORMING = 0.004;

/** How a beat differs from the normal ones around it. None depends on the lead's unit or polarity. */
export interface Features {
  /** The distance of its complex from theirs. */
  readonly complex: number;
  /** The same, with the start of T. */
  readonly whole: number;
  /** The median of these two among the normal beats, which noise raises. */
  readonly complexScatter: number;
  readonly wholeScatter: number;
  /** The logarithm of its breadth over theirs. */
  readonly breadth: number;
  /** The logarithms of the intervals before and after it, over the mean interval. */
  readonly before: number;
  readonly after: number;
  /** The correlations with theirs of its complex, and of the part where P lies. */
  readonly likeComplex: number;
  readonly likeP: number;
  /** Whether it lies in a burst of noise that is strong enough to explain its distance. */
  readonly isNoisy: boolean;
}

/** Measures each beat against the best of the three nearest templates of normal beats. */
export function measureFeatures(beats: readonly Candidate[]): Features[] {
  const groups = findNormal(beats)
    .flatMap((form) => {
      const count = Math.max(1, Math.round(form.length / GROUP));
      const border = (g: number) => Math.floor((g * form.length) / count);
      return range(count).map((g) => form.slice(border(g), border(g + 1)));
    })
    .sort((a, b) => a[0] - b[0])
    .map((members) => {
      const template = blendShapes(members.map((k) => beats[k].shape));
      return { members, template, breadth: measureBreadth(template, PARTS.complex) };
    });
  const lateness = compareIntervals(beats.map(({ interval }) => interval));
  const hisses = beats.map(({ shape }) => measureHiss(shape));
  const usualHiss = median(hisses);
  let g = 0;
  const measured = beats.map(({ shape }, k) => {
    while (groups[g + 1]?.members[0] <= k) g++;
    const { template, breadth, distance, correlation, shift } = near(groups, g, 1)
      .map((group) => ({ ...group, ...compare(shape, group.template, PARTS.complex) }))
      .reduce((best, one) => (one.distance < (best.distance || Infinity) ? one : best));
    const size = measureSize(template, PARTS.complex);
    const own = {
      isNoisy: hisses[k] > Math.max(BURST * usualHiss, DEFORMING * distance * size),
      complex: distance || 0,
      whole: compare(shape, template, PARTS.whole, shift).distance || distance || 0,
      breadth: Math.log(measureBreadth(shape, PARTS.complex) / breadth) || 0,
      before: lateness[k],
      after: lateness[k + 1] ?? 0,
      likeComplex: correlation || 0,
      likeP: compare(shape, template, PARTS.P, shift).correlation || 0,
    };
    return { own, group: g };
  });
  const scatters = groups.map((_, j) => {
    const around = near(groups, j, 1).flatMap(({ members }) => members.map((k) => measured[k].own));
    return {
      complexScatter: median(around.map(({ complex }) => complex)),
      wholeScatter: median(around.map(({ whole }) => whole)),
    };
  });
  return measured.map(({ own, group }) => ({ ...own, ...scatters[group] }));
}

const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));

/** The terms of the logistic regression for ventricular beats. The bounds keep any one from deciding alone. */
export function listTerms(features: Features): number[] {
  const { complex, whole, complexScatter, wholeScatter, breadth, before, after } = features;
  return [
    1,
    ...[complex, whole, complexScatter, wholeScatter].map((distance) => Math.log(SAME + distance)),
    clamp(breadth, -0.5, 0.5),
    clamp(before, -0.4, 0.1),
    clamp(after, -0.3, 0.3),
  ];
}
