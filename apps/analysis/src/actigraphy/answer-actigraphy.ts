import { type Actigraphy, type ActigraphyOptions, analyzeActigraphy } from '@undula/fmm';
import { ownFailure } from '@undula/linalg-core/internal/checks';
import { formatTable, printable } from '@undula/linalg-core/internal/results';
import { readActigraphy } from '@undula/tables';
import type { Run } from '../models/model.js';
import { dateNotices } from '../notices/dated-notice.js';
import { type OutputFlags, READ_OPTIONS, type ReadFlags } from '../options/flags.js';
import { list } from '../options/list.js';
import type { Answer } from '../output/answer.js';
import { drawFigures, type Row, tablePart } from '../output/part.js';
import { joinAnswers, type NamedAnswer } from '../studies/join-answers.js';

export interface ActigraphyFlags extends ReadFlags, OutputFlags, Partial<ActigraphyOptions> {
  readonly y?: string;
  readonly time?: string;
}

/** The columns of the table that is printed for several subjects. Their CSV has all. */
const BRIEF = [
  'subject',
  'days',
  'IS',
  'IV',
  'L5',
  'M10',
  'relativeAmplitude',
  'period',
  'acrophase',
];

function listEstimates({ cosinor, fmm, ...rest }: Actigraphy): object {
  const { mesor, amplitude, acrophase, pValue, rhythmic, R2 } = cosinor;
  const { M, A, alpha, beta, omega } = fmm;
  return {
    ...rest,
    bins: undefined,
    cosinor: { mesor, amplitude, acrophase, pValue, rhythmic, R2 },
    fmm: {
      M,
      A,
      alpha,
      beta,
      omega,
      R2: fmm.R2,
      pValue: fmm.pValue,
      cycle: fmm.cycle(),
      intervals: fmm.confidenceIntervals(),
    },
  };
}

/** The rest and activity in one watch's export. */
export async function answerActigraphy(
  content: string | Uint8Array,
  flags: ActigraphyFlags,
  run: Run,
): Promise<Answer> {
  const { y, time, keepUnworn, unwornHours } = flags;
  const { counts, epoch, start, notices } = await readActigraphy(content, {
    ...Object.fromEntries(READ_OPTIONS.map((name) => [name, flags[name]])),
    text: flags.text,
    y,
    time: time === undefined ? undefined : list(time),
    epoch: flags.epoch,
  });
  const found = analyzeActigraphy(counts, {
    epoch,
    start: flags.start ?? start,
    keepUnworn,
    unwornHours,
  });
  const summary = found.summary();
  const text = String(summary);
  return {
    text,
    json: listEstimates(found),
    rows: [Object.fromEntries(Object.entries(summary).filter(([name]) => name !== 'toString'))],
    notices: [...run.notices, ...dateNotices([...notices, ...found.notices], null)],
    *parts(plot) {
      const labels = { cycleLabel: 'hour of the day', yLabel: 'counts an epoch' };
      yield { figures: drawFigures([() => plot.plotActogram(found)]) };
      yield { text, figures: drawFigures(plot.fmmOverview(found.fmm, labels).slice(0, 1)) };
    },
  };
}

/** A row for each subject's export. Each is fetched only when its turn comes. */
export async function answerSubjects(
  files: ReadonlyMap<string, () => Promise<Uint8Array>>,
  flags: ActigraphyFlags,
  run: Run,
): Promise<Answer> {
  const all: NamedAnswer[] = [];
  for (const [name, load] of files) {
    const answer = await load()
      .then((content) => answerActigraphy(content, flags, { notices: [] }))
      .catch(ownFailure);
    all.push({ name, answer });
  }
  const { answers, ...joined } = joinAnswers('subject', all, run);
  const rows: readonly Row[] = joined.rows;
  const cells = rows.map((row) =>
    BRIEF.map((name) =>
      typeof row[name] === 'number' ? row[name] : printable(String(row[name] ?? 'unknown')),
    ),
  );
  return {
    ...joined,
    text: formatTable(BRIEF, cells),
    *parts(plot) {
      const figures = answers.flatMap(({ name, answer }) => {
        const [{ figures: own = [] }] = answer.parts(plot);
        return own.map((figure) => ({ ...figure, panels: [{ ...figure.panels[0], title: name }] }));
      });
      const height = Math.max(...figures.map((figure) => figure.height ?? 0));
      yield {
        figures: [{ ...figures[0], height, panels: figures.flatMap(({ panels }) => panels) }],
      };
      yield tablePart('The subjects', rows);
    },
  };
}
