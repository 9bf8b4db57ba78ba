import type { Cell, Progress, Saved } from '@undula/linalg-core';
import { fromErrorData, toColumns } from '@undula/linalg-core/internal/checks';
import { counted } from '@undula/linalg-core/internal/results';
import { writeCsv } from '@undula/tables';
import type { AutoFlags } from '../models/forecast/flags.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { Answer } from '../output/answer.js';
import type { GroupRunner } from '../output/group.js';
import { type Edge, type findEdges, uniteEdges } from './edges.js';
import { eachRow, findLayout, keyReader, type LongLayout } from './find-layout.js';
import type { forecastBatch } from './forecast-batch.js';
import { inOrder } from './in-order.js';
import type { LongFile, Scratch, StepProgress } from './long-file.js';
import { settleReading, settlePlan } from './plan-table.js';
import { Spill } from './spill.js';
import { Tally } from './tally.js';

/** A batch has at most so many rows and series, unless one series has more. They set a worker's memory. */
const BATCH_ROWS = 50_000;
const BATCH_SERIES = 250;
/** A short table has this many batches, so that it too is shared between workers. */
const FEWEST_BATCHES = 8;

/** Where the batches are run, such as on workers. */
export interface BatchRunner extends GroupRunner {
  readonly findEdges: typeof findEdges;
  readonly forecastBatch: typeof forecastBatch;
}

export interface StreamRun {
  readonly notices: DatedNotice[];
  readonly runner: BatchRunner;
  readonly scratch: Scratch;
  readonly onProgress?: (progress: StepProgress) => void;
}

/** A table that is ready to be forecast. */
export interface StreamedForecast {
  /** What its series share. */
  readonly prior?: Saved;
  /** The CSV, a batch at a time. The work is done as it is asked for. */
  readonly csv: AsyncIterable<string>;
  /** The summary, once the CSV has ended. */
  readonly summarize: () => Answer;
}

/** The first series of each batch, and the one after its last. They do not depend on the number of workers. */
function listBatches({ counts }: Spill, { rows }: LongLayout): [from: number, to: number][] {
  const most = Math.min(BATCH_ROWS, rows / FEWEST_BATCHES);
  const batches: [number, number][] = [];
  for (let from = 0, to = 0; from < counts.length; from = to) {
    let held = counts[to++];
    while (to < counts.length && to - from < BATCH_SERIES && held + counts[to] <= most)
      held += counts[to++];
    batches.push([from, to]);
  }
  return batches;
}

function summarize(tally: Tally, read: number, notices: readonly DatedNotice[]) {
  const { series, rows, failures } = tally;
  const forecast = series - failures.length;
  const share = forecast < series ? `${forecast} of ${series}` : String(series);
  const failed = failures
    .map(({ group, error }) => ({ group, error: fromErrorData(error) }))
    .map(({ group, error }) => ({
      group,
      error: error.message,
      code: error.code,
      remedy: error.remedy,
    }));
  return {
    text: `Forecast ${share} series from ${counted(read, 'row')}, and wrote ${counted(rows, 'row')}.`,
    json: { series, rowsRead: read, rowsWritten: rows, failed },
    rows: [],
    parts: () => [],
    notices: [...notices, ...tally.notices],
  };
}

/**
 * Sorts a long table by series outside memory, learns from a sample what they share, and makes
 * ready to forecast them a batch at a time. It gives nothing for a table of another layout.
 */
export async function streamForecast(
  file: LongFile,
  flags: AutoFlags,
  { notices, runner, scratch, onProgress }: StreamRun,
): Promise<StreamedForecast | undefined> {
  const layout = await findLayout(file, flags, onProgress);
  if (!layout) return undefined;
  const spill = new Spill(scratch);
  const readKey = keyReader(layout, layout.groups);
  await eachRow(
    file,
    layout.head,
    (row) => spill.add(readKey(row), row),
    (done) => onProgress?.({ step: 'Sorting', done, total: layout.rows, unit: 'rows' }),
  );
  spill.flush();

  const batches = listBatches(spill, layout);
  async function* eachBatch<T>(
    step: string,
    work: (series: ReturnType<Spill['read']>) => Promise<T>,
  ) {
    const total = spill.keys.length;
    onProgress?.({ step, done: 0, total, unit: 'series' });
    let i = 0;
    for await (const result of inOrder(batches, 2 * runner.size, (ends) =>
      work(spill.read(...ends)),
    )) {
      onProgress?.({ step, done: batches[i++][1], total, unit: 'series' });
      yield result;
    }
  }
  async function makePlan(table: LongLayout) {
    const { roles, reading } = await settleReading(spill, table, flags, notices);
    let edges: Edge[] = [];
    for await (const more of eachBatch('Checking', (series) =>
      runner.findEdges({ reading, roles, series }),
    ))
      edges = uniteEdges([...edges, ...more]);
    const report = (progress: Progress) =>
      onProgress?.({ step: 'Learning from a sample', ...progress, unit: 'series' });
    return settlePlan(spill, { reading, roles, edges }, { notices, runner, onProgress: report });
  }
  const plan = await makePlan(layout);

  const tally = new Tally();
  async function* writeBatches() {
    let names: string[] | undefined;
    for await (const batch of eachBatch('Forecasting', (series) =>
      runner.forecastBatch({ plan, series }),
    )) {
      tally.add(batch);
      if (batch.rows.length === 0) continue;
      const { byName } = toColumns('rows', batch.rows);
      const isFirst = !names;
      names ??= [...byName.keys()];
      const getCells = (name: string): ArrayLike<Cell> =>
        byName.get(name) ?? batch.rows.map(() => null);
      const csv = writeCsv(Object.fromEntries(names.map((name) => [name, getCells(name)])));
      yield isFirst ? csv : csv.slice(csv.indexOf('\n') + 1);
    }
    if (tally.failures.length === tally.series) throw fromErrorData(tally.failures[0].error);
  }
  return {
    csv: writeBatches(),
    prior: plan.reading.flags.givenPrior,
    summarize: () => summarize(tally, layout.rows, notices),
  };
}
