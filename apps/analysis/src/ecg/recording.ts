import { describe, listNames } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import type { WfdbRecord } from '@undula/tables';
import { usageError } from '../errors/usage-error.js';
import { readNumbers, signalColumns } from '../input/series.js';
import { Source } from '../input/source.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { ReadFlags } from '../options/flags.js';
import { sampleClock } from './sample-clock.js';

export interface RecordingFlags extends ReadFlags {
  readonly rate?: number;
  readonly leads?: readonly string[];
}

/** An electrocardiogram, from a table or a WFDB record. */
export interface Recording {
  readonly leads: Readonly<Record<string, Float64Array>>;
  /** The samples a second, if the file tells. */
  readonly sampleRate?: number;
  /** What the values are, for a chart's axis. */
  readonly unit?: string;
}

/** A column with so few values is a marker or a label. */
const FEWEST_LEVELS = 8;

export function fromWfdb(
  record: WfdbRecord,
  flags: RecordingFlags,
  notices: DatedNotice[],
): Recording {
  notices.push(...record.notices);
  const all = Object.keys(record.signals);
  const source = new Source({}, all);
  const voltages = all.filter((name) => /^[muµμ]?V$/i.test(record.units[name]));
  const names =
    flags.leads?.map((name) => source.resolve(name)) ?? (voltages.length > 0 ? voltages : all);
  const units = new Set(names.map((name) => record.units[name]));
  return {
    leads: Object.fromEntries(names.map((name) => [name, record.signals[name]])),
    sampleRate: record.sampleRate,
    unit: units.size === 1 ? record.units[names[0]] : undefined,
  };
}

export function fromTable(
  source: Source,
  flags: RecordingFlags,
  notices: DatedNotice[],
): Recording {
  const numeric = Object.keys(source.table).filter((name) =>
    source.table[name].every((cell) => cell == null || typeof cell === 'number'),
  );
  const clocks = numeric.flatMap((name) => {
    const clock = sampleClock(name, readNumbers(source, name));
    return clock ? { name, ...clock } : [];
  });
  const names =
    flags.leads?.map((name) => source.resolve(name)) ??
    likelyLeads(
      source,
      clocks.map(({ name }) => name),
    );
  const { name: clock, places } = clocks.find((one) => one.places) ?? {};
  if (places)
    notices.push(
      warning(
        'ABSENT_TIMES',
        `Column ${describe(clock)} skips some samples, which are taken as gaps.`,
      ),
    );
  const readLead = (name: string) => {
    const values = readNumbers(source, name);
    if (!places) return values;
    const placed = new Float64Array(places[places.length - 1] + 1).fill(NaN);
    for (const [row, place] of places.entries()) placed[place] = values[row];
    return placed;
  };
  return {
    leads: Object.fromEntries(names.map((name) => [name, readLead(name)])),
    sampleRate: clocks.find(({ rate }) => rate)?.rate,
    unit: names.length === 1 ? names[0] : undefined,
  };
}

function likelyLeads(source: Source, clocks: readonly string[]): string[] {
  const names = signalColumns(source, clocks);
  if (names.length === 0)
    throw usageError(
      `No column holds the numbers of a lead.  The columns are ${listNames(source.names)}.`,
      { option: 'leads', when: 'To name one' },
    );
  const varied = names.filter((name) => {
    const levels = new Set();
    return source.table[name].some((cell) => levels.add(cell).size >= FEWEST_LEVELS);
  });
  return varied.length > 0 ? varied : names;
}
