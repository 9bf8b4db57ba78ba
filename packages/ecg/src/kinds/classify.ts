import { sum } from '@undula/linalg-core/internal/statistics';
import { type Features, listTerms } from './features.js';
import { findEarly } from './find-early.js';
import type { BeatKind } from './kind.js';
import type { Candidate } from './shape.js';
import { WEIGHTS } from './weights.js';

/** A complex nearer than this to the normal one took the normal path, however early it is. */
const CONDUCTED = 0.15;
/** One that noise has moved further than this may be no beat at all. */
const DEFORMED = 0.3;
/** One that correlates less than this, and is several times as far as the normal ones, did not. */
const [UNLIKE, TIMES_SCATTER] = [0.9, 3];
/** The least of `before` that is on time, and of `likeP` that is the normal P. */
const [ON_TIME, LIKE_P] = [-0.05, 0.7];

/** The kind of each of a series of beats. `weights` is for validation. */
export function classify(
  beats: readonly Candidate[],
  features: readonly Features[],
  weights = WEIGHTS,
): BeatKind[] {
  const isNoise = features.map(({ isNoisy, complex }) => isNoisy && complex > DEFORMED);
  const isVentricular = features.map((own, k) => {
    if (own.isNoisy) return false;
    // A beat on time came from the atria if the normal P leads it, or if it is no broader.
    const isLed = beats[k].hasP && own.likeP > LIKE_P;
    if (own.complex < CONDUCTED || (own.before > ON_TIME && (isLed || own.breadth < 0)))
      return false;
    return sum(listTerms(own).map((term, j) => term * weights[j])) > 0;
  });
  const early = findEarly(
    beats,
    isVentricular.map((is, k) => is || isNoise[k]),
  );
  return features.map(({ complex, complexScatter, likeComplex }, k) => {
    if (isVentricular[k]) return 'ventricular';
    if (isNoise[k]) return 'other';
    if (early.has(k)) return 'supraventricular';
    return likeComplex < UNLIKE && complex > TIMES_SCATTER * complexScatter ? 'other' : 'normal';
  });
}
