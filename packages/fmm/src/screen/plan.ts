import {
  checkChoice,
  checkInteger,
  checkOptionalFunction,
  checkOptions,
  invalidArgument,
} from '@undula/linalg-core/internal/checks';
import { deriveSeed, resolveSeed } from '@undula/linalg-core/internal/random';
import { observed } from '@undula/linalg-core/internal/statistics';
import { type ManySeries, namedSeries } from '../inputs/many-series.js';
import { type Design, readDesign } from './design.js';
import { groupBy } from './group-by.js';
import { type PeriodScreenOptions, SCREEN_OPTIONS } from './options.js';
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
  const test = checkChoice('test', options.test ?? 'ranks', ['ranks', 'normal']);
  const nsim = options.nsim == null ? undefined : checkInteger('nsim', options.nsim, 1, 10_000_000);

  const series: Float64Array[] = [];
  const toRow: number[] = [];
  const rows = entries.map(([name, values], i) => {
    const read = readSeries(name, values, length, design);
    if (!(read instanceof Float64Array)) return read;
    series.push(read);
    toRow.push(i);
    return unfittedRow(name, 'failed', 'It was not fitted.');
  });
  return {
    design,
    seed,
    sampleNames: readSampleNames(options.sampleNames, design.times.length),
    rows,
    toRow,
    fitTasks: inChunks(series).map((chunk) => ({ kind: 'fit', series: chunk })),
    tests:
      test === 'ranks' ? rankTests(design, series, seed, nsim) : normalTests(series, seed, nsim),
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

function readSampleNames(names: unknown, length: number): string[] | undefined {
  if (names == null) return undefined;
  if (Array.isArray(names) && names.length === length) return names.map(String);
  throw invalidArgument('sampleNames', `a name for each of the ${length} times`, names);
}

function inChunks<T>(items: readonly T[]): T[][] {
  return Array.from({ length: Math.ceil(items.length / TASK_SIZE) }, (_, i) =>
    items.slice(i * TASK_SIZE, (i + 1) * TASK_SIZE),
  );
}
