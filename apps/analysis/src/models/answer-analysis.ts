import { distinctNotices } from '@undula/linalg-core/internal/notices';
import { dateNotices, withDatedErrors } from '../notices/dated-notice.js';
import type { CommonFlags } from '../options/flags.js';
import type { Analysis, Savable } from '../output/analysis.js';
import type { Answer } from '../output/answer.js';
import { savedAnalysis } from '../output/saved-analysis.js';
import type { Run, SavedModel } from './model.js';

/** Describes a fit, with the notices of the run and its own. */
export async function answerAnalysis<Fit extends Savable, Flags extends CommonFlags>(
  model: SavedModel<Fit, Flags>,
  analysis: Analysis<Fit>,
  flags: Flags,
  run: Run,
): Promise<Answer> {
  const { fit, context } = analysis;
  const axis = context.axis ?? fit.axis ?? null;
  const result = await withDatedErrors(axis, () => model.describe(analysis, flags, run));
  return {
    ...result,
    notices: distinctNotices([...run.notices, ...dateNotices(fit.notices, axis, fit.dropped)]),
    fit,
    saved: () => savedAnalysis(analysis),
  };
}
