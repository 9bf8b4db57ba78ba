import { note } from '@undula/linalg-core/internal/notices';
import { extent } from '@undula/linalg-core/internal/statistics';
import { forecastSeries } from '../groups/forecast-series.js';
import type { Files } from '../input/reader.js';
import { answerAnalysis } from '../models/answer-analysis.js';
import type { AutoFlags } from '../models/forecast/flags.js';
import { fitOnlySeries, forecastModel, holdsOneSeries } from '../models/forecast/model.js';
import { type Found, readWithRoles } from '../models/forecast/roles.js';
import type { Run } from '../models/model.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { Answer } from '../output/answer.js';
import { fitTotals } from '../totals/fit-totals.js';

/** Values that the file gives as percentages, from 0 to 100, cannot pass the whole. */
export function findWhole(
  { source, roles: { values } }: Found,
  notices: DatedNotice[],
): 1 | undefined {
  const isPercentage = (name: string) =>
    notices.some(({ code, series }) => code === 'PERCENTAGES' && series?.includes(name));
  if (!values.every(isPercentage)) return undefined;
  const [least, most] = extent(
    values.flatMap((name) => source.table[name].filter((cell) => typeof cell === 'number')),
  );
  if (least < 0 || most > 1) return undefined;
  notices.push(
    note('FOUND_BOUND', 'The forecast takes it that the percentages cannot pass 100%.', {
      remedy: { option: 'upper', value: Infinity, when: 'If they can' },
    }),
  );
  return 1;
}

/** Finds the roles of a table's columns, and forecasts its series. */
export async function answerForecast(files: Files, given: AutoFlags, run: Run): Promise<Answer> {
  const found = await readWithRoles(files, given, run.notices);
  const flags = {
    ...given,
    planned: found.planned,
    upper: given.upper ?? findWhole(found, run.notices),
  };
  const { source, roles, future, scenarios } = found;
  if (flags.totals ?? flags.levels) return fitTotals(found, flags, run);
  if (!holdsOneSeries(roles)) return forecastSeries(found, flags, run);
  const analysis = await fitOnlySeries(source, roles, flags, run.notices);
  return answerAnalysis(forecastModel, analysis, flags, { ...run, future, scenarios });
}
