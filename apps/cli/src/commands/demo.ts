import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import {
  type Answer,
  answerFit,
  datasetReader,
  type OutputFlags,
  type Run,
} from '@undula/analysis';
import { answerECG } from '@undula/analysis/ecg';
import { fmmModel } from '@undula/analysis/fmm';
import { answerForecast } from '@undula/analysis/forecast';
import { kdglmModel } from '@undula/analysis/kdglm';
import { warpdlmModel } from '@undula/analysis/warpdlm';
import { isWarning } from '@undula/linalg-core/internal/notices';
import type { Command } from 'commander';
import { readRecording } from '../input/recording.js';
import { addAnswerFlags } from '../options/shared.js';
import { present } from '../output/present.js';

const FORMULA = 'passengers ~ pol(2) + har(12, order = 2)';

const onDataset = (name: string) => ({ data: datasetReader(name, {}) });

/** The median beat comes before the strip, since it is what the recording is shown for. */
async function heartbeat(run: Run): Promise<Answer> {
  const answer = await answerECG(await readRecording('dataset:ecg', {}, run.notices), {}, run);
  return {
    ...answer,
    parts(plot) {
      const [strip, medianBeat, ...others] = answer.parts(plot);
      return [medianBeat, strip, ...others];
    },
  };
}

/** Each part's key in the JSON, its title, and its analysis. */
const SHOWN: readonly (readonly [string, string, (run: Run) => Promise<Answer>])[] = [
  ['ecg', 'A heartbeat and its named waves', heartbeat],
  [
    'forecast',
    'Airline passengers, with no formula',
    (run) => answerForecast(onDataset('airPassengers'), { forecast: 12 }, run),
  ],
  [
    'fmm',
    'The seasons in Nottingham, as one wave',
    (run) =>
      answerFit(
        fmmModel,
        onDataset('nottem'),
        { y: ['temperature'], time: 'month', period: 12 },
        run,
      ),
  ],
  [
    'kdglm',
    'Airline passengers, a year ahead',
    (run) =>
      answerFit(
        kdglmModel,
        onDataset('airPassengers'),
        { time: 'month', family: 'poisson', formula: [FORMULA], forecast: 12 },
        run,
      ),
  ],
  [
    'warpdlm',
    'Great discoveries, five years ahead',
    (run) =>
      answerFit(
        warpdlmModel,
        onDataset('discoveries'),
        { time: 'year', type: 'trend', forecast: 5, seed: 1 },
        run,
      ),
  ],
];

async function demo(flags: OutputFlags): Promise<void> {
  const report = resolve(
    flags.report ?? join(await mkdtemp(join(tmpdir(), 'undula-')), 'report.html'),
  );
  const shown = await Promise.all(
    SHOWN.map(async ([key, title, work]) => ({ key, title, ...(await work({ notices: [] })) })),
  );
  const listNotes = ({ notices }: Answer) =>
    notices.filter((notice) => !isWarning(notice)).map(({ message }) => message);
  const texts = shown.map((each) =>
    [each.title, '='.repeat(each.title.length), ...listNotes(each), each.text].join('\n'),
  );
  const answer: Answer = {
    text: [...texts, `The report, with charts: ${report}`].join('\n\n'),
    json: { ...Object.fromEntries(shown.map(({ key, json }) => [key, json])), report },
    rows: [],
    notices: shown.flatMap(({ notices }) => notices.filter(isWarning)),
    parts: (plot) =>
      shown.map(({ title, parts }) => {
        const [lead, ...others] = parts(plot);
        return {
          ...lead,
          heading: title,
          parts: [{ heading: 'More about it', folded: true, parts: others }],
        };
      }),
  };
  await present('Undula on real data', answer, { ...flags, report });
}

export function defineDemo(command: Command): void {
  addAnswerFlags(
    command.option('--report <file>', 'where to write the report (default: a temporary folder)'),
  ).action(demo);
}
