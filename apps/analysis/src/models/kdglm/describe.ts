import { labelRows } from '@undula/forecast-core/internal';
import type { DGLMFit } from '@undula/kdglm';
import { lazy, printable } from '@undula/linalg-core/internal/results';
import { chartAxes, labelTime } from '../../input/context.js';
import { futureRows } from '../../input/later-rows.js';
import type { Analysis } from '../../output/analysis.js';
import { backtestPart, usualBacktest } from '../../output/backtest-part.js';
import { describeFindings } from '../../output/findings.js';
import { forecastForms } from '../../output/forecast-forms.js';
import { drawFigures } from '../../output/part.js';
import type { Result } from '../../output/result.js';
import type { Run } from '../model.js';
import type { KdglmFlags } from './flags.js';
import { describeHarmonics } from './harmonics.js';

const SEEN_ALL =
  'Any discount or dispersion that was chosen from the data has seen all of them, which flatters the backtest a little.';

export const countRows = (fit: DGLMFit): number => fit.dropped + fit.length;

export function describeKdglm(
  { fit, context, choice, future: trailing }: Analysis<DGLMFit>,
  flags: KdglmFlags,
  { notices, onProgress, future: given = trailing }: Run,
): Result {
  const { predCred, lag, metricCutoff } = flags;
  const ahead = futureRows(flags, given, context, countRows(fit), notices);
  const known =
    ahead && (context.columns ? ahead.future.pick(context.columns) : ahead.future.table);
  const future = Object.keys(known ?? {}).length > 0 ? known : undefined;
  const prediction = ahead && fit.forecast(ahead.steps, { predCred, newData: future });
  const told = (steps: number) => ({
    newData:
      future &&
      Object.fromEntries(
        Object.entries(future).map(([name, cells]) => [name, cells.slice(0, steps)]),
      ),
  });
  const place = { axis: context.axis, dropped: fit.dropped };
  const forecast = forecastForms(
    fit,
    prediction,
    { ...place, predCred, flags, future: told },
    notices,
  );
  const backtest =
    flags.backtest &&
    fit.backtest({
      horizons: flags.backtest,
      start: flags.backtestStart,
      predCred,
      seed: flags.seed ?? 1,
      onProgress,
    });

  const summary = fit.summary({ predCred, metricLag: lag, metricCutoff });
  const fitted = labelRows(fit.coef({ lag: 1, predCred }).data, place);
  const alarms = fit.alarms.map((time) => labelTime(context, fit.dropped + time));
  const findings = describeFindings(fit, context, flags);
  const harmonics = lazy(() => fit.harmonics({ predCred }));
  const nameRow = (row: number) => `${context.axis ? '' : 'time '}${labelTime(context, row)}`;
  const waves = () =>
    describeHarmonics(harmonics(), (time) => nameRow(fit.dropped + time), nameRow(0));
  const text = [
    choice?.text,
    String(summary) + (context.axis && alarms.length > 0 ? ` (${alarms.join(', ')})` : ''),
    findings.text,
    flags.components && waves().map(printable).join('\n'),
    backtest && `Backtest\n${String(backtest.summary())}`,
    forecast.text,
  ];
  return {
    text: text.filter(Boolean).join('\n\n'),
    json: {
      model: 'kdglm',
      ...choice?.json,
      ...summary,
      ...findings.json,
      ...(flags.components && {
        harmonics: harmonics().map((harmonic) => ({
          ...harmonic,
          data: harmonic.data.map((row) => ({
            ...row,
            time: labelTime(context, fit.dropped + row.time),
          })),
        })),
      }),
      unforeseenTimes: summary.unforeseenTimes.map((time) =>
        labelTime(context, fit.dropped + time),
      ),
      stateNames: fit.stateNames,
      alarms,
      switchedAt: fit.switchedAt,
      backtest: backtest && {
        scores: backtest.scores,
        data: labelRows(backtest.data, place),
      },
      fitted,
      forecast: forecast.rows,
      leadTime: forecast.leadTime,
    },
    brief: { ...forecast.brief, MASE: summary.metrics.mase },
    *parts(plot) {
      const setting = { ...chartAxes(context), steps: ahead?.steps, future, predCred };
      const [lead, ...others] = plot.kdglmOverview(fit, setting);
      yield { figures: drawFigures([lead]) };
      yield* forecast.parts();
      const found = findings.part([
        ...others,
        ...(harmonics().length > 0 ? plot.kdglmHarmonics(fit, setting) : []),
      ]);
      yield { ...found, sentences: [...(found.sentences ?? []), ...waves()] };
      const usual = { ...usualBacktest(fit.length, 100, ahead?.steps), predCred, onProgress };
      const tried = backtestPart(plot, backtest, () => fit.backtest(usual), predCred);
      yield { ...tried, sentences: [...(tried.sentences ?? []), SEEN_ALL] };
      yield {
        heading: 'The model',
        sentences: Object.entries(summary.outcomes).map(
          ([name, family]) => `The family of ${name} is ${family}.`,
        ),
        text: [flags.formula?.join('\n'), choice?.text].filter(Boolean).join('\n\n'),
        figures: drawFigures(choice?.charts?.(plot) ?? []),
      };
      yield {
        heading: 'Its raw states and scores',
        folded: true,
        text: String(summary),
        figures: drawFigures(plot.kdglmStates(fit, setting)),
      };
    },
    rows: forecast.after(fitted),
  };
}
