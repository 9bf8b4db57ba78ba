import type {
  Cause,
  Change,
  Effect,
  Estimate,
  Phase,
  PresentComponents,
  SeasonCycle,
} from '@undula/linalg-core';
import { counted, formatNumber } from '@undula/linalg-core/internal/results';

/** What a calendar calls the last time, and one step: "on 2024-03-01" and "a day". */
export interface TimeWords {
  readonly last: string;
  readonly step: string;
}

/** Beyond this many, only the largest effects are spelt out. */
const MOST_EFFECTS = 12;
/** A change below this share of the level is rounding error. */
const NOTHING = 1e-6;

/** A slope is told if it takes the level through this share of its interval in a step, and so out of it in about five. */
const SHOWN_SLOPE = 0.1;

/** The centre and the ends, with digits enough to tell them apart. */
function formatEstimate({ estimate, lower, upper }: Estimate, fewest: number): string[] {
  const needed = Math.ceil(Math.log10(Math.abs(estimate) / (upper - lower))) + 1;
  const digits = Math.min(fewest + 2, Math.max(fewest, needed || 0));
  return [estimate, lower, upper].map((value) => formatNumber(value, digits));
}

const signed = (figure: string) => (/^(-|0$)/.test(figure) ? figure : `+${figure}`);

/** "+51% (95% interval +46% to +56%)", or in the data's units where there is no percentage. */
export function changeText({ amount, percent }: Change, predCred?: number): string {
  const [centre, lower, upper] = percent
    ? formatEstimate(percent, 2).map((figure) => `${signed(figure)}%`)
    : formatEstimate(amount, 3).map(signed);
  return `${centre} (${predCred ? `${intervalName(predCred)} ` : ''}${lower} to ${upper})`;
}

const intervalName = (predCred: number) => `${Number((100 * predCred).toPrecision(6))}% interval`;

/** "promo", "a rise of 10 in price", "weather rain, against sun", "adverts, 2 steps later". */
export function causeText({ name, per, level, baseline, lag, above, below }: Cause): string {
  const stretch = Object.entries({ above, below }).flatMap(([side, end]) =>
    end === undefined ? [] : ` ${side} ${formatNumber(end)}`,
  );
  const what =
    per !== undefined
      ? `a rise of ${per} in ${name}${stretch.join(' and')}`
      : level !== undefined
        ? `${name} ${level}, against ${baseline}`
        : name;
  if (lag === undefined) return what;
  return `${what}, ${lag === 0 ? 'at once' : `${counted(lag, 'step')} later`}`;
}

const alsoAmount = ({ amount, percent }: Change, after = '') =>
  percent ? `, or ${signed(formatNumber(amount.estimate, 3))}${after}` : '';

function isClear({ estimate, lower, upper }: Estimate, { level }: PresentComponents): boolean {
  return (lower > 0 || upper < 0) && Math.abs(estimate) > NOTHING * Math.abs(level.estimate);
}

function levelSentence(present: PresentComponents, words: TimeWords): string {
  const { series, level, slope, predCred } = present;
  const [centre, lower, upper] = formatEstimate(level, 3);
  const change =
    slope &&
    `${slope.estimate > 0 ? 'rising' : 'falling'} by ${formatNumber(Math.abs(slope.estimate), 3)} ${words.step}`;
  // A slope that is not sure still moves the forecast.
  const trend = !slope
    ? ''
    : isClear(slope, present)
      ? `, and ${change}`
      : Math.abs(slope.estimate) >
          SHOWN_SLOPE * (level.upper - level.lower) + NOTHING * Math.abs(level.estimate)
        ? `, and perhaps ${change}`
        : ', with no clear rise or fall at present';
  return `Level of ${series} ${words.last}: ${centre} (${intervalName(predCred)} ${lower} to ${upper})${trend}.`;
}

/** "on Monday", "in March", "around 3 March", "at 14:00". */
function when(season: string, { label }: Phase): string {
  if (season === 'year' && /^\d+ /.test(label)) return `around ${label}`;
  if (!/^[A-Z]/.test(label)) return `at ${label}`;
  return `${season === 'week' ? 'on' : 'in'} ${label}`;
}

function seasonSentence(
  { name, cycle }: SeasonCycle,
  { level, predCred }: PresentComponents,
): string {
  const sorted = cycle.toSorted((a, b) => a.amount.estimate - b.amount.estimate);
  const [low, high] = [sorted.at(0), sorted.at(-1)];
  if (!low || !high || !(high.amount.lower - low.amount.upper > NOTHING * Math.abs(level.estimate)))
    return `Season (${name}): none that is clear.`;
  const highest = `${when(name, high)}, ${changeText(high, predCred)}${alsoAmount(high)}`;
  return `Season (${name}): highest ${highest}; lowest ${when(name, low)}, ${changeText(low)}${alsoAmount(low)}.`;
}

function effectSentence(effect: Effect, present: PresentComponents): string {
  const size = changeText(effect, present.predCred);
  const opening = `${effect.history ? 'Present effect' : 'Effect'} of ${causeText(effect)}`;
  const [centre, lower, upper] = effect.elasticity ? formatEstimate(effect.elasticity, 2) : [];
  const elasticity = effect.elasticity
    ? ` Its elasticity is ${centre} (${lower} to ${upper}).`
    : '';
  return isClear(effect.amount, present)
    ? `${opening}: ${size}${alsoAmount(effect, ' at the present level')}.${elasticity}`
    : `${opening}: none that is clear, at ${size}.${elasticity}`;
}

/** The level, each season and each effect, in a sentence each. Every range in them is an interval, and is called one. */
export function componentSentences(
  present: PresentComponents,
  words: TimeWords = { last: `at time ${present.last}`, step: 'a step' },
): string[] {
  const { seasons, effects, notes } = present;
  // Covariates were asked about, and so come before holidays.
  const largest = effects
    .toSorted((a, b) => Math.abs(b.amount.estimate) - Math.abs(a.amount.estimate))
    .sort((a, b) => Number(a.kind === 'holiday') - Number(b.kind === 'holiday'))
    .slice(0, MOST_EFFECTS);
  const left = effects.length - largest.length;
  return [
    levelSentence(present, words),
    ...seasons.map((season) => seasonSentence(season, present)),
    ...effects
      .filter((effect) => largest.includes(effect))
      .map((effect) => effectSentence(effect, present)),
    ...(left > 0 ? [`The components hold ${counted(left, 'more effect')}.`] : []),
    ...notes,
  ];
}
