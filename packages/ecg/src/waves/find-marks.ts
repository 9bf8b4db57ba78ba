import { ANCHOR, CUT_LENGTH, NEIGHBOUR } from '../beats/template.js';
import { match, type Match } from '../beats/match.js';
import { bridge } from '../signal/gaps.js';
import { type Leads, RATE, samples } from '../signal/rate.js';
import { findBump } from './find-bump.js';
import { findComplex } from './find-complex.js';
import { locateComplex, type Mark, type Marks } from './marks.js';

/** A wave that stands out by less than this share of R is too flat to be placed. Every beat has a T, so it needs less. */
const FLAT = { P: 0.015, T: 0.005 };

/** The samples from the previous beat and to the next, and those of the prevailing rhythm. */
export interface Rhythm {
  readonly before: number;
  readonly after: number;
  readonly usual: number;
}

/** The leads that have this beat, with their gaps filled. */
export const gapless = (leads: Leads): Leads =>
  leads.filter((lead) => !Number.isNaN(lead[ANCHOR])).map((lead) => bridge(lead.slice()));

/**
 * Whether the same wave came just before, with the ventricles at rest: atria that beat 200 to 375
 * times a minute. A T or a U may look like P, so what lies between the waves must repeat too.
 */
function isFlutter(leads: Leads, P: Mark, previousEnd: number, complex: number): boolean {
  const isTwin = (found: Match | undefined, correlation: number): found is Match =>
    found !== undefined && found.correlation > correlation && found.gain > 0.5 && found.gain < 2;
  const furthest = Math.max(-samples(0.3), Math.round(previousEnd - P.peak));
  const twin = match(leads, leads, [P.onset, P.offset], [furthest, -samples(0.16)]);
  if (!isTwin(twin, 0.9)) return false;
  const shift = Math.round(twin.shift);
  const end = Math.min(complex, Math.round(P.peak - shift / 2));
  return isTwin(match(leads, leads, [end + shift, end], [shift, shift]), 0.8);
}

/** The waves of a template. Its P is only a candidate: one beat cannot tell it from fibrillation. */
export function findMarks(template: Leads, { before, after, usual }: Rhythm): Marks {
  const leads = gapless(template);
  const complex = findComplex(leads);
  const [onset, offset] = locateComplex(complex);
  const height = Math.hypot(...leads.map((lead) => lead[Math.round(complex.R.peak)]));
  const known = (i: number) => template.some((lead) => !Number.isNaN(lead[i]));
  let [first, last] = [onset, offset];
  while (first > 0 && known(first - 1)) first--;
  while (last < CUT_LENGTH - 1 && known(last + 1)) last++;

  // Repolarization shortens with the root of the interval (Bazett), and peaks before the next P.
  const soonest = samples(0.2 * Math.sqrt(Math.min(before, usual) / RATE));
  const latest = Math.min(samples(0.5 * Math.sqrt(usual / RATE)), 0.65 * Math.max(after, usual));
  const likeliest =
    samples(0.29 * Math.sqrt(usual / RATE)) + Math.max(0, offset - onset - samples(0.12));
  const T = findBump(leads, {
    // This settles a near tie between a low T and the U wave after it.
    prior: (peak) => 1 / (1 + ((peak - ANCHOR - likeliest) / samples(0.1)) ** 2),
    span: [offset + 2, Math.min(last, ANCHOR + after - NEIGHBOUR)],
    peaks: [
      Math.max(offset + samples(0.05), ANCHOR + soonest),
      ANCHOR + latest + Math.max(0, offset - onset - samples(0.12)),
    ],
    reach: samples(0.13),
    smoothing: 0.012,
  });
  const previousEnd = Math.round((T?.offset ?? ANCHOR + latest) - before);
  const earliest = Math.min(onset - samples(0.16), Math.max(previousEnd, onset - samples(0.4)));
  const P = findBump(leads, {
    span: [Math.max(first, earliest), onset - 1],
    peaks: [onset - samples(0.34), onset - samples(0.045)],
    reach: samples(0.07),
    smoothing: 0.008,
  });
  return {
    ...complex,
    P: P && P.size > FLAT.P * height && !isFlutter(leads, P, previousEnd, onset) ? P : undefined,
    T: T && T.size > FLAT.T * height ? T : undefined,
  };
}
