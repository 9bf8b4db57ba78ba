import { type DatedNotice, usageError } from '@undula/analysis';
import type { AutoFlags } from '@undula/analysis/forecast';
import { argument, phrase } from '@undula/linalg-core/internal/notices';
import { Workers } from '../groups/workers.js';
import { measureFile, openLongFile } from '../input/long-file.js';
import { isFolder } from '../input/read-folder.js';
import { ScratchFile } from '../input/scratch-file.js';
import { printAnswer, priorFile } from '../output/present.js';
import { withStepProgress } from '../output/step-progress.js';
import { writeFiles } from '../output/write-files.js';
import { writeOutput } from '../output/write-output.js';

export type StreamFlags = AutoFlags & { readonly stream?: boolean };

/** The flags that need the whole table, or all of its results, at once. */
const FOR_WHOLE_TABLES = [
  ...['save', 'plot', 'report', 'components', 'backtest', 'totals', 'levels', 'levels'],
  ...['newData', 'whatIf', 'transpose', 'rowOrder'],
];

const NOT_LONG =
  'Only a long table can be streamed: delimited text or Parquet, with a column of times and labels that tell its series apart.';

/** Why a table cannot be streamed with these flags, if so. */
function findObstacle(flags: StreamFlags): Error | undefined {
  const why = flags.stream
    ? 'A table that is streamed'
    : 'This table is too long to hold, so it is streamed. It';
  const [option] =
    Object.entries(flags).find(([name, value]) => value && FOR_WHOLE_TABLES.includes(name)) ?? [];
  if (option !== undefined) {
    const advice =
      option === 'newData' ? ' Its future can be rows of the table itself, with no value.' : '';
    return usageError(
      phrase`${why} is never whole in memory, as ${argument(option)} needs.${advice}`,
      {
        option,
        value: null,
      },
    );
  }
  if (flags.out === undefined)
    return usageError(`${why} has its forecasts written as they are made.`, {
      option: 'out',
      when: 'To name their file',
    });
  return undefined;
}

async function stream(file: string, flags: StreamFlags, out: string): Promise<boolean> {
  const { streamForecast } = await import('@undula/analysis/stream');
  const [runner, scratch] = [new Workers(flags), new ScratchFile()];
  const notices: DatedNotice[] = [];
  const answer = await withStepProgress(async (onProgress) => {
    const table = await openLongFile(file, flags, scratch, notices);
    const run = { notices, runner, scratch, onProgress };
    const streamed = table && (await streamForecast(table, flags, run));
    if (!streamed) return undefined;
    const files = [...priorFile(streamed, flags), [out, streamed.csv] as const];
    await writeFiles(files.filter(([name]) => name !== '-'));
    for (const [, content] of files.filter(([name]) => name === '-'))
      for await (const piece of typeof content === 'string' ? [content] : content)
        await writeOutput(piece);
    return streamed.summarize();
  }).finally(() => {
    scratch.close();
    return runner.close();
  });
  if (answer)
    await printAnswer(answer, [out, flags.savePrior].includes('-') ? '' : undefined, flags);
  return answer !== undefined;
}

/** Streams a table if that is asked for, or is needed, or saves memory and costs no part of the answer. It says whether it did. */
export async function tryStreaming(file: string, flags: StreamFlags): Promise<boolean> {
  if (flags.stream === false) return false;
  if (file.startsWith('dataset:') || isFolder(file)) {
    if (flags.stream) throw usageError(NOT_LONG, { option: 'stream', value: null });
    return false;
  }
  const size = flags.stream ? 'beyond' : await measureFile(file, flags);
  const obstacle = findObstacle(flags);
  if (size === 'short' || (size === 'long' && (obstacle ?? flags.json))) return false;
  if (obstacle) throw obstacle;
  if (await stream(file, flags, flags.out ?? '-')) return true;
  if (size === 'long') return false;
  throw usageError(flags.stream ? NOT_LONG : `This table is too long to hold. ${NOT_LONG}`, {
    option: 'by',
    when: 'If it has such labels',
  });
}
