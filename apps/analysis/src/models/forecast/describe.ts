import type { AutoFit, Forecast } from '@undula/forecast';
import { countLeadSteps, labelRows } from '@undula/forecast-core/internal';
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
import { scenarioForms } from '../../output/scenario-forms.js';
import type { Run } from '../model.js';
import type { AutoFlags } from './flags.js';
import { compareScenarios } from './what-if.js';

/** A fit without covariates can always be forecast, by one step if nothing says how far. */
function makeForecast(
  fit: AutoFit,
  context: Context,
  flags: AutoFlags,
  given: Source | undefined,
  notices: DatedNotice[],
): { ahead?: Forecast; future?: object } {
  const names = fit.covariateNames;
  const { predCred, leadTime = 1 } = flags;
  if (names.length === 0) {
    const steps =
      flags.forecast ?? given?.rows ?? countLeadSteps(leadTime, context.axis, fit.length);
    return steps === 0 ? {} : { ahead: fit.forecast(steps, { predCred }) };
  }
  for (const name of names) given?.resolve(name);
  const ahead = futureRows(flags, given, context, fit.length, notices);
  if (!ahead) return {};
  const future = { covariates: given && ahead.future.pick(names) };
  return { ahead: fit.forecast(ahead.steps, { predCred, ...future }), future };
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
  { notices, onProgress, future = trailing, scenarios = [] }: Run,
): Result {
  const { predCred, quantiles = [] } = flags;
  const context = { ...known, axis: known.axis ?? fit.axis ?? null };
  const series = context.values?.[0] ?? fit.name;
  const labelled = <Row extends { time: number }>(rows: readonly Row[]) =>
    labelRows(rows, context).map((row) => ({ ...row, series }));

  const options = { axis: context.axis, name: series, predCred, quantiles };
  const comparison =
    scenarios.length > 0
      ? compareScenarios(fit, context, flags, future, scenarios, notices)
      : undefined;
  const compared = comparison && scenarioForms(fit, comparison, options, notices);
  const { ahead, future: told } = comparison
    ? {}
    : makeForecast(fit, context, flags, future, notices);
  const forecast =
    compared ?? forecastForms(fit, ahead, { ...options, flags, future: () => told }, notices);
  // A launch may have no values to take apart, or to test on.
  const hasPast = fit.data.some((value) => !Number.isNaN(value));
  const horizons = hasPast ? flags.backtest : undefined;
  const backtest =
    horizons &&
    fit.backtest({
      horizons,
      start: flags.backtestStart,
      predCred,
      seed: 1,
      onProgress,
    });
  const fitted = flags.fitted ? labelled(hasPast ? smoothedRows(fit) : []) : undefined;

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
      ...(flags.components && { components: hasPast ? [fit.components({ predCred })] : [] }),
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
      leadTime: forecast.leadTime,
      scenarios: compared?.json,
    },
    totals: compared?.totals,
    brief: forecast.brief,
    *parts(plot) {
      const axes = chartAxes(context);
      const charts = [
        ...(comparison ? [() => plot.plotScenarios(fit, comparison, axes)] : []),
        ...plot.forecastOverview(fit, { ...axes, forecast: ahead, predCred }),
      ];
      yield { figures: drawFigures(charts.slice(0, 1)) };
      yield* forecast.parts();
      yield {
        heading: 'What it found',
        sentences: String(summary).split('\n'),
        figures: drawFigures(charts.slice(1)),
      };
      if (hasPast)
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
