import { periodogram } from '@undula/fmm';
import type { Reader } from '../input/reader.js';
import type { Run } from '../models/model.js';
import type { Answer } from '../output/answer.js';
import { answerStudy } from './answer-study.js';
import type { StudyFlags } from './flags.js';
import { readObservations } from './observations.js';

export interface PeriodogramFlags extends StudyFlags {
  /** The shortest and the longest period, with their unit if the times are dates. */
  readonly period?: { readonly ends: readonly [number, number]; readonly unit?: string };
}

/** Looks for the period of a table's rhythm. */
export async function answerPeriodogram(
  read: Reader,
  flags: PeriodogramFlags,
  run: Run,
): Promise<Answer> {
  const { period, trend, level } = flags;
  const data = await readObservations(
    read,
    flags,
    period?.unit ? `1${period.unit}` : undefined,
    run.notices,
  );
  const { y, clock, covariates } = data;
  const found = periodogram(y, {
    timePoints: clock.timePoints,
    period: period?.ends,
    trend,
    covariates,
    level,
  });
  const rows = () =>
    Array.from(found.periods, (each, k) => ({ period: each, power: found.power[k] }));
  return answerStudy(found, rows, data, run);
}
