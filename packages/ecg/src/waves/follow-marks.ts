import { match, type Match } from '../beats/match.js';
import { isWhole } from '../signal/gaps.js';
import { type Leads, samples } from '../signal/rate.js';
import { smooth } from '../signal/smooth.js';
import { locateComplex, mapWaves, type Mark, type Marks } from './marks.js';

/** The beats of one shape, by their median and its waves. */
export interface Model {
  readonly template: Leads;
  readonly marks: Marks;
}

const MARGIN = samples(0.016);

/** A template's QRS complex in one of its beats. Its two ends move apart from each other. */
export function followComplex(beat: Leads, { template, marks }: Model): Marks {
  const [onset, offset] = locateComplex(marks);
  const { Q, R, S } = marks;
  const peak = Math.round(R.peak);
  const findShift = (from: number, to: number) =>
    match(beat, template, [from, to], [-2, 2])?.shift ?? 0;
  const [early, middle, late] = [
    findShift(onset - MARGIN, peak),
    findShift(peak - MARGIN, peak + MARGIN),
    findShift(peak, offset + MARGIN),
  ];
  const move = stretcher({ onset, peak: R.peak, offset }, early, middle, late);
  return mapWaves({ Q, R, S }, (mark) => ({
    onset: move(mark.onset),
    peak: move(mark.peak),
    offset: move(mark.offset),
  }));
}

/**
 * A template's P or T in one beat, between two samples: up to `reach` from its place, and absent
 * unless what is found there is enough like it.
 */
export function followWave(
  beat: Leads,
  template: Leads,
  mark: Mark,
  [first, last]: readonly [number, number],
  reach: number,
  isAlike: (found: Match) => boolean,
): Mark | undefined {
  const peak = Math.round(mark.peak);
  // The next beat, or the recording's end, may hide the wave's tail.
  const [from, to] = [
    Math.max(mark.onset, Math.ceil(first)),
    Math.min(mark.offset, Math.floor(last)),
  ];
  if (peak - from < 2 || to - peak < 2) return undefined;
  const [calm, model] = [beat, template].map((leads) => leads.map((lead) => smooth(lead, 0.004)));
  const found = match(calm, model, [from, to], [-reach, reach]);
  if (!found || !isAlike(found)) return undefined;
  const near = Math.round(found.shift);
  if (!beat.some((lead) => isWhole(lead, peak + near - 2, peak + near + 2))) return undefined;
  const flank = (a: number, b: number) => {
    const own = match(calm, model, [a, b], [near - 3, near + 3]);
    return own && own.correlation > 0.9 ? own.shift : found.shift;
  };
  const [early, late] = [flank(from - MARGIN, peak + MARGIN), flank(peak - MARGIN, to + MARGIN)];
  const move = stretcher(mark, early, found.shift, late);
  const moved = {
    onset: Math.max(first, move(mark.onset)),
    peak: move(mark.peak),
    offset: Math.min(last, move(mark.offset)),
  };
  return moved.onset < moved.peak && moved.peak < moved.offset ? moved : undefined;
}

/** Shifts a wave's onset, peak and offset each by its own amount, and what lies between in proportion. It keeps their order. */
function stretcher({ onset, peak, offset }: Mark, early: number, middle: number, late: number) {
  const before = Math.max(0.5, 1 + (middle - early) / (peak - onset));
  const after = Math.max(0.5, 1 + (late - middle) / (offset - peak));
  return (at: number) => peak + middle + (at - peak) * (at < peak ? before : after);
}
