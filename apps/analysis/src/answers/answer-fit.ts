import { fitByGroup } from '../groups/by-group.js';
import { withTime } from '../input/find-order.js';
import { timeColumns, timeNames } from '../input/in-time-order.js';
import { readLater } from '../input/later-rows.js';
import { prepareMerging } from '../input/prepare-rows.js';
import type { Files } from '../input/reader.js';
import { signalColumns } from '../input/series.js';
import type { Source } from '../input/source.js';
import { answerAnalysis } from '../models/answer-analysis.js';
import type { Model, Run } from '../models/model.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { CommonFlags } from '../options/flags.js';
import type { Savable } from '../output/analysis.js';
import type { Answer } from '../output/answer.js';

/** Reads a table, fits a model to it or to each of its groups, and describes the fit. */
export async function answerFit<Fit extends Savable, Flags extends CommonFlags>(
  model: Model<Fit, Flags>,
  files: Files,
  given: Flags,
  run: Run,
): Promise<Answer> {
  const { by } = given;
  const wanted = model.wanted(given);
  const labels = by === undefined ? [] : [by];
  const named = [...(wanted ?? []), ...timeNames(given.time), ...labels];
  const file = await files.data(
    { wanted: wanted && named, named, labels, zones: true },
    run.notices,
  );
  const { source, flags } = prepareFit(model, file, given, run.notices);
  if (by !== undefined) return fitByGroup(model, source, files.future, { ...flags, by }, run);
  const analysis = await model.fit(source, flags, run);
  const future = await readLater(files.future, analysis.context, [], run.notices);
  return {
    ...(await answerAnalysis(model, analysis, flags, { ...run, future })),
    seed: analysis.fit.seed,
  };
}

/** The rows and the flags of a fit, once its time and the merging of its rows are settled. */
export function prepareFit<Fit, Flags extends CommonFlags>(
  model: Model<Fit, Flags>,
  file: Source,
  given: Flags,
  notices: DatedNotice[],
) {
  const wanted = model.wanted(given);
  const flags = withTime(file, given, { ...model, taken: wanted ?? [] }, notices);
  const time = timeColumns(file, flags.time);
  const groups = flags.by === undefined ? [] : [file.resolve(flags.by)];
  const values = model.responses?.(file, flags) ?? wanted ?? signalColumns(file, time);
  return prepareMerging(file, { time, values, groups }, flags, notices);
}
