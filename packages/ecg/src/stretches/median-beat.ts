import { buildTemplate } from '../beats/template.js';
import { bridge } from '../signal/gaps.js';
import { median } from '../signal/quantile.js';
import { type Leads, RATE, samples } from '../signal/rate.js';
import { cutCycle } from '../waves/cut-cycle.js';
import { findMarks } from '../waves/find-marks.js';
import { type FittedBeat, fitWaves } from '../waves/fit-waves.js';
import { type FlaggedBeat, type Reading, weigh } from './read-stretch.js';

export interface FittedMedian extends FittedBeat {
  /** Each lead from `start` to `end`, at the common rate. */
  readonly values: Leads;
}

/** The median of the stretches' usual beats, with its R at time 0. It has a P, or a T, if most of them do. */
export function medianBeat(
  readings: readonly Reading[],
  beats: readonly FlaggedBeat[],
): FittedMedian | undefined {
  const medians = readings.flatMap(({ usual }) => usual ?? []);
  if (medians.length === 0 || beats.length === 0) return undefined;
  const template = buildTemplate(medians.map((one) => one.template));
  const weights = template.map((_, c) => median(medians.map((one) => one.weights[c] || NaN)));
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
