import { UndulaError } from '@undula/linalg-core';
import {
  checkChoice,
  checkInteger,
  checkOptionalFunction,
  checkOptions,
} from '@undula/linalg-core/internal/checks';
import { deriveSeed, resolveSeed } from '@undula/linalg-core/internal/random';
import { observed } from '@undula/linalg-core/internal/statistics';
import { type Expression, readCounts, TOO_FEW_READS } from '../counts/read-counts.js';
import { type ManySeries, namedSeries } from '../inputs/many-series.js';
import { type Design, readDesign } from './design.js';
import { groupBy } from './group-by.js';
import { type Moderated, moderatedTest } from './moderated-test.js';
import { type PeriodScreenOptions, SCREEN_OPTIONS, type ScreenOptions } from './options.js';
import { readSampleNames } from './outliers.js';
import { rankKey } from './rank-test.js';
import { commonLength, readSeries } from './read-series.js';
import { type RhythmRow, unfittedRow } from './rows.js';
import type { FitTask, NoiseTask, RankTask, ScreenTask } from './screener.js';

/** The tasks that give some of the series their p-values. */
interface Test {
  readonly members: readonly number[];
  readonly tasks: readonly NoiseTask[] | readonly RankTask[];
}

export interface ScreenPlan {
  readonly design: Design;
  readonly seed: number;
  readonly sampleNames: readonly string[] | undefined;
  /** A row for each series. Those of the series to fit are still to be filled in. */
  readonly rows: readonly RhythmRow[];
  /** The row of each series to fit. */
  readonly toRow: readonly number[];
  readonly fitTasks: readonly FitTask[];
  readonly tests: readonly Test[];
  readonly test: NonNullable<ScreenOptions['test']>;
  /** The moderated test of each series to fit. It needs them all at once, so it is not a task. */
  readonly moderated: readonly Moderated[];
  readonly expression: Expression;
}

const TASK_SIZE = 200;
const FEWEST_DRAWS = 500;
const MOST_DRAWS = 20_000;
/** The draws that the groups of a rank test share, in proportion to their sizes. */
const ALL_DRAWS = 60_000;

export function planScreen(given: ManySeries, options: PeriodScreenOptions): ScreenPlan {
  checkOptions('screenRhythms', options, SCREEN_OPTIONS);
  checkOptionalFunction('onProgress', options.onProgress);
  const entries = namedSeries('series', given);
  const length = commonLength(entries.map(([, values]) => values));
  const design = readDesign(options, length);
  const seed = resolveSeed(options.seed);
  const sampleNames = readSampleNames(options.sampleNames, design.times.length);
  const expression = readCounts(entries, length, { ...options, sampleNames });
  const { values, weak, librarySizes } = expression;
  const test = chooseTest(options.test, design, librarySizes !== undefined);
  const nsim = options.nsim == null ? undefined : checkInteger('nsim', options.nsim, 1, 10_000_000);

  const series: Float64Array[] = [];
  const toRow: number[] = [];
  const rows = entries.map(([name], i) => {
    if (weak.has(i)) return unfittedRow(name, 'short', `It ${TOO_FEW_READS}`);
    const read = readSeries(name, values[i], length, design);
    if (!(read instanceof Float64Array)) return read;
    series.push(read);
    toRow.push(i);
    return unfittedRow(name, 'failed', 'It was not fitted.');
  });
  return {
    design,
    seed,
    sampleNames,
    rows,
    toRow,
    fitTasks: inChunks(series).map((chunk) => ({ kind: 'fit', series: chunk })),
    tests: {
      ranks: () => rankTests(design, series, seed, nsim),
      normal: () => normalTests(series, seed, nsim),
      moderated: () => [],
    }[test](),
    test,
    moderated: test === 'moderated' ? moderatedTest(design, series, librarySizes) : [],
    expression,
  };
}

/** The tests come first, since one of them may be the longest task. */
export function tasksOfPlan({ tests, fitTasks }: ScreenPlan): ScreenTask[] {
  return [...tests.flatMap<ScreenTask>(({ tasks }) => tasks), ...fitTasks];
}

function rankTests(design: Design, all: Float64Array[], seed: number, nsim?: number): Test[] {
  const floor = Math.min(1e-6, 0.001 / all.length);
  const groups = [...groupBy(all, (series) => rankKey(design, series))];
  return inChunks(groups).map((chunk) => ({
    members: chunk.flatMap(([, members]) => members),
    tasks: [
      {
        kind: 'ranks',
        groups: chunk.map(([key, members]) => {
          const share = Math.min(MOST_DRAWS, (ALL_DRAWS * members.length) / all.length);
          return {
            series: members.map((i) => all[i]),
            draws: Math.max(FEWEST_DRAWS, nsim ?? share),
            floor,
            seed: deriveSeed(seed, key),
          };
        }),
      },
    ],
  }));
}

/** Series with equally many observations share one simulation. */
function normalTests(all: Float64Array[], seed: number, nsim?: number): Test[] {
  return Array.from(
    groupBy(all, (series) => observed(series).length),
    ([size, members]) => {
      const gaps = Array.from(
        { length: nsim ?? Math.max(4999, members.length >> 1) },
        (_, i) => all[members[i % members.length]],
      );
      const tasks = inChunks(gaps).map((series, i): NoiseTask => ({
        kind: 'noise',
        series,
        seed: deriveSeed(seed, `${size} ${i}`),
      }));
      return { members, tasks };
    },
  );
}

function chooseTest(given: ScreenOptions['test'], design: Design, areCounts: boolean) {
  const isPlain = design.periods.length === 1 && design.nPeriods === 1;
  const usual = areCounts && isPlain ? 'moderated' : 'ranks';
  const test = checkChoice('test', given ?? usual, ['ranks', 'normal', 'moderated']);
  if (test !== 'moderated' || isPlain) return test;
  throw new UndulaError(
    'INVALID_ARGUMENT',
    'The moderated test takes one known period, and cycles that are not averaged.',
    { remedy: { option: 'test', value: 'ranks' } },
  );
}

function inChunks<T>(items: readonly T[]): T[][] {
  return Array.from({ length: Math.ceil(items.length / TASK_SIZE) }, (_, i) =>
    items.slice(i * TASK_SIZE, (i + 1) * TASK_SIZE),
  );
}
