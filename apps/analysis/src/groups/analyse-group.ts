import { Source } from '../input/source.js';
import { answerAnalysis } from '../models/answer-analysis.js';
import { loadModel } from '../models/load-model.js';
import type { Run } from '../models/model.js';
import { openFit, updated } from '../models/open-saved.js';
import type { Group, GroupResult } from '../output/group.js';
import { makeParts } from '../output/part.js';

async function fitOrOpen({ model: name = '', saved, rows, flags }: Group, run: Run) {
  const source = rows && Source.from(rows);
  if (saved === undefined) {
    const model = await loadModel(name);
    return { model, analysis: await model.fit(source ?? new Source({}), flags, run) };
  }
  const opened = await openFit(saved);
  return source
    ? { ...opened, analysis: await updated(opened, source, flags, run.notices) }
    : opened;
}

/** All that a plain run does between reading and printing, for one group. */
export async function analyseGroup(group: Group): Promise<GroupResult> {
  const { future, scenarios, flags, notices = [] } = group;
  const run: Run = {
    notices: [...notices],
    future: future && Source.from(future),
    scenarios: scenarios?.map(({ name, rows }) => ({ name, rows: rows && Source.from(rows) })),
  };
  const { model, analysis } = await fitOrOpen(group, run);
  const answer = await answerAnalysis(model, analysis, flags, run);
  return {
    text: answer.text,
    json: answer.json,
    rows: answer.rows,
    brief: answer.brief,
    totals: answer.totals,
    notices: answer.notices,
    parts: await makeParts(answer, flags.detail),
    saved: flags.save === undefined ? undefined : answer.saved?.(),
  };
}
