import { sum } from '@undula/linalg-core/internal/statistics';
import { fTail } from '../model/f-tail.js';
import { benjaminiHochberg } from '../screen/benjamini-hochberg.js';
import type { ComparisonRow, GroupPoint, RhythmKind } from './rows.js';

const LEVEL = 0.05;
/** Enough degrees of freedom to make F a χ². */
const MANY_DEGREES = 1e7;
/** Beyond this, a tail is below 1e-200. */
const LARGEST_CHI_SQUARE = 1200;

/**
 * The rows with their kinds. The series with a rhythm in some group are found first, and the
 * difference is tested among those. `degrees` are those of each series' shared variance.
 */
export function withKinds(
  rows: readonly ComparisonRow[],
  degrees: readonly (number | undefined)[],
  minAmplitude: number,
): ComparisonRow[] {
  const compared = rows.flatMap((row, i) =>
    row.pValues ? { i, row, differs: row.pValues.rhythm, any: anyRhythm(row, degrees[i]) } : [],
  );
  const rhythmicQ = benjaminiHochberg(compared.map(({ any }) => any));
  const rhythmic = compared.filter((_, k) => rhythmicQ[k] < LEVEL);
  const cutoff = (LEVEL * rhythmic.length) / compared.length;
  const chosen = rhythmic.filter(({ row }) =>
    row.groups.some(({ amplitude }) => amplitude >= minAmplitude),
  );
  const kindQ = benjaminiHochberg(
    chosen.map(({ row, differs, any }) => givenChosen(differs, any, cutoff, row.groups.length)),
  );

  const result = [...rows];
  for (const [k, { i, row }] of compared.entries()) {
    const { name, ...rest } = row;
    result[i] = { name, kind: null, kindQValue: null, rhythmicQValue: rhythmicQ[k], ...rest };
  }
  for (const [k, { i, row }] of chosen.entries()) {
    const kind = kindQ[k] < LEVEL ? nameDifference(row, minAmplitude) : 'same';
    result[i] = { ...result[i], kind, kindQValue: kindQ[k] };
  }
  return result;
}

/**
 * The p-value of "no group has a rhythm". A group's p is (1 + W/d)^(−d/2), and the W add up to an F
 * statistic. With a variance for each group, the limit is Fisher's combination.
 */
function anyRhythm({ groups }: ComparisonRow, degrees = MANY_DEGREES): number {
  const walds = groups.map(
    ({ pValue }) => degrees * Math.expm1((-2 * Math.log(Math.max(pValue, 1e-300))) / degrees),
  );
  return fTail(sum(walds) / (2 * groups.length), 2 * groups.length, degrees);
}

/**
 * The p-value of a difference, given that the series was chosen for a rhythm. Noise that passes for
 * a rhythm in one group passes for a difference too. As χ², the evidence for any rhythm is that for
 * a common one plus that for a difference, which are independent. So the choice only says that the
 * second is at least what the first lacks. A series with a clear common rhythm loses nothing.
 */
function givenChosen(differs: number, any: number, cutoff: number, groups: number): number {
  const common = invertTail(any, groups) - invertTail(differs, groups - 1);
  const lacking = invertTail(cutoff, groups) - common;
  return lacking > 0 ? Math.min(1, differs / chiSquareTail(lacking, groups - 1)) : differs;
}

/** P(χ² > x), with two degrees of freedom for each of some cosines. */
function chiSquareTail(x: number, cosines: number): number {
  let [term, total] = [Math.exp(-x / 2), 0];
  for (let k = 1; k <= cosines; k++) {
    total += term;
    term *= x / (2 * k);
  }
  return total;
}

function invertTail(pValue: number, cosines: number): number {
  let [low, high] = [0, LARGEST_CHI_SQUARE];
  while (high - low > 1e-6) {
    const middle = (low + high) / 2;
    if (chiSquareTail(middle, cosines) > pValue) low = middle;
    else high = middle;
  }
  return low;
}

/** A gain or a loss needs amplitudes that differ, and not only one test that falls short. */
function nameDifference({ groups, differences }: ComparisonRow, minAmplitude: number): RhythmKind {
  const hasRhythm = ({ pValue, amplitude }: GroupPoint) =>
    pValue < LEVEL && amplitude >= minAmplitude;
  const [reference, ...others] = groups.map(hasRhythm);
  const turns = differences.some(
    ({ amplitude }, g) => others[g] !== reference && amplitude.pValue < LEVEL,
  );
  if (!turns) return 'change';
  return reference ? 'loss' : 'gain';
}
