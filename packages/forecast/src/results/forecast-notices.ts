import { selfCheck } from '@undula/forecast-core/internal';
import type { Notice } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import type { Distribution } from '@undula/linalg-core/internal/distributions';
import { phrase, warning } from '@undula/linalg-core/internal/notices';
import { extent } from '@undula/linalg-core/internal/statistics';
import { nameTime } from '../inputs/calendar.js';
import { isBorrowed } from '../model/calendar-regressors.js';
import { firstUsed } from '../model/findings.js';
import { futureDriverNotices } from './driver-notices.js';
import { type Fitted, forecastingFit, observedSeries } from './fitted.js';
import { listOneSteps } from './one-steps.js';
import { listed, phaseName, seasonName } from './words.js';

/** An interval that reaches this many times the largest value says nothing. */
const ABSURD = 20;

function seasonNotices({ problem, findings }: Fitted, steps: number): Notice[] {
  const span = findings.to - firstUsed(findings);
  const unlearned = findings.periods.find(
    (period, i) => i > 0 && period >= span && steps > period / 6,
  );
  if (!unlearned || findings.change || isBorrowed(problem, findings, unlearned)) return [];
  return [
    warning(
      'SHORT_FOR_SEASON',
      `The data span less than one cycle of the season (${seasonName(problem.calendar, unlearned)}), so the forecast does not follow it.`,
    ),
  ];
}

/** A running total is checked by the record of its increments, and by its own forecast. */
function checkForecast(fitted: Fitted, forecast: readonly Distribution[]): Notice[] {
  const { problem, findings, increments } = fitted;
  const { periods, from, to, doubt, peaks, specialDays, terms } = findings;
  const check = (
    fit: Fitted,
    parts: Pick<Parameters<typeof selfCheck>[0], 'record' | 'forecast'>,
  ) =>
    selfCheck(
      {
        ...observedSeries(fit),
        ...parts,
        period: Math.round(periods.find((period) => 2 * period <= to - from) ?? 1),
        isDriven:
          doubt !== null ||
          problem.covariates.length +
            problem.holidays.length +
            peaks.length +
            specialDays.length +
            terms.length >
            0,
      },
      (time) => nameTime(problem.calendar, time),
    );
  const source = forecastingFit(fitted);
  const record = listOneSteps(source);
  return increments
    ? [...check(source, { record, forecast: [] }), ...check(fitted, { record: [], forecast })]
    : check(fitted, { record, forecast });
}

/** Times of the shortest season, such as Sundays, at which there has never been a value. */
function blindNotices(
  { problem: { y, calendar }, findings: { periods, from, to } }: Fitted,
  steps: number,
): Notice[] {
  const period = periods.at(0);
  if (!period || !Number.isInteger(period) || to - from < 3 * period) return [];
  const seen = new Uint8Array(period);
  for (let t = from; t < to; t++) if (!Number.isNaN(y[t])) seen[t % period] = 1;
  const blind = range(Math.min(steps, period), y.length).filter((time) => !seen[time % period]);
  if (blind.length === 0) return [];
  const names = blind.map((time) => phaseName(calendar, period, time));
  return [
    warning(
      'UNSEEN_SEASON',
      `The data never have a value at the time of the season of ${listed(names)}, so the forecast there is a guess.`,
      { times: blind },
    ),
  ];
}

export function forecastNotices(fitted: Fitted, distributions: readonly Distribution[]): Notice[] {
  const { y, calendar } = fitted.problem;
  const steps = distributions.length;
  // A new series has said that its forecast is rough, and has no record to be checked against.
  if (fitted.findings.borrowed) return futureDriverNotices(fitted, steps);
  const [low, high] = extent(y);
  const limit = ABSURD * (Math.max(high, -low) || 1);
  // By Cantelli's inequality the quantile is within 6.25 deviations of the mean, which is quicker to tell.
  const wide = distributions.findIndex(
    (one) => one.mean + 6.25 * Math.sqrt(one.variance) > limit && one.quantile(0.975) > limit,
  );
  return [
    ...checkForecast(fitted, distributions),
    ...seasonNotices(fitted, steps),
    ...futureDriverNotices(fitted, steps),
    ...blindNotices(fitted, steps),
    ...(wide >= 0
      ? [
          warning(
            'ABSURD_FORECAST',
            phrase`From ${nameTime(calendar, y.length + wide)} the interval reaches beyond ${ABSURD} times the largest value so far. Do not rely on the forecast there.`,
            { times: [y.length + wide] },
          ),
        ]
      : []),
  ];
}
