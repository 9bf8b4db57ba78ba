import type { AutoBacktest } from '@undula/forecast';
import { describeNaive } from '@undula/forecast-core/internal';
import {
  type Backtest,
  type BacktestOptions,
  type BacktestScores,
  UndulaError,
} from '@undula/linalg-core';
import { attempt } from '@undula/linalg-core/internal/checks';
import { Binomial } from '@undula/linalg-core/internal/distributions';
import { counted } from '@undula/linalg-core/internal/results';
import { mean } from '@undula/linalg-core/internal/statistics';
import { type Part, tablePart } from './part.js';
import type { Charts } from './result.js';

/** Intervals are called too narrow if so few hits would come about by chance less often than this. */
const RARE = 0.01;

/** A backtest of the later half, one step ahead and as far as the forecast goes, from about so many origins. */
export function usualBacktest(length: number, origins: number, steps = 1): BacktestOptions {
  const later = Math.floor(length / 2);
  // A step that 2, 3 and 7 do not divide visits every time of a day, a week or a year.
  let every = Math.ceil(later / origins) || 1;
  while ([2, 3, 7].some((factor) => every % factor === 0)) every++;
  return {
    horizons: [1, Math.max(1, Math.min(steps, Math.floor(later / 2)))],
    every,
    seed: 1,
  };
}

type Tried = Backtest & Partial<Pick<AutoBacktest, 'gains' | 'naivePeriod'>>;

const percent = (share: number) => `${Math.round(100 * share)}%`;

/** How the error compares with the naive forecast's, and how sure that is. */
export function describeGain(
  { gains, naivePeriod = 1 }: Tried,
  { horizon, forecasts }: BacktestScores,
): string | undefined {
  const gain = gains?.find((each) => each.horizon === horizon);
  if (!gain) return undefined;
  const words = (share: number) =>
    `${percent(Math.abs(share))} ${share < 0 ? 'larger' : 'smaller'}`;
  const { estimate, lower, upper } = gain;
  const interval = Number.isFinite(lower)
    ? ` (95% interval: ${words(lower)} to ${words(upper)})`
    : '';
  const doubt = lower < 0 && upper > 0 ? ', which may be chance' : '';
  return `In ${counted(forecasts, 'trial')}, the error was ${words(estimate)}${interval} than that of ${describeNaive(naivePeriod)}${doubt}.`;
}

function judgeScores(scores: BacktestScores, tried: Tried, predCred: number): string {
  const { horizon, forecasts, coverage } = scores;
  const isNarrow =
    new Binomial(forecasts, Math.log(predCred / (1 - predCred))).cdf(
      Math.round(coverage * forecasts),
    ) < RARE;
  return [
    `${counted(horizon, 'step')} ahead, the ${percent(predCred)} intervals held ${percent(coverage)} of the values${isNarrow ? ', so they are too narrow' : ''}.`,
    describeGain(tried, scores),
  ]
    .filter(Boolean)
    .join(' ');
}

/** How the model would have done on its own data, or why that cannot be told. `usual` is run unless a backtest was `asked` for. */
export function backtestPart(
  plot: Charts,
  asked: Tried | undefined,
  usual: () => Tried,
  predCred = 0.95,
): Part {
  const heading = 'How well it would have done';
  const tried = asked ?? attempt(usual);
  if (tried instanceof UndulaError || tried.scores.length === 0) {
    const reason = tried instanceof UndulaError ? ` ${tried.message}` : '';
    return { heading, sentences: [`There is no backtest of this series.${reason}`] };
  }
  const { data, scores } = tried;
  const several = new Set(scores.map(({ series }) => series)).size > 1;
  const rows = scores.map(({ series, horizon, forecasts, crps, mase, coverage }) => ({
    ...(several && { series }),
    'steps ahead': horizon,
    forecasts,
    'mean error': mean(
      data
        .filter((row) => row.series === series && row.horizon === horizon)
        .map(({ observation, prediction }) => Math.abs(Number(observation) - prediction)),
    ),
    CRPS: crps,
    MASE: mase,
    'within the interval': percent(coverage),
  }));
  const table = tablePart(
    heading,
    rows,
    'This backtest forecasts earlier times from only what came before them.',
    ...(several ? [] : scores.map((each) => judgeScores(each, tried, predCred))),
    'CRPS is the error of the whole distribution, in the units of the data. MASE is the mean error, divided by the mean change from one season (or step) to the next in the earlier data.',
  );
  return { ...table, figures: asked && [plot.plotCalibration(asked).figure] };
}
