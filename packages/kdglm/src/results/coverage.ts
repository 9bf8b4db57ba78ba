import type { Notice, PredictionRow } from '@undula/linalg-core';
import { describe } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import { getFamily } from '../families/registry.js';
import { type Model, seriesNames } from '../model/model.js';

/** Coverage is far off when the misses are this many times too many or too few, and this many deviations from their due. */
const [TOO_MANY, TOO_FEW] = [3, 16];
const FAR_DEVIATIONS = 4;

const REGIONAL_ADVICE =
  " Under a CAR prior, noise is a noiseBlock for each region, outside the prior. The regions may also differ more than the prior's scale allows, or change faster than their one discount.";

const isCovered = ({ observation, lower, upper }: PredictionRow) =>
  observation !== null && lower <= observation && observation <= upper;

/** The share of the observations that their intervals hold. It is NaN if there are none. */
export function measureCoverage(rows: readonly PredictionRow[]): number {
  return (
    rows.filter(isCovered).length / rows.filter(({ observation }) => observation !== null).length
  );
}

/** Names each series whose intervals hold far more or far less than they claim, with its family's remedy. */
export function coverageNotices(
  model: Model,
  rows: readonly PredictionRow[],
  predCred: number,
): Notice[] {
  const families = model.outcomes.flatMap((outcome) =>
    outcome.columns.map(() => getFamily(outcome)),
  );
  const isRegional = model.block.edits.some(({ kind }) => kind === 'car');
  const percent = (share: number) => `${Number((100 * share).toFixed(share > 0.99 ? 1 : 0))}%`;
  return seriesNames(model).flatMap((name, j) => {
    const own = rows.filter((row, i) => i % families.length === j && row.observation !== null);
    const misses = own.filter((row) => !isCovered(row)).length;
    const due = own.length * (1 - predCred);
    if (!(Math.abs(misses - due) > FAR_DEVIATIONS * Math.sqrt(due * predCred))) return [];
    const tooNarrow = misses > Math.min(TOO_MANY * due, due + own.length / 4);
    const tooWide = misses < due / TOO_FEW;
    // The intervals of counts hold more than they claim by their nature, so those families have no remedy for it.
    const cure = tooNarrow ? families[j].toWiden : tooWide && families[j].toNarrow;
    if (!cure || misses === 1) return [];
    return warning(
      'POOR_COVERAGE',
      `The ${percent(predCred)} intervals of ${describe(name)} hold ${percent(measureCoverage(own))} of ${counted(own.length, 'observation')}. ${cure.advice}${tooNarrow && isRegional ? REGIONAL_ADVICE : ''}`,
      { series: [name], remedy: cure.remedy },
    );
  });
}
