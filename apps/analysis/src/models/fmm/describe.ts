import type { FMMFit, MultichannelFit } from '@undula/fmm';
import { formatNumber, formatTable, printable } from '@undula/linalg-core/internal/results';
import { chartAxes, labelTime } from '../../input/context.js';
import type { Analysis } from '../../output/analysis.js';
import { drawFigures, tablePart } from '../../output/part.js';
import type { Result } from '../../output/result.js';
import type { Run } from '../model.js';
import type { FmmFlags } from './flags.js';
import { findFuture } from './future.js';
import { cycleWords, describeRhythm } from './rhythm-words.js';

export type AnyFMMFit = FMMFit | MultichannelFit;

function listEstimates(fit: FMMFit): object {
  const { M, A, alpha, beta, omega, SSE, R2, nIter, period, selection, timePoints, fittedValues } =
    fit;
  return {
    M,
    A,
    alpha,
    beta,
    omega,
    SSE,
    R2,
    nIter,
    period,
    selection,
    coefficients: fit.coefficients,
    pValue: fit.pValue,
    cycle: fit.cycle(),
    peaks: fit.peaks(),
    intervals: fit.confidenceIntervals(),
    timePoints,
    fittedValues,
  };
}

export function describeFmm(
  { fit, context }: Analysis<AnyFMMFit>,
  flags: FmmFlags,
  { future: given, notices }: Run,
): Result {
  const channels =
    'channels' in fit
      ? fit.channels.map((channel, c) => ({ name: fit.channelNames[c], channel }))
      : [{ name: context.columns?.[0] ?? 'y', channel: fit }];
  const future = findFuture(channels[0].channel, context, given, flags);
  const ahead = [future.times, { covariates: future.covariates }] as const;
  const rows = channels.flatMap(({ name, channel }) => {
    const times = [...channel.timePoints, ...future.times];
    const values = [...channel.fittedValues, ...channel.predict(...ahead)];
    const waves = channel.waves(times);
    const bands = flags.band ? [channel.band(), channel.band(...ahead)] : [];
    const [lower, upper] = (['lower', 'upper'] as const).map((end) =>
      bands.flatMap((band) => [...band[end]]),
    );
    return times.map((time, i) => ({
      kind: i < channel.timePoints.length ? 'fitted' : 'forecast',
      time: labelTime(context, time),
      series: name,
      observation: channel.summarizedData.at(i),
      prediction: values[i],
      ...(flags.band && { curveLower: lower[i], curveUpper: upper[i] }),
      residual: channel.residuals.at(i),
      ...Object.fromEntries(waves.map((wave, j) => [`wave${j}`, wave[i]])),
    }));
  });
  const forecast = rows
    .filter(({ kind }) => kind === 'forecast')
    .map(({ time, series, prediction }) => ({ time, series, prediction }));
  const estimates =
    'channels' in fit
      ? {
          alpha: fit.alpha,
          omega: fit.omega,
          R2: fit.R2,
          period: fit.period,
          channels: channels.map(({ name, channel }) => ({ name, ...listEstimates(channel) })),
        }
      : listEstimates(fit);
  const words = cycleWords(channels[0].channel, context);
  const rhythms = channels.map(({ name, channel }) =>
    describeRhythm(channel, name, words, flags.errors),
  );
  if (!('channels' in fit)) notices.push(...rhythms[0].notices);
  const sentences = rhythms.flatMap((rhythm) => rhythm.sentences);
  const model = [
    String(fit.summary()),
    fit.selection.length > 0 &&
      `BIC by number of waves: ${fit.selection.map(({ nback, BIC }) => `${nback}: ${formatNumber(BIC)}`).join(', ')}`,
  ]
    .filter(Boolean)
    .join('\n\n');
  const text = [
    model,
    !('channels' in fit) && sentences.map(printable).join('\n'),
    forecast.length > 0 &&
      formatTable(
        ['time', 'series', 'forecast'],
        forecast.map(({ time, series, prediction }) => [time, series, prediction]),
      ),
  ];
  return {
    text: text.filter(Boolean).join('\n\n'),
    json: { model: 'fmm', ...estimates, forecast },
    rows,
    brief: rhythms[0].brief,
    *parts(plot) {
      const setting = { ...chartAxes(context), band: flags.band, cycleLabel: words.label };
      const [lead, ...others] = plot.fmmOverview(fit, setting);
      yield { sentences, figures: drawFigures([lead]) };
      yield { figures: drawFigures(others) };
      if (forecast.length > 0) yield tablePart('Forecast', forecast);
      yield { heading: 'The model', text: model };
    },
  };
}
