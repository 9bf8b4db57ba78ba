import {
  around,
  criticalValue,
  lastCycle,
  type LatentPresent,
  through,
  weightedSum,
  weightedVariance,
} from '@undula/forecast-core/internal';
import type { Estimate } from '@undula/linalg-core';
import { labelTime } from '../../inputs/calendar.js';
import { isLongRecord } from '../../model/findings.js';
import type { Fitted } from '../fitted.js';
import { listed, phaseName, seasonName } from '../words.js';
import type { CandidateView, CandidateViews } from './candidate-views.js';
import { listCauses } from './causes.js';
import { mix } from './mix.js';

/** A candidate at its last time, in the data's units. It needs no smoother, since no value comes later. */
function atLast({ run, trend, back, reach }: CandidateView) {
  const { mean, system } = run;
  const { P } = run.covariance();
  const last = run.scores.length - 1;
  // The run ends one step on, so that step's slope, drift and evolution variance are taken back.
  const estimateSum = (weights: Float64Array, drift = 0) => {
    const evolved = weights.reduce((sum, weight, i) => sum + weight * weight * system.W[i], 0);
    return around(
      weightedSum(weights, mean) + drift,
      weightedVariance(weights, P) - evolved,
      reach,
    );
  };
  const level = estimateSum(trend.with(1, -1), -system.drift);
  const base = back(level.estimate, last);
  return {
    level: through(level, (z) => back(z, last)),
    changeOf: (weights: Float64Array, drift = 0) =>
      through(estimateSum(weights, drift), (z) => back(level.estimate + z, last) - base),
  };
}

function closureNotes({ problem: { calendar }, findings: { closures } }: Fitted): string[] {
  const times = [
    ...closures.phases.map((phase) => phaseName(calendar, closures.period, phase)),
    ...closures.holidays,
  ];
  return times.length > 0 ? [`Closed, and forecast as 0: ${listed(times)}.`] : [];
}

/** The level, seasons and effects at the last value. The candidates have different scales, so they are mixed in the data's units. */
export function estimatePresent(fitted: Fitted, views: CandidateViews): LatentPresent {
  const { problem, findings } = fitted;
  const { candidates, weights, regressors, clocks, predCred } = views;
  const ends = candidates.map(atLast);
  const reach = criticalValue(predCred);
  const mixed = (of: (end: (typeof ends)[number], candidate: CandidateView) => Estimate) =>
    mix(
      ends.map((end, k) => of(end, candidates[k])),
      weights,
      reach,
    );
  const last = findings.to - 1;
  return {
    series: problem.name,
    predCred,
    last,
    dropped: 0,
    back: (y) => y,
    proportional: views.least === 0,
    level: mixed(({ level }) => level),
    slope: mixed(({ changeOf }, { run: { system } }) =>
      changeOf(new Float64Array(system.n).with(1, 1), system.drift),
    ),
    seasons: candidates[0].seasons.map((season, s) => ({
      name: seasonName(problem.calendar, season.period),
      period: season.period,
      cycle: lastCycle(season, last, clocks[clocks.length - 1]).map(({ time, clock }) => ({
        time,
        size: mixed(({ changeOf }, { seasons }) => changeOf(seasons[s].at(clock))),
      })),
    })),
    effects: listCauses(problem, findings, regressors).map(
      ({ cause, weights: own, logChange }) => ({
        cause,
        logChange,
        size: mixed(({ changeOf }, { run: { system } }) => {
          const dense = new Float64Array(system.n);
          dense.set(own, system.n - own.length);
          return changeOf(dense);
        }),
      }),
    ),
    notes: [
      ...closureNotes(fitted),
      ...(isLongRecord(findings)
        ? [
            `These parts are those of the values from ${labelTime(problem.calendar, findings.from)} on.`,
          ]
        : []),
    ],
  };
}
