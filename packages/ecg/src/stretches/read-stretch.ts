import { extent } from '@undula/linalg-core/internal/statistics';
import { dropArtefacts } from '../beats/drop-artefacts.js';
import { findFamilies } from '../beats/families.js';
import { findBeats } from '../beats/find-beats.js';
import { qrsEnergy } from '../beats/qrs-energy.js';
import { ANCHOR, cutBeat } from '../beats/template.js';
import { packShape } from '../kinds/shape.js';
import { cleanLead } from '../signal/clean-lead.js';
import { listGaps, isWhole } from '../signal/gaps.js';
import { type Leads, RATE } from '../signal/rate.js';
import { cutCycle } from '../waves/cut-cycle.js';
import { type FittedBeat, fitWaves } from '../waves/fit-waves.js';
import { isHeartbeat } from './is-heartbeat.js';
import { markBeats } from './mark-beats.js';
import type { Stretch } from './split.js';

/**
 * Why a beat's measures should not be trusted.
 *
 * - `poor fit`: its waves explain less than 80% of its variance.
 * - `unusual shape`: its QRS complex is unlike the normal one around it: its kind is `ventricular` or `other`.
 * - `incomplete`: a gap, or an end of the recording, hides a part of it.
 */
export type BeatFlag = 'poor fit' | 'unusual shape' | 'incomplete';

/** A part of the recording in which no beat could be looked for. */
export interface UnreadSpan {
  /** Its start, in seconds. */
  readonly from: number;
  /** Its end, in seconds. */
  readonly to: number;
  /** Whether its values are missing, or nothing in them stands out as a heartbeat. */
  readonly reason: 'gap' | 'noise';
}

export interface FlaggedBeat extends FittedBeat {
  readonly flags: readonly BeatFlag[];
}

/** A beat with its trace, which is kept until its kind is known. */
export interface ShapedBeat extends FlaggedBeat {
  readonly shape: Float32Array;
}

/** What a stretch holds. It is plain data, which can cross between threads. */
export interface Reading {
  readonly beats: readonly ShapedBeat[];
  readonly unread: readonly UnreadSpan[];
  /** The median of its usual beats, with R at the anchor; each lead's weight; and the usual seconds between beats. */
  readonly usual?: {
    readonly template: Leads;
    readonly weights: readonly number[];
    readonly interval: number;
  };
}

const POOR_R2 = 0.8;

/** A beat this many seconds beyond the stretch is given too, lest both neighbours leave it to the other. */
export const SLACK = 0.08;

export function readStretch({ leads: raw, sampleRate, origin, own }: Stretch): Reading {
  const cleaned = raw.map((lead) => cleanLead(lead, sampleRate));
  const { energy, weights } = qrsEnergy(cleaned);
  const found = findBeats(energy);
  const leads = weigh(cleaned, weights);
  const peaks = findFamilies(leads, found.anchors);
  const { anchors, families, noise } = dropArtefacts(leads, energy, peaks);
  const spans = (runs: readonly (readonly [number, number])[], reason: UnreadSpan['reason']) =>
    runs
      .map(([from, to]) => ({
        from: Math.max(own[0], origin + from / RATE),
        to: Math.min(own[1], origin + to / RATE),
        reason,
      }))
      .filter(({ from, to }) => to > from);
  const gaps = spans(
    listGaps(cleaned[0].map((_, i) => (cleaned.every((lead) => Number.isNaN(lead[i])) ? NaN : 0))),
    'gap',
  );
  const nothing = { beats: [], unread: [...gaps, ...spans([[0, Infinity]], 'noise')] };
  if (anchors.length < 2) return nothing;

  const { beats, models } = markBeats(leads, { anchors, families });
  const inverses = weights.map((weight) => 1 / weight);
  const fitted = beats.flatMap(({ cut, marks, rhythm, family }, k) => {
    const start = anchors[k] - ANCHOR;
    const time = origin + (start + marks.R.peak) / RATE;
    if (time < own[0] - SLACK || time > own[1] + SLACK) return [];
    if (!cut.some((lead) => isWhole(lead, marks.R.peak - 2, marks.R.peak + 2))) return [];
    const unweighed = weigh(cut, inverses);
    const fit = fitWaves(unweighed, marks, cutCycle(marks, rhythm), origin + start / RATE);
    // What a gap hides has no mark, so the usual beat says how far this one should reach.
    const [from, to] = extent(
      [marks, models[0].marks].flatMap((own) => cutCycle(own, { ...rhythm, before: 0, after: 0 })),
    );
    const flags: BeatFlag[] = [];
    if (!(fit.R2 >= POOR_R2)) flags.push('poor fit');
    if (family > 0) flags.push('unusual shape');
    if (!leads.some((lead) => isWhole(lead, start + from, start + to))) flags.push('incomplete');
    return { k, beat: { ...fit, flags, shape: packShape(unweighed) } };
  });
  const { template, marks } = models[0];
  // The usual family need not be the largest, whose beats count too.
  const sound = fitted.filter(
    ({ k, beat }) =>
      !beat.flags.includes('poor fit') && (beats[k].family === 0 || families[0].includes(k)),
  );
  if (!isHeartbeat(peaks, marks, sound.length / fitted.length)) return nothing;
  return {
    beats: fitted.map(({ beat }) => beat),
    unread: [...gaps, ...spans([...found.noise, ...noise], 'noise')],
    usual: {
      template: weigh(cutBeat(template, Math.round(marks.R.peak)), inverses),
      weights,
      interval: beats[0].rhythm.usual / RATE,
    },
  };
}

/** Each lead times its weight. A lead without one is all gap. */
export function weigh(leads: Leads, weights: readonly number[]): Leads {
  return leads.map((lead, c) => {
    const weighed = new Float64Array(lead.length);
    for (let i = 0; i < lead.length; i++) weighed[i] = lead[i] * (weights[c] || NaN);
    return weighed;
  });
}
