import { detrended, match, type Match } from '../beats/match.js';
import { ANCHOR, buildTemplate } from '../beats/template.js';
import { bridge } from '../signal/gaps.js';
import { type Leads, samples } from '../signal/rate.js';
import { smooth } from '../signal/smooth.js';

/** A shape has its beat's anchor at this index. */
export const CENTRE = samples(0.32);
const LENGTH = CENTRE + samples(0.36) + 1;
const KEPT = (LENGTH + 1) / 2;

/** A cut beat from before its P to its T. A day has many, so only every other sample is kept. */
export function packShape(cut: Leads): Float32Array {
  const packed = new Float32Array(cut.length * KEPT);
  for (const [c, lead] of cut.entries()) {
    const calm = smooth(lead.subarray(ANCHOR - CENTRE, ANCHOR - CENTRE + LENGTH), 0.004);
    for (let i = 0; i < KEPT; i++) packed[c * KEPT + i] = calm[2 * i];
  }
  return packed;
}

/** Each lead of a packed shape at the common rate, times its weight. Its gaps are filled, unless one hides the anchor. */
export function unpackShape(packed: Float32Array, weights: readonly number[]): Leads {
  return weights.map((weight, c) => {
    const lead = new Float64Array(LENGTH);
    for (let i = 0; i < LENGTH; i++)
      lead[i] = (weight * (packed[c * KEPT + (i >> 1)] + packed[c * KEPT + ((i + 1) >> 1)])) / 2;
    return Number.isNaN(lead[CENTRE]) ? lead : bridge(lead);
  });
}

/** The parts of a shape: where P lies, the complex, and the complex with the start of T. */
export const PARTS = {
  P: [CENTRE - samples(0.27), CENTRE - samples(0.06)],
  complex: [CENTRE - samples(0.1), CENTRE + samples(0.1)],
  whole: [CENTRE - samples(0.1), CENTRE + samples(0.3)],
} as const;

const REACH = samples(0.04);

/** A beat, as far as its kind depends on it. */
export interface Candidate {
  readonly shape: Leads;
  /** The seconds since the previous beat, or NaN. */
  readonly interval: number;
  readonly hasP: boolean;
}

/** How a part of a shape differs from that of a template. */
export interface Difference extends Match {
  /** The norm of their difference, over the geometric mean of their norms. */
  readonly distance: number;
}

/** Compares a part, at the shift where it fits best unless one is given. What a gap hides is all NaN. */
export function compare(
  shape: Leads,
  template: Leads,
  part: readonly [number, number],
  shift?: number,
): Difference {
  const at = Math.round(shift ?? 0);
  const found = match(shape, template, part, shift === undefined ? [-REACH, REACH] : [at, at]);
  if (!found) return { shift: 0, correlation: NaN, gain: NaN, distance: NaN };
  const ratio = found.gain / found.correlation;
  const distance = Math.sqrt(Math.max(0, ratio + 1 / ratio - 2 * found.correlation));
  return { ...found, distance };
}

/** The norm of a part over all leads, without its level and tilt. */
export const measureSize = (shape: Leads, [from, to]: readonly [number, number]): number =>
  Math.hypot(...shape.map((lead) => Math.hypot(...detrended(lead, from, to)) || 0));

/** The median of shapes. */
export const blendShapes = (shapes: readonly Leads[]): Leads => buildTemplate(shapes, CENTRE);
