import type {
  CommonForecast,
  ForecastDistribution,
  Forecaster,
  ObservedSeries,
  PredictionRow,
} from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { checkInteger } from '@undula/linalg-core/internal/checks';

/** What a chart shows of one series: its latest values, and then its forecast as nested intervals. */
export interface ForecastFan extends Pick<ObservedSeries, 'name' | 'counts'> {
  readonly past: readonly Pick<PredictionRow, 'time' | 'observation'>[];
  readonly ahead: readonly (PredictionRow & { readonly distribution: ForecastDistribution })[];
  readonly bands: readonly {
    readonly probability: number;
    readonly rows: readonly Pick<PredictionRow, 'time' | 'lower' | 'upper'>[];
  }[];
}

/** The fan of each series of any fit, after `history` of its latest values. */
export function forecastFans(
  { observed }: Pick<Forecaster, 'observed'>,
  { data, distributions }: Pick<CommonForecast, 'data' | 'distributions'>,
  {
    history,
    probabilities = [0.95, 0.8, 0.5],
  }: { history: number; probabilities?: readonly number[] },
): ForecastFan[] {
  return observed.map(({ name, values, counts }) => {
    const ahead = data.flatMap((row, i) =>
      row.series === name ? [{ ...row, distribution: distributions[i] }] : [],
    );
    const shown = Math.min(checkInteger('history', history, 1), values.length);
    const past = range(shown, values.length - shown).map((time) => ({
      time,
      observation: Number.isNaN(values[time]) ? null : values[time],
    }));
    const bands = probabilities.map((probability) => ({
      probability,
      rows: ahead.map(({ time, distribution }) => ({
        time,
        lower: distribution.quantile((1 - probability) / 2),
        upper: distribution.quantile(1 - (1 - probability) / 2),
      })),
    }));
    return { name, counts, past, ahead, bands };
  });
}
