import { listNames } from '@undula/linalg-core/internal/checks';
import {
  counted,
  formatNumber,
  formatTable,
  printable,
} from '@undula/linalg-core/internal/results';
import { type Calendar, labelTime } from '../inputs/calendar.js';
import { rounded } from '../results/words.js';
import { holdsZero } from './compare.js';
import type { Effect, EffectInterval } from './effect.js';

type Finding = Pick<Effect, 'name' | 'from' | 'to' | 'total' | 'percent' | 'predCred'>;

const signed = (value: number, unit: string) => `${value > 0 ? '+' : ''}${rounded(value)}${unit}`;

const describeEnds = ({ lower, upper }: EffectInterval, unit: string) =>
  upper === Infinity
    ? `${signed(lower, unit)} or more`
    : `${signed(lower, unit)} to ${signed(upper, unit)}`;

export function writeSentence(finding: Finding, calendar: Calendar): string {
  const { name, from, to, total, percent, predCred } = finding;
  const [first, last] = [labelTime(calendar, from), labelTime(calendar, to)];
  const hasPercent = !Number.isNaN(percent.estimate);
  const share = hasPercent ? ` (${rounded(Math.abs(percent.estimate))}%)` : '';
  const size = `${formatNumber(Math.abs(total.estimate))}${share} ${total.estimate < 0 ? 'lower' : 'higher'} than`;
  const ends = hasPercent ? describeEnds(percent, '%') : describeEnds(total, '');
  const verdict = holdsZero(total)
    ? 'chance could explain that'
    : 'that is more than chance would explain';
  return `${from === to ? `At ${first}, ` : `From ${first} to ${last}, the total of `}${name} was ${total.estimate === 0 ? 'just as' : size} expected without the change. The ${formatNumber(100 * predCred)}% interval is ${ends}, so ${verdict}.`;
}

export function listAssumptions(hasControls: boolean, hasCovariates: boolean): string[] {
  return [
    hasControls
      ? 'Nothing else happened at that time to this series but not to its controls.'
      : 'Nothing else happened to the series at that time. No control stands in for other causes.',
    `Without the change, the series would have kept its earlier ${hasControls ? 'pattern, and its relation to the controls' : 'pattern'}.`,
    ...(hasControls ? ['The change did not reach the controls.'] : []),
    ...(hasCovariates ? ['The change did not move the covariates.'] : []),
    'The change had no effect before it began, and its time was not chosen by looking at the values.',
  ];
}

function describeControls({ controls }: Effect): string[] {
  if (controls.length === 0) return [];
  const list = (isUsed: boolean) =>
    listNames(controls.filter(({ used }) => used === isUsed).map(({ name }) => name));
  if (!list(true)) return ['No control clearly helps to predict the series.'];
  return [
    `Controls used: ${list(true)}.${list(false) && ` With little or no weight: ${list(false)}.`}`,
  ];
}

function describePlacebos({ placebos }: Effect): string {
  if (placebos.length === 0) return 'The history is too short for placebo tests.';
  const [{ from, to }] = placebos;
  const passed = placebos.filter((test) => test.passed).length;
  return `Placebo tests on earlier stretches of ${counted(to - from + 1, 'step')}: ${passed} of ${placebos.length} found no effect.`;
}

/** An effect as a short report. */
export function printEffect(effect: Effect): string {
  const { observed, expected, total, percent, probabilityOfRise: rise } = effect;
  const row = (label: string, { estimate, lower, upper }: EffectInterval) =>
    Number.isNaN(estimate) ? [] : [[label, estimate, lower, upper]];
  const chance = rise > 0.999 ? 'above 99.9' : rise < 0.001 ? 'below 0.1' : rounded(100 * rise);
  return [
    printable(effect.sentence),
    '',
    formatTable(
      ['', 'estimate', 'lower', 'upper'],
      [
        ['observed total', observed, '', ''],
        ...row('expected total', expected),
        ...row('effect', total),
        ...row('effect in %', percent),
      ],
    ),
    '',
    `The probability of a rise is ${chance}%.`,
    ...describeControls(effect),
    describePlacebos(effect),
    '',
    'The change is the cause only if all of this holds:',
    ...effect.assumptions.map((assumption) => `- ${assumption}`),
  ].join('\n');
}
