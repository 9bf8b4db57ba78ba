import type { Notice } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { describe, listNames } from '@undula/linalg-core/internal/checks';
import { note, warning } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import { extent, observed } from '@undula/linalg-core/internal/statistics';
import { seasonName } from '../results/words.js';
import type { Study } from './study.js';

/** Fewer values say little of how far a series wanders. */
const FEW_VALUES = 20;

function findShortage({ problem, findings, from, end, first }: Study): string | undefined {
  const count = observed(problem.y.subarray(0, from)).length;
  const subject = `There are only ${counted(count, 'value')} before the change`;
  if (count < FEW_VALUES) return `${subject}, too few to tell how far the series wanders`;
  if (count < end - from) return `${subject}, fewer than the ${end - from} steps after it`;
  // A long season matters only if the times that count reach far into it.
  const period = (problem.periods ?? findings.periods).find(
    (each) => from - first < each && end - from > each / 6,
  );
  return period === undefined
    ? undefined
    : `${subject}, less than one cycle of the ${seasonName(problem.calendar, period)}`;
}

function checkHistory(study: Study): Notice[] {
  const [least, most] = extent(observed(study.history));
  if (least === most)
    return [
      warning(
        'CONSTANT_SERIES',
        'Every value before the change is the same, so nothing shows how much the series varies by chance.',
      ),
    ];
  const shortage = findShortage(study);
  return shortage
    ? [warning('SHORT_HISTORY', `${shortage}. The intervals may be too narrow.`)]
    : [];
}

/** A covariate that first moves with the change cannot be told from it. */
function checkCovariates({ problem, from, end }: Study): Notice[] {
  return problem.covariates.flatMap(({ name, values }) => {
    const isConstant = (until: number) => new Set(observed(values.subarray(0, until))).size < 2;
    if (!isConstant(from) || isConstant(end)) return [];
    return warning(
      'CONSTANT_COVARIATE',
      `The covariate ${describe(name)} never varies before the change, so its effect cannot be told from that of the change.`,
      { series: [name], remedy: { option: 'covariates', when: 'To do without it' } },
    );
  });
}

function noteGaps({ problem, from, end, controls }: Study, weights: readonly number[]): Notice[] {
  const times = range(end - from, from).filter((t) => Number.isNaN(problem.y[t]));
  const series = controls
    .filter(({ values }, j) => weights[j] >= 0.5 && values.subarray(from).some(Number.isNaN))
    .map(({ name }) => name);
  const notices: Notice[] = [];
  if (times.length > 0)
    notices.push(
      note(
        'EFFECT_GAPS',
        `The totals leave out ${counted(times.length, 'step')} with a missing value.`,
        { times },
      ),
    );
  if (series.length > 0)
    notices.push(
      note('EFFECT_GAPS', `Filled the gaps after the change in ${listNames(series)}.`, { series }),
    );
  return notices;
}

/** The doubts that the data raise before any test. `weights` are those of the controls. */
export const listStudyNotices = (study: Study, weights: readonly number[]): Notice[] => [
  ...checkHistory(study),
  ...checkCovariates(study),
  ...noteGaps(study, weights),
];
