import { labelRows, summarizeBacktest } from '@undula/forecast-core/internal';
import { listNames } from '@undula/linalg-core/internal/checks';
import { extendNotice } from '@undula/linalg-core/internal/notices';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { sum } from '@undula/linalg-core/internal/statistics';
import { usageError } from '../../errors/usage-error.js';
import { chartAxes } from '../../input/context.js';
import { futureRows } from '../../input/later-rows.js';
import { dateNotices } from '../../notices/dated-notice.js';
import type { Analysis } from '../../output/analysis.js';
import { backtestPart, usualBacktest } from '../../output/backtest-part.js';
import { describeFindings } from '../../output/findings.js';
import { forecastForms } from '../../output/forecast-forms.js';
import { drawFigures } from '../../output/part.js';
import type { Result } from '../../output/result.js';
import type { Run } from '../model.js';
import { type AnyWarpFit, listColumns, listInputs, readInputs, listSeries } from './columns.js';
import type { WarpFlags } from './flags.js';

export function describeWarp(
  { fit, context, future: trailing }: Analysis<AnyWarpFit>,
  flags: WarpFlags,
  { notices, onProgress, future: given = trailing }: Run,
): Result {
  const { predCred } = flags;
  const series = listSeries(fit);
  const names = series.map(({ name }) => name);
  const isJoint = 'names' in fit;
  const inputs = listInputs(fit, context);
  const ahead = futureRows(flags, given, context, series[0].y.length, notices);
  if (ahead && !given && listColumns(inputs).length > 0 && series[0].fcPost.columns < ahead.steps) {
    throw usageError(`The forecast needs future values of ${listNames(listColumns(inputs))}.`, {
      option: 'newData',
    });
  }
  const future = ahead && given && readInputs(ahead.future, inputs, names);
  const coming = ahead && fit.forecast(ahead.steps, { predCred, ...future });

  // The library calls a lone series y.
  const name = isJoint ? undefined : context.columns?.[0];
  const named = <Row extends { series: string }>(rows: readonly Row[]) =>
    rows.map((row) => ({ ...row, series: name ?? row.series }));
  const fitted = labelRows(named(fit.fitted({ predCred })), context);
  const forecast = forecastForms(
    fit,
    coming,
    { axis: context.axis, name, predCred, flags, future: () => future },
    notices,
  );
  const backtest =
    flags.backtest &&
    fit.backtest({
      horizons: flags.backtest,
      start: flags.backtestStart,
      predCred,
      seed: fit.seed,
      onProgress,
    });
  const doubts = (backtest?.notices ?? [])
    .filter(({ message }) => !fit.warnings.includes(message))
    .map((notice) => extendNotice(notice, { before: 'In the backtest: ' }));
  notices.push(...dateNotices(doubts, context.axis));
  const scores = backtest && named(backtest.scores);

  const summary = fit.summary();
  const { logScores, seed } = fit;
  const findings = describeFindings(fit, context, flags, name);
  const text = [
    String(summary),
    findings.text,
    logScores.length > 0 &&
      `Log score of the latest ${logScores.length} ${isJoint ? 'times' : 'counts'}: ${formatNumber(sum(logScores.map(Number)))}`,
    scores && `Backtest\n${String(summarizeBacktest(scores, predCred ?? 0.95))}`,
    forecast.text,
  ];
  return {
    text: text.filter(Boolean).join('\n\n'),
    json: {
      model: 'warpdlm',
      ...summary,
      seed,
      logScores,
      ...findings.json,
      correlations: isJoint ? fit.correlations({ predCred }) : undefined,
      backtest: backtest && { scores, data: labelRows(named(backtest.data), context) },
      level: labelRows(fit.smoothedLevel({ predCred }), context),
      fitted,
      forecast: forecast.rows,
      leadTime: forecast.leadTime,
    },
    brief: forecast.brief,
    *parts(plot) {
      const setting = {
        ...chartAxes(context),
        ...(isJoint && { yLabel: undefined }),
        steps: ahead?.steps,
        future: future?.covariates,
        exposure: future?.exposure,
        predCred,
      };
      const [lead, ...others] = plot.warpOverview(fit, setting);
      yield { figures: drawFigures([lead]) };
      yield* forecast.parts();
      yield findings.part(others);
      const usual = {
        ...usualBacktest(series[0].y.length, 20, ahead?.steps),
        predCred,
        onProgress,
      };
      yield backtestPart(plot, backtest, () => fit.backtest(usual), predCred);
      yield { heading: 'The model', text: String(summary) };
      yield {
        heading: 'Its chains and its transformation',
        folded: true,
        figures: drawFigures(plot.warpChecks(fit)),
      };
    },
    rows: forecast.after(fitted),
  };
}
