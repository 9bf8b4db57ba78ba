import { range } from '@undula/linalg-core/internal/arrays';
import { extent } from '@undula/linalg-core/internal/statistics';
import { vertex } from '../beats/match.js';
import { ANCHOR } from '../beats/template.js';
import { median } from '../signal/quantile.js';
import { type Leads, samples } from '../signal/rate.js';
import { slopeOf } from '../signal/smooth.js';
import { mainAxis } from './main-axis.js';
import type { Marks } from './marks.js';

/** The furthest that a complex reaches on either side of its anchor. */
const [BEFORE, AFTER] = [samples(0.13), samples(0.18)];
/** The trace stands still at each of its turns, but for less time than this. */
const PAUSE = samples(0.016);
/**
 * The complex lasts while the trace moves by this share of its range a sample. Its first and last
 * waves then fade to the second share, for at most `FADE`. The top speed is a worse yardstick: a
 * wide complex would go on too long, and a sharp one end too soon.
 */
const [MOVING, FAINT, FADE] = [0.012, 0.006, samples(0.008)];
/** A slow wave may rest for this long, at more than this share of the range from the baseline. */
const [PLATEAU, AWAY] = [samples(0.06), 0.1];
/** A Q or an S is at least this share of R. */
const SMALLEST = 0.03;
/** Of several leads, only some may show one. It then lies this share of R off their main axis. */
const ASIDE = 0.1;
/** Of two deflections that are nearly equal, the first is R, so that breathing does not swap them. */
const NEARLY = 0.7;

/** The QRS complex of gapless leads: its main deflection R, and those of the other sign before and after it. */
export function findComplex(leads: Leads): Marks {
  const [onset, offset] = findEnds(leads);
  const axis = mainAxis(leads, onset, offset);
  const heights = axis.map((value) => value - axis[onset]);
  const furthest = (sign: number, from: number, to: number) => {
    let best = from;
    for (let i = from; i <= to; i++) if (sign * heights[i] > sign * heights[best]) best = i;
    return best;
  };
  const [first, second] = [1, -1]
    .map((sign) => furthest(sign, onset + 1, offset - 1))
    .sort((a, b) => a - b);
  const r = Math.abs(heights[first]) > NEARLY * Math.abs(heights[second]) ? first : second;
  const sign = heights[r] < 0 ? -1 : 1;
  const peakAt = (i: number) => i + vertex(heights[i - 1], heights[i], heights[i + 1]);

  /** The opposite deflection between R and an end, and where the trace crosses over to it. */
  const beside = (end: number) => {
    const i = furthest(-sign, Math.min(r, end), Math.max(r, end));
    const rest = Math.min(0, sign * heights[end]);
    if (!(rest - sign * heights[i] > SMALLEST * sign * heights[r])) return undefined;
    const step = Math.sign(end - r);
    let k = r;
    while (sign * heights[k + step] > 0) k += step;
    return { peak: peakAt(i), border: k + (step * heights[k]) / (heights[k] - heights[k + step]) };
  };
  const aside = heights.map((height, i) =>
    Math.sqrt(
      Math.max(0, leads.reduce((sum, lead) => sum + (lead[i] - lead[onset]) ** 2, 0) - height ** 2),
    ),
  );
  /** Failing that, where the leads lie furthest off their main axis, once that outweighs R. */
  const offAxis = (end: number) => {
    const step = Math.sign(end - r);
    let peak: number | undefined;
    for (let i = r + 2 * step; step * (end - i) > 1; i += step) {
      const counts = aside[i] > Math.max(2 * sign * heights[i], ASIDE * sign * heights[r]);
      if (counts && (peak === undefined || aside[i] > aside[peak])) peak = i;
    }
    return peak === undefined ? undefined : { peak, border: peak - step };
  };
  const [q, s] = [onset, offset].map((end) => beside(end) ?? offAxis(end));
  return {
    Q: q && { onset, peak: q.peak, offset: q.border },
    R: { onset: q?.border ?? onset, peak: peakAt(r), offset: s?.border ?? offset },
    S: s && { onset: s.border, peak: s.peak, offset },
  };
}

function findEnds(leads: Leads): [number, number] {
  const slopes = leads.map(slopeOf);
  const speed = slopes[0].map((_, i) =>
    Math.sqrt(slopes.reduce((sum, slope) => sum + slope[i] ** 2, 0)),
  );
  const top = extent(speed.subarray(ANCHOR - samples(0.06), ANCHOR + samples(0.06)))[1];
  const background = median(speed.subarray(ANCHOR - samples(0.25), ANCHOR + samples(0.35)));
  const size = Math.hypot(
    ...leads.map((lead) => {
      const [low, high] = extent(lead.subarray(ANCHOR - samples(0.08), ANCHOR + samples(0.08)));
      return high - low;
    }),
  );
  const least = Math.min(0.3 * top, Math.max(MOVING * size, 2 * background));
  const faint = Math.min(least, Math.max(FAINT * size, background));
  /** The last sample that moves, from this one on. */
  const walk = (step: number, from: number) => {
    let last = from;
    for (let i = from; i > ANCHOR - BEFORE && i < ANCHOR + AFTER; i += step) {
      if (Math.abs(i - last) > PAUSE) break;
      if (speed[i] > least) last = i;
    }
    return last;
  };
  const [first, last] = [-1, 1].map((step) => {
    // A broad complex may rest for longer at its summit, so the walk starts beyond its steep parts.
    let steep = 1;
    for (let k = 1; k < samples(0.08); k++) if (speed[ANCHOR + step * k] > 0.35 * top) steep = k;
    return walk(step, ANCHOR + step * steep);
  });

  // A trace that rests far from the baseline, and soon hurries back, was still in a wide R or S.
  const away = (i: number) => Math.hypot(...leads.map((lead) => lead[i] - lead[first - 1]));
  const next = range(PLATEAU).find((k) => speed[last + 1 + k] > least);
  const later = next === undefined ? last : walk(1, last + 1 + next);
  const returns = away(last + 1) > Math.max(AWAY * size, 2 * away(later + 1));

  const fade = (step: number, from: number) => {
    let k = 1;
    while (k <= FADE && speed[from + step * k] > faint) k++;
    return from + step * k;
  };
  return [fade(-1, first), fade(1, returns && later < ANCHOR + AFTER ? later : last)];
}
