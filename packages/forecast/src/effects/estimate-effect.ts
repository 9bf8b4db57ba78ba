import { checkPathCount } from '@undula/forecast-core/internal';
import { type Notice, Random, type Series } from '@undula/linalg-core';
import {
  checkInteger,
  checkOptions,
  checkProbability,
  failure,
  isList,
} from '@undula/linalg-core/internal/checks';
import { note, type Notify, phrase, withNotices } from '@undula/linalg-core/internal/notices';
import { counted, printsAs } from '@undula/linalg-core/internal/results';
import { observed } from '@undula/linalg-core/internal/statistics';
import { nameTime } from '../inputs/calendar.js';
import { AUTO_OPTIONS } from '../inputs/options.js';
import { type Problem, readProblem, readSetting } from '../inputs/problem.js';
import { Candidates } from './candidates.js';
import { checkControls } from './check-controls.js';
import { compareSteps, compareTotals, findPercent } from './compare.js';
import { keepUsable, readControls } from './controls.js';
import { listAssumptions, printEffect, writeSentence } from './describe-effect.js';
import { drawExpected } from './draw-expected.js';
import { listStudyNotices } from './effect-notices.js';
import type { Effect } from './effect.js';
import { findSpan, type Span } from './find-span.js';
import type { EffectOptions } from './options.js';
import { checkPlacebos, planPlacebos, runPlacebos } from './placebos.js';
import { prepareStudy } from './study.js';
import { SEARCH_ROUNDS } from './tuning.js';

const OWN_OPTIONS = ['from', 'to', 'controls', 'predCred', 'nsim', 'seed'] as const;
const FEWEST_VALUES = 6;

/** The problem up to the end of the span, without the values that cannot be compared. */
function cutProblem(problem: Problem, { from, end, isBetween }: Span, notify: Notify): Problem {
  const { calendar, covariates } = problem;
  const y = problem.y
    .slice(0, end)
    .map((value, t) => (covariates.some(({ values }) => Number.isNaN(values[t])) ? NaN : value));
  if (isBetween) {
    y[from - 1] = NaN;
    notify(
      note(
        'CHANGE_BETWEEN_TIMES',
        phrase`The change falls between two times, so the value of ${nameTime(calendar, from - 1)} counts neither as before it nor as after it.`,
        { times: [from - 1] },
      ),
    );
  }
  const before = observed(y.subarray(0, from)).length;
  if (before < FEWEST_VALUES)
    throw failure(
      'INVALID_DATA',
      phrase`An effect needs at least ${FEWEST_VALUES} values before the change, but the series has ${counted(before, 'value')} before ${nameTime(calendar, from)}.`,
    );
  if (observed(y.subarray(from)).length === 0)
    throw failure(
      'INVALID_DATA',
      phrase`There is no value${covariates.length > 0 ? ' with all its covariates' : ''} from ${nameTime(calendar, from)} to ${nameTime(calendar, end - 1)}.`,
    );
  return { ...problem, y };
}

/**
 * Compares what happened from a given time with what would have happened. That is forecast from
 * the earlier values, and from any controls: series that the change did not touch. It runs placebo
 * tests on earlier times, and tests the controls for an effect of their own.
 *
 * @param y - The values before and after the change, at evenly spaced times, with null or NaN for a
 * missing one.
 * @param options - The time of the change (`from`), the calendar, and any controls.
 *
 * @example
 * ```ts
 * import { seatbelts } from 'undula/datasets';
 * import { estimateEffect } from 'undula/forecast';
 *
 * const effect = estimateEffect(seatbelts.front, {
 *   step: 'month',
 *   start: '1969-01-01',
 *   from: '1983-02-01',
 *   controls: { rear: seatbelts.rear },
 *   seed: 1,
 * });
 * console.log(effect.sentence, effect.percent.lower, effect.percent.upper);
 * ```
 */
export function estimateEffect(y: Series, options: EffectOptions): Effect {
  checkOptions('estimateEffect', options, [
    ...OWN_OPTIONS,
    ...AUTO_OPTIONS.filter((name) => name !== 'clean'),
  ]);
  const whole = readProblem(y, options.covariates, readSetting(options, isList(y) ? y.length : 0));
  const { name, calendar } = whole;
  const span = findSpan(options, calendar, whole.y.length);
  const { from, end } = span;
  const given = readControls(options.controls, whole.y.length);
  const predCred = checkProbability('predCred', options.predCred ?? 0.95);
  const draws = checkPathCount(checkInteger('nsim', options.nsim ?? 4000, 100), end - from);
  const random = new Random(options.seed);
  const notices: Notice[] = [];
  const notify = (notice: Notice) => notices.push(notice);
  const problem = cutProblem(whole, span, notify);
  const study = prepareStudy(problem, from, keepUsable(given, problem.y, span, notify));

  const candidates = new Candidates(study, [...planPlacebos(study).origins, from]);
  const weighted = candidates.weigh(from, SEARCH_ROUNDS);
  const drawing = { origin: from, steps: end - from, draws, random };
  const paths = drawExpected(candidates, weighted, drawing);
  const after = problem.y.subarray(from);
  const comparison = compareTotals(after, paths, predCred);
  const isSigned = problem.y.some((value) => value < 0) || comparison.expected.lower < 0;
  const percent = findPercent(comparison, isSigned);
  if (Number.isNaN(percent.estimate))
    notify(
      note(
        'NO_PERCENTAGE',
        `The effect has no percentage, since ${isSigned ? 'the values can be negative' : 'the expected total is 0'}.`,
      ),
    );

  // Small counts take their controls from the best candidate alone.
  const weights = candidates.weighControls(
    study.findings.small ? [{ ...weighted[0], weight: 1 }] : weighted,
  );
  const placebos = runPlacebos(candidates, predCred, random);
  notices.push(
    ...listStudyNotices(study, weights),
    ...checkPlacebos(placebos, study),
    ...checkControls(study, weights, random),
  );
  const controls = given.map((control) => {
    const weight = weights[study.controls.findIndex((each) => each.name === control.name)] ?? 0;
    return { name: control.name, weight, used: weight >= 0.5 };
  });
  const finding = { name, from, to: end - 1, total: comparison.total, percent, predCred };
  const effect: Effect = {
    ...finding,
    ...(calendar.placed && calendar.axis && { axis: { ...calendar.axis } }),
    observed: comparison.observed,
    expected: comparison.expected,
    probabilityOfRise: comparison.probabilityOfRise,
    sentence: writeSentence(finding, calendar),
    assumptions: listAssumptions(
      controls.some(({ used }) => used),
      problem.covariates.length > 0,
    ),
    controls,
    placebos,
    data: compareSteps(after, paths, comparison, finding),
    history: Array.from(whole.y.subarray(0, from), (value) => (Number.isNaN(value) ? null : value)),
    seed: random.seed,
    ...withNotices(notices),
  };
  return printsAs(effect, () => printEffect(effect));
}
