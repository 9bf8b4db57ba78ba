import {
  type Answer,
  answerFit,
  contentReader,
  type Detail,
  loadModel,
  timeNames,
  usageError,
} from '@undula/analysis';
import { answerECG, fromRecord, fromTable, pickLeads } from '@undula/analysis/ecg';
import { answerForecast, type AutoFlags, namedHolidays } from '@undula/analysis/forecast';
import { answerScreen } from '@undula/analysis/screen';
import type { OnProgress } from '@undula/linalg-core';
import { type FutureTable, futureTable } from './future-table.js';
import { type FitRequest, type Opened, openTable, WHOLE } from './tables.js';
import { type Flags, toFlags } from './to-flags.js';

/** What the command would call the table of future covariates. */
export const FUTURE_FILE = 'future.csv';

/** A request as the analysis takes it. */
export interface Question {
  readonly model: string;
  readonly table: Opened;
  readonly flags: Flags;
  readonly future?: FutureTable;
}

export async function questionFor(request: FitRequest): Promise<Question> {
  const { settings } = request;
  const { model } = settings;
  const table = await openTable(request);
  const flags = toFlags(settings);
  const source = await table.read({ ...WHOLE, labels: timeNames(settings.by) }, []);
  const future = futureTable(source, settings, flags);
  const more = future?.csv && {
    newData: FUTURE_FILE,
    ...(model !== 'forecast' && { replaceFuture: true }),
  };
  return { model, table, future, flags: { ...flags, ...more, ...table.flags } };
}

/** Runs the code that the command runs. `detail` is how much to make of each group's page. */
export async function answerQuestion(
  { model, table, flags: given, future }: Question,
  detail: Detail,
  onProgress: OnProgress,
): Promise<Answer> {
  const flags: AutoFlags = { ...given, detail, out: '-' };
  const files = {
    data: table.read,
    future: future?.csv ? contentReader(future.csv, { header: true }) : undefined,
  };
  const run = { notices: [...(future?.notices ?? [])], onProgress };
  if (model === 'screen') return answerScreen(table.read, { ...flags, covariates: undefined }, run);
  if (model === 'ecg') {
    const recording = table.record
      ? fromRecord(await table.record(pickLeads(flags, run.notices)), run.notices)
      : fromTable(await table.read({}, run.notices), flags, run.notices, table.notes);
    return answerECG(recording, flags, run);
  }
  if (model !== 'forecast') return answerFit(await loadModel(model), files, flags, run);
  const holidayDates = flags.holidays === undefined ? undefined : namedHolidays(flags.holidays);
  if (flags.holidays !== undefined && !holidayDates)
    throw usageError(
      "The holidays must be a country's two letters, such as US, or dates such as 2024-12-25.",
    );
  return answerForecast(files, { ...flags, holidayDates }, run);
}
