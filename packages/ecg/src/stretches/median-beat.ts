import { buildTemplate } from '../beats/template.js';
import { bridge } from '../signal/gaps.js';
import { median } from '../signal/quantile.js';
import { type Leads, RATE, samples } from '../signal/rate.js';
import { cutCycle } from '../waves/cut-cycle.js';
import { findMarks } from '../waves/find-marks.js';
import { type FittedBeat, fitWaves } from '../waves/fit-waves.js';
import type { NamedBeat } from './name-beats.js';
import { type Reading, weigh } from './read-stretch.js';

export interface FittedMedian extends FittedBeat {
  /** Each lead from `start` to `end`, at the common rate. */
  readonly values: Leads;
}

/** The median of the stretches' usual beats, with its R at time 0. It has a P, or a T, if most of them do. */
export function medianBeat(
  readings: readonly Reading[],
  beats: readonly NamedBeat[],
  weights: readonly number[],
): FittedMedian | undefined {
  const medians = dropVentricular(readings, beats).flatMap(({ usual }) => usual ?? []);
  if (medians.length === 0 || beats.length === 0) return undefined;
  const template = buildTemplate(medians.map((one) => one.template));
  const interval = samples(median(medians.map((one) => one.interval)));
  const rhythm = { before: interval, after: interval, usual: interval };
  const found = findMarks(weigh(template, weights), rhythm);
  const usual = beats.filter(({ flags }) => !flags.includes('unusual shape'));
  const ifUsual = (name: 'P' | 'T') =>
    2 * usual.filter(({ waves }) => waves[name]).length >= usual.length ? found[name] : undefined;
  const marks = { ...found, P: ifUsual('P'), T: ifUsual('T') };
  const cycle = cutCycle(marks, rhythm);
  const leads = template.map((lead) => bridge(lead));
  return {
    ...fitWaves(leads, marks, cycle, -marks.R.peak / RATE),
    values: leads.map((lead) => lead.slice(...cycle)),
  };
}

/** The readings without those whose usual beats proved ventricular, unless no other has beats. */
function dropVentricular(
  readings: readonly Reading[],
  beats: readonly NamedBeat[],
): readonly Reading[] {
  const times = new Set(
    beats.flatMap(({ kind, waves }) => (kind === 'ventricular' ? waves.R.peak : [])),
  );
  const kept = readings.filter((reading) => {
    const usual = reading.beats.filter(({ flags }) => !flags.includes('unusual shape'));
    return 2 * usual.filter(({ waves }) => times.has(waves.R.peak)).length < usual.length;
  });
  return kept.length > 0 ? kept : readings;
}
