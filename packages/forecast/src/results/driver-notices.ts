import type { Notice } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { describe } from '@undula/linalg-core/internal/checks';
import { note, phrase, warning } from '@undula/linalg-core/internal/notices';
import { counted, formatNumber } from '@undula/linalg-core/internal/results';
import { extent, observed } from '@undula/linalg-core/internal/statistics';
import { nameTime } from '../inputs/calendar.js';
import { sharesEffect } from '../inputs/shared.js';
import { listBorrowedSeasons } from '../model/calendar-regressors.js';
import { isLogged } from '../model/covariate-regressors.js';
import { firstUsed } from '../model/findings.js';
import { holidayColumn } from '../model/times.js';
import { FEW_VALUES } from '../tuning.js';
import type { Fitted } from './fitted.js';
import { listed, seasonName } from './words.js';

/** What was done about the gaps of covariates, and about those that never vary. */
export function covariateNotices({ problem, findings }: Fitted): Notice[] {
  const { y, calendar, shared } = problem;
  return problem.covariates.flatMap(({ name, values, filled = [] }) => {
    const lacking = range(y.length).filter((t) => Number.isNaN(values[t]) && !Number.isNaN(y[t]));
    const guessed = filled.filter((t) => !Number.isNaN(y[t] ?? NaN));
    const [low, high] = extent(values.subarray(firstUsed(findings), findings.to));
    // A few values that are lost or guessed change little.
    const tell = (times: readonly number[]) =>
      times.length > y.length / 20 || times.includes(y.length - 1) ? warning : note;
    return [
      lacking.length > 0 &&
        warning(
          'MISSING_COVARIATE',
          phrase`Left out ${counted(lacking.length, 'value')} where the covariate ${describe(name)} is missing, first at ${nameTime(calendar, lacking[0])}.`,
          { times: lacking },
        ),
      guessed.length > 0 &&
        tell(guessed)(
          'FILLED_COVARIATE',
          phrase`Filled in ${counted(guessed.length, 'missing value')} of the covariate ${describe(name)}, first at ${nameTime(calendar, guessed[0])}.`,
          { times: guessed },
        ),
      low === high &&
        !sharesEffect(shared, name) &&
        warning(
          'CONSTANT_COVARIATE',
          `The covariate ${describe(name)} never varies in the data, so its effect is unknown, and is taken as none.`,
        ),
    ].filter((notice) => notice !== false);
  });
}

export function regionNotices({ problem: { regions } }: Fitted): Notice[] {
  if (regions.length === 0) return [];
  const whole = regions[0].replace(/-[^-]*$/, '');
  return [
    note(
      'REGIONAL_HOLIDAYS',
      `The holidays are those of all of ${whole}. Its regions, such as ${listed(regions.slice(0, 5))}, may have more.`,
      {
        remedy: { option: 'holidays', when: 'To name a region' },
      },
    ),
  ];
}

/** What a series took from the others of its table. */
export function borrowingNotices({ problem, findings }: Fitted): Notice[] {
  const { name, y, shared, calendar } = problem;
  const others = `the other series`;
  if (!shared) return [];
  if (!findings.borrowed)
    return listBorrowedSeasons(problem, findings).map(({ period }) =>
      note(
        'BORROWED_SEASON',
        `${name} spans less than two cycles of a season (${seasonName(calendar, period)}), and takes it from ${others}.`,
      ),
    );
  const count = observed(y.subarray(findings.from, findings.to)).length;
  return count > 0
    ? [
        note(
          'NEW_SERIES',
          `${name} has only ${counted(count, 'value')}, so it takes its effects, seasons and noise from ${others}. Its forecast is rough.`,
        ),
      ]
    : [
        warning(
          'NEW_SERIES',
          `${name} has no values, so it is forecast as one more of ${others}. That holds only if it is like them.`,
        ),
      ];
}

/** Future covariates that were guessed, or that go where they have never been. */
function futureCovariateNotices({ problem, findings }: Fitted, steps: number): Notice[] {
  const {
    y: { length },
    shared,
    calendar,
  } = problem;
  return problem.covariates.flatMap(({ name, labels, values, filled = [] }) => {
    const past = values.subarray(firstUsed(findings), findings.to);
    const isShared = sharesEffect(shared, name);
    const kin = shared?.ranges.find(
      (each) => isShared && past.length < 2 * FEW_VALUES && each.name === name,
    );
    const [low, high] = extent(kin ? [...past, kin.low, kin.high] : past);
    const margin = (high - low) / 2;
    const least = isLogged(findings, name) ? Math.max(low - margin, low / 3) : low - margin;
    const step = values
      .subarray(length, length + steps)
      .findIndex((value) =>
        labels ? !isShared && !past.includes(value) : value < least || value > high + margin,
      );
    const value = values[length + step];
    const what = labels
      ? `${describe(labels[value])}, which it never is in the data`
      : `${formatNumber(value)}, far outside the data's ${formatNumber(low)} to ${formatNumber(high)}`;
    const guessed = filled.filter((time) => time >= length && time < length + steps);
    return [
      step >= 0 &&
        warning(
          'NEW_COVARIATE_VALUE',
          phrase`At ${nameTime(calendar, length + step)} the covariate ${describe(name)} is ${what}. Its effect there is a guess.`,
        ),
      guessed.length > 0 &&
        warning(
          'FILLED_COVARIATE',
          phrase`The covariate ${describe(name)} is missing at ${counted(guessed.length, 'step')} of the forecast, first at ${nameTime(calendar, guessed[0])}, where it was taken as ${labels ? describe(labels[values[guessed[0]]]) : formatNumber(values[guessed[0]])}.`,
          { times: guessed },
        ),
    ].filter((notice) => notice !== false);
  });
}

/** Events to come that the data have never had. */
function newEventNotices({ problem, findings }: Fitted, steps: number): Notice[] {
  const { calendar, holidays, shared, y } = problem;
  return holidays.flatMap((event) => {
    if (!event.isEvent || sharesEffect(shared, event.name)) return [];
    const step = holidayColumn(calendar, event, y.length, y.length + steps).indexOf(1);
    if (step < 0 || holidayColumn(calendar, event, firstUsed(findings), findings.to).includes(1))
      return [];
    return warning(
      'NEW_EVENT',
      phrase`${describe(event.name)} falls at ${nameTime(calendar, y.length + step)}, but never in the data, so the forecast gives it no effect.`,
    );
  });
}

export const futureDriverNotices = (fitted: Fitted, steps: number): Notice[] => [
  ...futureCovariateNotices(fitted, steps),
  ...newEventNotices(fitted, steps),
];
