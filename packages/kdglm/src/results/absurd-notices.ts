import { type Notice, UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { describe } from '@undula/linalg-core/internal/checks';
import { extendNotice, warning } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import { estimateParameters } from '../filter/estimate-parameters.js';
import { adviseOnVagueness, inflationNotices } from '../filter/state-notices.js';
import { calmerFormulas } from '../formula/calmer-formulas.js';
import type { Problem } from '../model/assemble.js';
import type { Data } from '../model/data.js';
import { ABSURD, type Extremes, findExtremes, findAbsurd } from './absurdity.js';
import { checkForecast } from './check-forecast.js';
import { coverageNotices } from './coverage.js';
import { filterRecord } from './filter-record.js';
import { lastingProcessNotices } from './lasting-process.js';
import { Predictions } from './predictions.js';
import type { FitRecord } from './record.js';
import { type Ahead, runAhead } from './run-ahead.js';

/** A fit is checked on its latest times, up to this many. */
const CHECKED = 1000;
/** A few absurd predictions, as when a dummy is first 1, do not make a fit absurd. */
const TOLERATED_SHARE = 0.1;

/** The one-step predictions that a fit's warnings are about: the latest, and none from while the prior still rules. */
export function recentPredictions(record: FitRecord): Predictions {
  const { model, data, track } = record;
  const settled = Math.max(
    Math.floor(data.length / 10),
    model.block.size + 2,
    data.length - CHECKED,
  );
  const times = range(Math.max(0, data.length - settled), settled);
  return new Predictions(record, times, track.log, times);
}

function absurdInFit(record: FitRecord): Notice[] {
  const inflated = inflationNotices(record.model, record.state.inflations);
  if (inflated.length > 0) return inflated;
  const predictions = recentPredictions(record);
  const absurd = findAbsurd(predictions, findExtremes(record));
  const series = absurd.at(-1)?.series;
  const count = absurd.filter((place) => place.series === series).length;
  if (count <= TOLERATED_SHARE * predictions.times.length) return [];
  return [
    warning(
      'ABSURD_PREDICTIONS',
      `${count} of the last ${predictions.times.length} predictions of ${describe(series)} are absurd: they reach ${ABSURD}.`,
    ),
  ];
}

/** What is absurd in a run of the filter over future times, from this state. */
function absurdAhead({ predictions, inflations }: Ahead, extremes: Extremes): Notice[] {
  const { model, data } = predictions.problem;
  const first = findAbsurd(predictions, extremes).at(0);
  return [
    ...inflationNotices(model, inflations),
    ...(first
      ? [
          warning(
            'ABSURD_FORECAST',
            `The forecast of ${describe(first.series)} is absurd ${counted(first.time - data.start + 1, 'step')} ahead: it reaches ${ABSURD}.`,
            { times: [first.time], series: [first.series] },
          ),
        ]
      : []),
  ];
}

/** What the self-check says of the data or of the horizon, which no formula can mend. */
const NOT_THE_MODEL = ['LOW_LAST_VALUE', 'FAR_HORIZON'];

/** Whether a fit, and its forecast of the future if there is one, give no reason to doubt the model. */
function isSound(record: FitRecord, future?: Data): boolean {
  const { model, state } = record;
  if (absurdInFit(record).length + lastingProcessNotices(record).length > 0) return false;
  const ahead = future && runAhead(model, state, future);
  if (ahead && absurdAhead(ahead, findExtremes(record)).length > 0) return false;
  return [
    ...coverageNotices(model, recentPredictions(record).rows(0.95), 0.95),
    ...checkForecast(record, ahead?.predictions),
  ].every(({ code, severity }) => severity === 'note' || NOT_THE_MODEL.includes(code));
}

/** A formula that was tried on the same data, and on the same future if there is one, and passed every check. */
export function workingFormula(problem: Problem, future?: Data): string | undefined {
  for (const { formulas, problem: calmer } of calmerFormulas(problem)) {
    try {
      if (!isSound(filterRecord(estimateParameters(calmer)), future)) continue;
    } catch (error) {
      if (error instanceof UndulaError) continue;
      throw error;
    }
    const recipe = problem.model.formula;
    const written = formulas.flatMap((text, i) => {
      const { hasResponse = true, predictor = '' } = recipe?.formulas[i] ?? {};
      if (hasResponse) return [text];
      return formulas.indexOf(text) < i || text === recipe?.formulas[i].text
        ? []
        : [`for ${predictor}, ${text}`];
    });
    const condition =
      recipe?.discounts === 'r' ? ', with discounts that are chosen from the data' : '';
    return `This formula works${condition}: ${written.join('; ')}`;
  }
  return undefined;
}

/** The notices, the last of them with its advice. */
function withAdvice(notices: Notice[], advice: () => string): Notice[] {
  return notices.map((notice, i) =>
    i === notices.length - 1 ? extendNotice(notice, { after: ` ${advice()}` }) : notice,
  );
}

export function absurdFitNotices(record: FitRecord): Notice[] {
  return withAdvice(
    absurdInFit(record),
    () => workingFormula(record) ?? adviseOnVagueness(record.model),
  );
}

/** `history` is the whole of the data, where that is still at hand. */
export function absurdForecastNotices(
  ahead: Ahead,
  extremes: Extremes,
  history?: Problem,
): Notice[] {
  return withAdvice(
    absurdAhead(ahead, extremes),
    () =>
      (history && workingFormula(history, ahead.predictions.problem.data)) ??
      'Forecast fewer steps, or use a model without a slope, with discounts nearer 1, or with narrower priors.',
  );
}
