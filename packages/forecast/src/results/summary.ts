import { causeText, describeComponents, presentInDataUnits } from '@undula/forecast-core/internal';
import type { Effect, Estimate } from '@undula/linalg-core';
import { counted, printable, printsAs } from '@undula/linalg-core/internal/results';
import { extent, observed, sum } from '@undula/linalg-core/internal/statistics';
import { labelTime } from '../inputs/calendar.js';
import { firstUsed } from '../model/findings.js';
import { viewCandidates } from './components/candidate-views.js';
import { estimatePresent } from './components/present.js';
import { type Fitted, forecastingFit } from './fitted.js';
import { listed, rounded } from './words.js';

/** What a fit found. It prints as plain sentences. */
export interface AutoSummary {
  /** Whether the values were taken as counts. */
  readonly counts: boolean;
  /** The trend at the last value. */
  readonly level: number;
  /** The change of the trend that is expected in the next step. */
  readonly slope: number;
  /** Each season that was tried: the share of the weight on candidates that have it, and its range at the present level. */
  readonly seasons: readonly {
    /** `day`, `week`, `year`, or else `period 11`. */
    readonly name: string;
    /** Its length in steps. */
    readonly period: number;
    /** The share of the weight on candidates that have it. */
    readonly weight: number;
    /** The least that it adds. */
    readonly low: number;
    /** The most that it adds. */
    readonly high: number;
  }[];
  /** What a rise of 1 in each covariate, or each holiday, adds at the present level. */
  readonly effects: Readonly<Record<string, number>>;
  /** For each price: the change in percent for each percent that it rises, with its 95% interval. */
  readonly elasticities: Readonly<Record<string, Estimate>>;
  /** For each flag, and each label of a covariate, such as a promotion: the percent that it adds, with its 95% interval. */
  readonly lifts: Readonly<Record<string, Estimate>>;
  /** The times of the outliers that were set aside. */
  readonly outliers: readonly number[];
  /** The times at which the level shifted. */
  readonly shifts: readonly number[];
  /** The sentences. */
  toString(): string;
}

const nameEffect = ({ name, level }: Effect) => (level === undefined ? name : `${name} ${level}`);

/** An effect's name, and its size for a rise of 1. Where it bends, the stretch of the mean has the plain name. */
function perUnit(effect: Effect, i: number, all: readonly Effect[]): [string, number] {
  const { name, per = 1, amount, above, below } = effect;
  const isFurther = (above ?? below) !== undefined && all[i - 1]?.name === name;
  return [
    isFurther ? causeText(effect).replace(/^a rise of \S+ in /, '') : nameEffect(effect),
    amount.estimate / per,
  ];
}

function openingSentence({ problem: { name, calendar, y }, findings }: Fitted): string {
  const [from, { to, counts }] = [firstUsed(findings), findings];
  if (from === to) return `${name}: no values.`;
  const used = observed(y.subarray(from, to)).length;
  const earlier = observed(y.subarray(0, from)).length;
  const unused = earlier > 0 ? ` The ${earlier} before them were not used.` : '';
  return `${name}: ${counted(used, counts ? 'whole number' : 'amount')}, from ${labelTime(calendar, from)} to ${labelTime(calendar, to - 1)}.${unused}`;
}

function closingSentence(fitted: Fitted): string {
  const {
    findings,
    blend: { candidates, weights },
    priors,
  } = forecastingFit(fitted);
  const power = sum(candidates.map((candidate, i) => weights[i] * candidate.power));
  const kind = findings.small
    ? `negative binomial${findings.lot ? `, of lots of ${rounded(findings.lot)}` : ''}`
    : power > 0.85
      ? 'additive'
      : power < 0.1
        ? 'on the log scale, so that growth and effects are by a factor'
        : 'on a root scale, so that swings grow with the level';
  const learned =
    Object.keys(priors).length > 0
      ? ' Their prior weights were learned from the other series.'
      : '';
  const lags =
    findings.lagsFrom === null
      ? ''
      : ' A regression on earlier values is blended with them, as its past errors deserve.';
  return `The forecast averages ${counted(candidates.length, 'model')}${fitted.increments ? ' of the increments' : ''}: ${kind}.${learned}${lags}`;
}

export function summarize(fitted: Fitted): AutoSummary {
  const { problem, findings, blend } = fitted;
  const { calendar } = problem;
  const present = presentInDataUnits(estimatePresent(fitted, viewCandidates(fitted, 0.95)));
  const seasons = present.seasons.map(({ name, period, cycle }) => {
    const has = blend.candidates.map(({ structure }) =>
      structure.seasons.some((season) => season.period === period),
    );
    const [low, high] = extent(cycle.map(({ amount }) => amount.estimate));
    return { name, period, weight: sum(blend.weights.filter((_, i) => has[i])), low, high };
  });
  const negatives = findings.omitted
    .filter((time) => problem.y[time] < 0)
    .map((time) => ({ time }));
  const times = (found: readonly { time: number }[]) =>
    found.map(({ time }) => time).sort((a, b) => a - b);
  const [outliers, shifts] = [times([...findings.outliers, ...negatives]), times(findings.shifts)];
  const timesLine = (title: string, found: number[]) =>
    found.length > 0
      ? [`${title}: ${listed(found.map((time) => labelTime(calendar, time)))}.`]
      : [];
  const sentences = () => [
    openingSentence(fitted),
    ...describeComponents(present, { axis: calendar.placed ? calendar.axis : null }),
    ...timesLine('Outliers', outliers),
    ...timesLine('Level shifts', shifts),
    closingSentence(fitted),
  ];
  return printsAs(
    {
      counts: findings.counts,
      level: present.level.estimate,
      slope: present.slope?.estimate ?? 0,
      seasons,
      effects: Object.fromEntries(present.effects.map(perUnit)),
      elasticities: Object.fromEntries(
        present.effects.flatMap(({ name, elasticity }) => (elasticity ? [[name, elasticity]] : [])),
      ),
      lifts: Object.fromEntries(
        present.effects.flatMap((effect) =>
          effect.percent && ['flag', 'label'].includes(effect.kind)
            ? [[nameEffect(effect), effect.percent]]
            : [],
        ),
      ),
      outliers,
      shifts,
    },
    () => sentences().map(printable).join('\n'),
  );
}
