import { range } from '@undula/linalg-core/internal/arrays';
import { mean, observed, variance } from '@undula/linalg-core/internal/statistics';
import { getDefaults } from '../block-terms.js';
import { type Draft, isLevel, isUnsaid, labelsOfDrafts, orderOf } from './draft.js';
import { isStable } from './is-stable.js';

/** The kinds of term that have a default discount of their states. */
const DISCOUNTED = ['pol', 'har', 'ffs', 'reg'];
/** R's discount multiplies an effect's variance by 8 while its covariate rests for this many steps. */
const LONG_REST = 40;
/** At the start, where that variance is the vague prior's, doubling it is too much. */
const LONG_FIRST_REST = 13;
/** A covariate whose mean is this many deviations from 0 looks too much like the level. */
const FAR_FROM_ZERO = 3;
/** A level's discount where each time is a few answers of yes or no. It remembers 200 of them. */
const SLOW = 0.995;

/**
 * Keeps R's discounts for one predictor's terms where they are stable, and makes the other effects
 * and seasons static. Where the data are `coarse`, all are. It reads the covariates, and never the observations. Returns what it did, in words.
 */
export function chooseDiscounts(all: readonly Draft[], coarse: boolean): string[] {
  const drafts = all.filter(({ term }) => DISCOUNTED.includes(term.kind));
  const open = drafts.filter((draft) => isUnsaid(draft, 'D'));
  if (open.length === 0) return [];
  const level = drafts.find(isLevel);
  const effects = open.filter(({ covariate }) => covariate);
  const far = effects.filter((draft) => level && isFarFromZero(draft));
  const hopeless = effects.filter((draft) => far.includes(draft) || restsLong(draft));

  const seasons = open
    .filter(({ term, covariate }) => !covariate && 'period' in term.settings)
    .sort((a, b) => periodOf(a) - periodOf(b));
  const starved = coarse && effects.length + seasons.length > 0;
  if (!starved && hopeless.length === 0 && isStable(drafts, [])) return [];

  // A level whose discount is ours to choose need not inherit the doubt of terms that the user made static.
  const saidStatic = drafts.filter(
    (draft) => level && open.includes(level) && draft.term.settings.D === 1 && isUnsaid(draft, 'H'),
  );
  let held = [...effects, ...seasons, ...saidStatic];
  const others = effects.filter((draft) => !hopeless.includes(draft));
  for (const group of [...seasons.map((season) => [season]), others]) {
    const without = held.filter((draft) => !group.includes(draft));
    if (!starved && group.length > 0 && isStable(drafts, without)) held = without;
  }

  const stilled = held.filter((draft) => open.includes(draft));
  for (const draft of stilled) draft.chosen.D = 1;
  for (const draft of held) draft.held = isUnsaid(draft, 'H');
  return [
    ...(stilled.length > 0
      ? [
          `R's discounts would not be stable here, so these are static (D = 1): ${labelsOfDrafts(stilled)}.`,
        ]
      : []),
    ...(held.length > 0
      ? ['The other discounts leave out the uncertainty of the static terms.']
      : []),
    ...(level
      ? [...(starved ? slowLevel(level) : slowSlope(level, held)), ...centre(level, far)]
      : []),
  ];
}

const periodOf = ({ term }: Draft) => Number(term.settings.period ?? 0);

function isFarFromZero({ covariate = new Float64Array() }: Draft): boolean {
  const values = observed(covariate);
  return mean(values) ** 2 > FAR_FROM_ZERO ** 2 * variance(values);
}

function restsLong({ covariate = new Float64Array() }: Draft): boolean {
  if (covariate.subarray(0, LONG_FIRST_REST).every((x) => (x || 0) === (covariate[0] || 0)))
    return true;
  let [run, longest] = [0, 0];
  for (let t = 0; t < covariate.length; t++) {
    run = t > 0 && (covariate[t] || 0) === (covariate[t - 1] || 0) ? run + 1 : 1;
    longest = Math.max(longest, run);
  }
  return longest >= LONG_REST;
}

function slowLevel(level: Draft): string[] {
  if (!isUnsaid(level, 'D')) return [];
  level.chosen.D = SLOW;
  return [`${labelsOfDrafts([level])} has D = ${SLOW}, since each time says little.`];
}

/** A slope that forgets within a season would follow that season, and carry it into the forecast. */
function slowSlope(level: Draft, held: readonly Draft[]): string[] {
  const period = Math.max(0, ...held.map(periodOf));
  const usual = getDefaults('pol').D ?? 1;
  const slow = Number((1 - 1 / (2 * period)).toFixed(5));
  if (orderOf(level) === 1 || !isUnsaid(level, 'D') || !(slow > usual)) return [];
  level.chosen.D = range(orderOf(level)).map((i) => (i === 0 ? usual : slow));
  return [`The slope of ${labelsOfDrafts([level])} has D = ${slow}, to outlast the season.`];
}

/** A prior that the user gave is about the level at 0, and so stays there. */
function centre(level: Draft, far: readonly Draft[]): string[] {
  if (!isUnsaid(level, 'a1', 'R1')) return [];
  return far.flatMap((draft) => {
    const values = observed(draft.covariate ?? new Float64Array());
    // A dummy's level is best understood at 0.
    if (draft.term.kind !== 'reg' || values.every((x) => x === 0 || x === 1)) return [];
    const constant = values.every((x) => x === values[0]);
    draft.centre = constant ? values[0] : roundedTo(mean(values), Math.sqrt(variance(values)));
    return [
      `The level is that at ${draft.term.label} = ${draft.centre}, where the covariate is centred.`,
    ];
  });
}

/** The value without the digits that are small beside its spread. */
function roundedTo(value: number, spread: number): number {
  const digits = Math.ceil(Math.log10(Math.abs(value) / spread)) + 2;
  return Number(value.toPrecision(Math.min(15, digits)));
}
