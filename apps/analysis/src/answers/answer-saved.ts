import { continueGroups } from '../groups/by-group.js';
import { listCovariates } from '../input/context.js';
import { readLater } from '../input/later-rows.js';
import type { Files } from '../input/reader.js';
import { checkScenarios, readScenarios } from '../input/scenarios.js';
import { answerAnalysis } from '../models/answer-analysis.js';
import type { Run } from '../models/model.js';
import { type Opened, updated } from '../models/open-saved.js';
import type { CommonFlags } from '../options/flags.js';
import type { Answer } from '../output/answer.js';
import type { SavedGroups } from '../output/saved-analysis.js';
import { isHierarchy } from '../totals/context.js';

/** Goes on from a saved fit, over later rows if there are any. */
export async function answerSaved(
  saved: Opened | SavedGroups,
  files: Partial<Files>,
  flags: CommonFlags,
  run: Run,
): Promise<Answer> {
  if ('groups' in saved) return continueGroups(saved, files, flags, run);
  const { fit, context } = saved.analysis;
  if (isHierarchy(fit)) {
    const { continueTotals } = await import('../totals/continue-totals.js');
    return continueTotals({ fit, context }, files, flags, run);
  }
  const later = await readLater(files.data, context, [], run.notices);
  const analysis = later ? await updated(saved, later, flags, run.notices) : saved.analysis;
  const future = await readLater(files.future, context, [], run.notices);
  const scenarios = await readScenarios(files, context, [], run.notices);
  // A fit that the library saved does not know its columns.
  if (context.columns)
    run.notices.push(...checkScenarios(scenarios, context.time, [], listCovariates(context)));
  return answerAnalysis(saved.model, analysis, flags, { ...run, future, scenarios });
}
