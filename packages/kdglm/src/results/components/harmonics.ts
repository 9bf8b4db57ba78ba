import { around, phaseInCycle, readComponentsOptions } from '@undula/forecast-core/internal';
import type { ComponentsOptions, Estimate } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { deepFreeze } from '@undula/linalg-core/internal/results';
import type { Moments } from '../../filter/moments.js';
import type { FitRecord } from '../record.js';
import { type Posterior, toPosterior } from './predictor-parts.js';
import { predictorTerms } from './predictor-terms.js';
import { stateGroups } from './state-groups.js';
import { listSubjects } from './subjects.js';
import { listClocks } from './take-apart.js';

/** A harmonic as it stands at one time, given all the data. */
export interface HarmonicRow {
  /** The time, counted from 0. */
  readonly time: number;
  /** Half of the wave's rise from trough to peak, on the harmonic's `scale`. */
  readonly amplitude: Estimate;
  /**
   * When the wave peaks, in steps after the start of its cycle, or null where it cannot be told
   * from no wave. Cycles start at the first row. The latest peak lies within one cycle, and the
   * others follow it across the cycle's ends without a jump.
   */
  readonly peak: Estimate | null;
}

/** One sine wave of a season, as it drifts. */
export interface Harmonic {
  /** The series that it adds to, as `components` names it. */
  readonly series: string;
  /** The season's length in steps. */
  readonly period: number;
  /** Its number, from 1. Its own cycle is the period divided by this. */
  readonly harmonic: number;
  /** The scale of its amplitude, such as `log`, or null for the data's own. */
  readonly scale: string | null;
  /** A row for each time. */
  readonly data: readonly HarmonicRow[];
}

/** The amplitude and the angle of x cos(s) + y sin(s), where x and y are these weights of the states at one time. */
function toPolar(
  { mean, cov, reach }: Posterior,
  weights: readonly (readonly [state: number, weight: number])[],
  n: number,
  t: number,
  predCred: number,
): { amplitude: Estimate; angle: Estimate | null } {
  const [x, y] = [0, 1].map((k) =>
    weights.reduce((sum, [i, w]) => sum + w * mean[t * n + i + k], 0),
  );
  const [length, angle] = [Math.hypot(x, y), Math.atan2(y, x)];
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  let [along, across, both] = [0, 0, 0];
  for (const [i, u] of weights) {
    for (const [j, v] of weights) {
      const at = (k: number, l: number) => u * v * cov[(t * n + i + k) * n + j + l];
      const mixed = at(0, 1) + at(1, 0);
      along += cos * cos * at(0, 0) + cos * sin * mixed + sin * sin * at(1, 1);
      across += sin * sin * at(0, 0) - cos * sin * mixed + cos * cos * at(1, 1);
      both += cos * sin * (at(1, 1) - at(0, 0)) + ((cos * cos - sin * sin) * mixed) / 2;
    }
  }
  const amplitude = around(length, along, reach);
  // Wald's test of no wave, on two degrees of freedom.
  const bound = Math.max(-2 * Math.log1p(-predCred), reach ** 2);
  const isClear = length ** 2 * across >= bound * (along * across - both ** 2);
  if (!isClear || !(amplitude.lower > 0))
    return { amplitude: { ...amplitude, lower: 0 }, angle: null };
  // Fieller's interval: the turns δ for which the wave's part across them is within reach of 0.
  // With u = tan δ, that is length² u² ≤ reach² (across − 2 both u + along u²).
  const a = (length / reach) ** 2 - along;
  const root = Math.sqrt(Math.max(0, both ** 2 + a * across));
  const [lower, upper] = [-root, root].map((side) => angle + Math.atan((side - both) / a));
  return { amplitude, angle: { estimate: angle, lower, upper } };
}

/** `smoothed` is in real units. */
export function listHarmonics(
  record: FitRecord,
  smoothed: () => Moments,
  options: ComponentsOptions,
): readonly Harmonic[] {
  const { model } = record;
  const subjects = listSubjects(model);
  const { predCred, index } = readComponentsOptions(
    options,
    subjects.map(({ name }) => name),
  );
  const groups = stateGroups(model).filter(({ role }) => role === 'harmonics');
  if (groups.length === 0) return [];
  const posterior = toPosterior(record, smoothed(), predCred);
  const clocks = listClocks(record);

  const follow = (weights: Parameters<typeof toPolar>[1], cycle: number): HarmonicRow[] => {
    let later: number | undefined;
    const rows = range(clocks.length)
      .reverse()
      .map((time) => {
        const { amplitude, angle } = toPolar(posterior, weights, model.block.size, time, predCred);
        if (!angle) return { time, amplitude, peak: null };
        const toTime = (radians: number) => clocks[time] + (cycle * radians) / (2 * Math.PI);
        const start = later === undefined ? 0 : later - cycle / 2;
        const estimate = (later = start + phaseInCycle(toTime(angle.estimate) - start, cycle));
        const [lower, upper] = [angle.lower, angle.upper].map(
          (end) => estimate + toTime(end) - toTime(angle.estimate),
        );
        return { time, amplitude, peak: { estimate, lower, upper } };
      });
    return rows.reverse();
  };

  const harmonics = (options.series == null ? subjects : [subjects[index]]).flatMap(
    ({ name, link, predictor }) =>
      predictorTerms(record, predictor).seasons.flatMap(({ period, at }) => {
        const weights = at(0);
        // Blocks of one period, such as a common season and a region's own, make one wave.
        const own = groups.filter(
          (group) => group.period === period && weights[group.states[0]] !== 0,
        );
        const order = Math.max(0, ...own.map(({ states }) => states.length / 2));
        // A wave of two steps has no phase.
        return range(order, 1)
          .filter((harmonic) => period > 2 * harmonic)
          .map((harmonic) => {
            const mains = own.flatMap(({ states }) => states.at(2 * (harmonic - 1)) ?? []);
            const data = follow(
              mains.map((state) => [state, weights[state]]),
              period / harmonic,
            );
            return { series: name, period, harmonic, scale: link.scale, data };
          });
      }),
  );
  return deepFreeze(harmonics);
}
