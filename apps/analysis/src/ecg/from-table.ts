import { describe, listNames } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import type { StoredSignal } from '@undula/tables';
import { joinPieces, storeSignal } from '@undula/tables/internal';
import { usageError } from '../errors/usage-error.js';
import { readNumbers, signalColumns } from '../input/series.js';
import type { Source } from '../input/source.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { ExportNotes } from './export-notes.js';
import { pickLeads } from './pick-leads.js';
import { readSeconds } from './read-seconds.js';
import type { Recording, RecordingFlags } from './recording.js';
import { type SampleClock, sampleClock } from './sample-clock.js';
import { findVoltage } from './units.js';

/** A column with so few values is a marker or a label. */
const FEWEST_LEVELS = 8;
const BLOCK = 2 ** 16;

const holdsTimes = (source: Source, name: string) =>
  readSeconds(source.table[name].find((cell) => cell != null)) >= 0;

/** The columns of numbers, and then those of times, which are seldom as exact. */
export function listColumns(source: Source): string[] {
  const names = Object.keys(source.table);
  const isNumeric = (name: string) =>
    source.table[name].every((cell) => cell == null || typeof cell === 'number');
  return [...names.filter(isNumeric), ...names.filter((name) => holdsTimes(source, name))];
}

/** A column's numbers, or its times in seconds. */
export const readColumn = (source: Source, name: string): Float64Array =>
  holdsTimes(source, name)
    ? Float64Array.from(source.table[name], readSeconds)
    : readNumbers(source, name);

function isVaried(column: StoredSignal): boolean {
  const levels = new Set<number>();
  for (let from = 0; from < column.length; from += BLOCK)
    if (column.slice(from, from + BLOCK).some((value) => levels.add(value).size >= FEWEST_LEVELS))
      return true;
  return false;
}

/** A column with NaN for the samples that its clock skips. */
function placeRows(column: StoredSignal, skips: SampleClock['skips']): StoredSignal {
  const pieces = [{ row: 0, skipped: 0 }, ...skips].map(({ row, skipped }, k) => ({
    start: row + skipped,
    signal: storeSignal((skips.at(k)?.row ?? column.length) - row, (from, to) =>
      column.slice(row + from, row + to),
    ),
  }));
  return joinPieces(pieces, column.length + (skips.at(-1)?.skipped ?? 0));
}

/** The leads of a table. Where `source` has only its first rows, `openColumn` gives each whole column. */
export function fromTable(
  source: Source,
  flags: RecordingFlags,
  notices: DatedNotice[],
  notes: ExportNotes = {},
  openColumn = (name: string): StoredSignal => readColumn(source, name),
): Recording {
  const clocks = listColumns(source).flatMap((name) => {
    const clock = sampleClock(holdsTimes(source, name) ? 'seconds' : name, openColumn(name));
    return clock ? { name, ...clock } : [];
  });
  const timed = clocks.find(({ rate }) => rate);
  const { name: clock, skips = [] } = timed ?? clocks.find((one) => one.skips.length > 0) ?? {};
  if (skips.length > 0)
    notices.push(
      warning(
        'ABSENT_TIMES',
        `Column ${describe(clock)} skips some samples, which are taken as gaps.`,
      ),
    );
  const { sampleRate = timed?.rate } = notes;
  if (!flags.rate && sampleRate && timed?.rate && Math.abs(timed.rate / sampleRate - 1) > 0.01)
    notices.push(
      warning(
        'OTHER_RATE',
        `The file's notes give ${sampleRate} samples a second, which was used, but column ${describe(timed.name)} gives ${timed.rate}.`,
        { remedy: { option: 'rate', value: timed.rate, when: 'If the column is right' } },
      ),
    );

  const rename = (name: string) => (source.names.length === 1 && notes.lead) || name;
  const names = flags.leads
    ? flags.leads.map((name) =>
        name === rename(source.names[0]) ? source.names[0] : source.resolve(name),
      )
    : pickLeads(
        flags,
        notices,
      )(
        listSignals(
          source,
          clocks.map(({ name }) => name),
          openColumn,
        ).map((name) => ({ name })),
      );
  const byLead = <T>(make: (name: string) => T) =>
    Object.fromEntries(names.map((name) => [rename(name), make(name)]));
  return {
    leads: byLead((name) => placeRows(openColumn(name), skips)),
    sampleRate,
    // A column called V is a chest lead.
    units: byLead((name) => (name.length > 1 && findVoltage(name)) || notes.unit),
  };
}

/** The columns that are neither clocks nor markers. */
function listSignals(
  source: Source,
  clocks: readonly string[],
  openColumn: (name: string) => StoredSignal,
): string[] {
  const names = signalColumns(source, clocks);
  if (names.length === 0)
    throw usageError(
      `No column holds the numbers of a lead. The columns are ${listNames(source.names)}.`,
      { option: 'leads', when: 'To name one' },
    );
  const varied = names.filter((name) => isVaried(openColumn(name)));
  return varied.length > 0 ? varied : names;
}
