import type { Notice } from '@undula/linalg-core';
import { checkInteger, checkOptions } from '@undula/linalg-core/internal/checks';
import {
  counted,
  formatNumber,
  formatTable,
  printable,
  printsAs,
} from '@undula/linalg-core/internal/results';
import { normalCdf } from '@undula/linalg-core/internal/special';
import { stateNames } from '../blocks/names.js';
import { isStaticState } from '../blocks/spec.js';
import type { Moments } from '../filter/moments.js';
import type { Model } from '../model/model.js';
import { atLag, readLag } from './at-lag.js';
import { plainStateNames, scaleSentence } from './components/plain-names.js';
import { coverageNotices, measureCoverage } from './coverage.js';
import type { FitRecord } from './record.js';
import { readScoring, score, type ScoreOptions, type Scores } from './scores.js';

/** The options of {@link DGLMFit.summary}. */
export interface SummaryOptions extends Omit<ScoreOptions, 'lag'> {
  /** The time of the states. Default: the last. */
  readonly t?: number;
  /** The lag of the states, as in `coef`. Default: smoothed. */
  readonly lag?: number;
  /** The lag of the predictions that are scored. Default 1. */
  readonly metricLag?: number;
}

/** One state's posterior. */
export interface StateSummary {
  /** The state's name. */
  readonly name: string;
  /** Its mean. */
  readonly estimate: number;
  /** Its standard deviation. */
  readonly standardError: number;
  /** The mean divided by the standard deviation. */
  readonly z: number;
  /** The two-sided p-value of `z` under a standard normal distribution. */
  readonly pValue: number;
}

/** A fit in brief. */
export interface DGLMSummary {
  /** The family of each outcome. */
  readonly outcomes: Readonly<Record<string, string>>;
  /** The number of times. */
  readonly times: number;
  /** The states that never change. */
  readonly coefficients: readonly StateSummary[];
  /** The states that do change, at the chosen time. */
  readonly states: readonly StateSummary[];
  /** How well the fit predicted. */
  readonly metrics: Scores;
  /** The times that the MASE and the interval score leave out, because a covariate first changed then. */
  readonly unforeseenTimes: readonly number[];
  /** The share of the scored observations that their intervals hold, which should be near `predCred`. */
  readonly coverage: number;
  /** The discounts, priors and parameters that were chosen or estimated, and not given, in words. */
  readonly choices: readonly string[];
  /** The times at which the monitor found a change. */
  readonly alarms: readonly number[];
  /** The summary as an aligned table. */
  toString(): string;
}

export function summarize(
  record: FitRecord,
  smoothed: () => Moments,
  options: SummaryOptions,
): DGLMSummary {
  checkOptions('summary', options, ['t', 'lag', 'metricLag', 'metricCutoff', 'predCred']);
  const { model, data, track } = record;
  const last = data.length - 1;
  const t = checkInteger('t', options.t ?? last, 0, last);
  const scoring = readScoring(
    { ...options, lag: readLag('metricLag', options.metricLag ?? 1) },
    data.length,
  );
  // At the last time, the filtered states are the smoothed ones.
  const { mean, cov } = atLag(
    record,
    smoothed,
    readLag('lag', options.lag ?? (t === last ? 0 : -1)),
    [t],
  ).states();
  const all = stateNames(model.block).map((name, i) => {
    const standardError = Math.sqrt(Math.max(0, cov[i * (mean.length + 1)]));
    const z = mean[i] === 0 ? 0 : mean[i] / standardError;
    return { name, estimate: mean[i], standardError, z, pValue: 2 * normalCdf(-Math.abs(z)) };
  });
  const coefficients = all.filter(
    (_, i) =>
      isStaticState(model.block, i) &&
      !(track.alarms.size > 0 && model.block.monitored.includes(i)),
  );
  const { scores, rows, unforeseen } = score(record, smoothed, scoring);
  const summary = {
    outcomes: Object.fromEntries(model.outcomes.map(({ name, family }) => [name, family.name])),
    times: data.length,
    coefficients,
    states: all.filter((state) => !coefficients.includes(state)),
    metrics: scores,
    unforeseenTimes: unforeseen,
    coverage: measureCoverage(rows),
    choices: model.choices,
    alarms: [...track.alarms.keys()],
  };
  const doubts = scoring.lag > 0 ? coverageNotices(model, rows, scoring.predCred) : [];
  return printsAs(summary, () => print(summary, model, all, t, scoring, doubts));
}

function print(
  {
    outcomes,
    times,
    coefficients,
    states,
    metrics,
    coverage,
    choices,
    alarms,
    unforeseenTimes,
  }: DGLMSummary,
  model: Model,
  all: readonly StateSummary[],
  t: number,
  { lag, metricCutoff, predCred }: Required<ScoreOptions>,
  doubts: readonly Notice[],
): string {
  const meanings = plainStateNames(model);
  const named = (state: StateSummary) => [state.name, meanings[all.indexOf(state)]];
  const families = Object.entries(outcomes).map(
    ([name, family]) => `${printable(name)} (${family})`,
  );
  const predictions =
    lag > 0
      ? `Predictions ${counted(lag, 'step')} ahead`
      : lag === 0
        ? 'Filtered fit'
        : 'Smoothed fit';
  return [
    `Dynamic GLM of ${families.join(', ')}: ${counted(times, 'time')}, ${counted(coefficients.length + states.length, 'state')}`,
    choices.map(printable).join('\n'),
    coefficients.length > 0 &&
      formatTable(
        ['static coefficient', 'meaning', 'estimate', 'std. error', 'z', 'p'],
        coefficients.map((c) => [...named(c), c.estimate, c.standardError, c.z, c.pValue]),
      ),
    states.length > 0 &&
      formatTable(
        [`state at time ${t}`, 'meaning', 'estimate', 'std. error'],
        states.map((s) => [...named(s), s.estimate, s.standardError]),
      ),
    printable(scaleSentence(model) ?? ''),
    `${predictions}, from time ${metricCutoff} on:\nlog likelihood ${formatNumber(metrics.logLike, 5)}, MASE ${formatNumber(metrics.mase)}, interval score ${formatNumber(metrics.intervalScore)}, coverage of ${formatNumber(100 * predCred)}% intervals ${formatNumber(100 * coverage, 3)}%`,
    unforeseenTimes.length > 0 &&
      `The MASE and the interval score leave out ${unforeseenTimes.length > 1 ? 'times' : 'time'} ${unforeseenTimes.join(', ')}, when a covariate first changed and its effect was still unknown.`,
    doubts.map(({ message }) => printable(message)).join('\n'),
    alarms.length > 0 && `Alarms at times ${alarms.join(', ')}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
