import type { AutoFit, Forecast } from '@undula/forecast';
import { labelRows } from '@undula/forecast-core/internal';
import { counted } from '@undula/linalg-core/internal/results';
import { chartAxes, type Context } from '../../input/context.js';
import { futureRows } from '../../input/later-rows.js';
import type { Source } from '../../input/source.js';
import type { DatedNotice } from '../../notices/dated-notice.js';
import type { Analysis } from '../../output/analysis.js';
import { backtestPart, describeGain } from '../../output/backtest-part.js';
import { forecastForms } from '../../output/forecast-forms.js';
import { drawFigures, tablePart } from '../../output/part.js';
import type { Result } from '../../output/result.js';
import type { Run } from '../model.js';
import type { AutoFlags } from './flags.js';

/** A fit without covariates can always be forecast, by one step if nothing says how far. */
function makeForecast(
  fit: AutoFit,
  context: Context,
  flags: AutoFlags,
  given: Source | undefined,
  notices: DatedNotice[],
): Forecast | undefined {
  const names = fit.covariateNames;
  const { predCred, forecast = given?.rows ?? 1 } = flags;
  if (names.length === 0) return forecast === 0 ? undefined : fit.forecast(forecast, { predCred });
  for (const name of names) given?.resolve(name);
  const ahead = futureRows(flags, given, context, fit.length, notices);
  return (
    ahead && fit.forecast(ahead.steps, { predCred, covariates: given && ahead.future.pick(names) })
  );
}

/** The values, beside the sum of their smoothed trend, seasons and effects. */
function smoothedRows(fit: AutoFit) {
  const { time, observation, fitted } = fit.components();
  return time.map((t, i) => ({
    time: t,
    series: fit.name,
    observation: Number.isNaN(observation[i]) ? null : observation[i],
    prediction: fitted[i],
  }));
}

export function describeAuto(
  { fit, context: known, future: trailing }: Analysis<AutoFit>,
  flags: AutoFlags,
  { notices, onProgress, future = trailing }: Run,
): Result {
  const { predCred, quantiles = [] } = flags;
  const context = { ...known, axis: known.axis ?? fit.axis ?? null };
  const series = context.values?.[0] ?? fit.name;
  const labelled = <Row extends { time: number }>(rows: readonly Row[]) =>
    labelRows(rows, context).map((row) => ({ ...row, series }));

  const ahead = makeForecast(fit, context, flags, future, notices);
  const forecast = forecastForms(
    fit,
    ahead,
    { axis: context.axis, name: series, predCred, quantiles },
    notices,
  );
  const backtest =
    flags.backtest &&
    fit.backtest({
      horizons: flags.backtest,
      start: flags.backtestStart,
      predCred,
      seed: 1,
      onProgress,
    });
  const fitted = flags.fitted ? labelled(smoothedRows(fit)) : undefined;

  const summary = fit.summary();
  const labelTimes = (times: readonly number[]) =>
    labelled(times.map((time) => ({ time }))).map(({ time }) => time);
  const text = [
    String(summary),
    backtest &&
      [
        'Backtest',
        String(backtest.summary()),
        ...backtest.scores.flatMap((scores) => {
          const gain = describeGain(backtest, scores);
          return gain ? `${counted(scores.horizon, 'step')} ahead: ${gain}` : [];
        }),
      ].join('\n'),
    forecast.text,
  ];
  return {
    text: text.filter(Boolean).join('\n\n'),
    json: {
      model: 'forecast',

      ...summary,
      ...(flags.components && { components: [fit.components({ predCred })] }),
      outliers: labelTimes(summary.outliers),
      shifts: labelTimes(summary.shifts),
      backtest: backtest && {
        scores: backtest.scores,
        naive: backtest.naive,
        gains: backtest.gains,
        data: labelled(backtest.data),
      },
      fitted,
      forecast: forecast.rows,
    },
    brief: forecast.brief,
    *parts(plot) {
      const [lead, ...others] = plot.forecastOverview(fit, {
        ...chartAxes(context),
        forecast: ahead,
        predCred,
      });
      yield { figures: drawFigures([lead]) };
      yield* forecast.parts();
      yield {
        heading: 'What it found',
        sentences: String(summary).split('\n'),
        figures: drawFigures(others),
      };
      yield backtestPart(
        plot,
        backtest,
        () => fit.backtest({ predCred, seed: 1, onProgress }),
        predCred,
      );
      yield {
        ...tablePart(
          'The models that are averaged',
          fit.candidates.map(({ weight, formula, options }) => ({
            weight,
            family: options.family,
            formula,
          })),
        ),
        folded: true,
      };
    },
    rows: forecast.after(fitted ?? []),
  };
}
