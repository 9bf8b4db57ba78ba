import { UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { type ErrorData, ownFailure, toErrorData } from '@undula/linalg-core/internal/checks';
import { joinLabels, type TypedRow } from '@undula/tables/internal';
import { timeNames } from '../input/in-time-order.js';
import { readPlainly } from '../input/prepare-rows.js';
import { readNumbers } from '../input/series.js';
import { Source } from '../input/source.js';
import type { AutoFlags } from '../models/forecast/flags.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { LongLayout } from './find-layout.js';
import { readTyped } from './read-typed.js';
import { type PackedSeries, unpackRows } from './spill.js';

/** How each batch of a table's series is read. It is plain data. */
export interface Reading {
  readonly layout: LongLayout;
  readonly flags: AutoFlags;
  /** The columns of values and covariates. */
  readonly used: readonly string[];
  /** Sound rows from all over the table. They are read with each batch, so that all agree on how dates and numbers are spelt. */
  readonly examples: readonly TypedRow[];
}

/** A series that was not forecast, and why. */
export interface Failure {
  readonly group: string;
  readonly error: ErrorData;
}

async function readTogether(
  { layout, flags, used, examples }: Reading,
  series: readonly PackedSeries[],
) {
  const { head, time, groups, labels } = layout;
  const rows = [...examples, ...series.flatMap(unpackRows)];
  const notices: DatedNotice[] = [];
  const named = [...time, ...used, ...timeNames(flags.y)];
  const { source, kept } = await readTyped(head, rows, flags, { named, labels: groups }, notices);
  // One series full of words turns a column of numbers into text.
  for (const name of new Source(source.pick(used)).labels)
    if (!labels.includes(name)) readNumbers(source, name);
  readPlainly(source, time, flags);
  const own = range(kept.length).filter((row) => kept[row] >= examples.length);
  const { table, origin } = examples.length > 0 ? source.take(own) : source;
  return {
    source: new Source(table, source.names, origin, source.faults),
    notices,
    /** The row as typed that each row of the source came from. */
    typed: own.map((row) => rows[kept[row]]),
  };
}

function nameSeries({ key }: PackedSeries, { names, groups }: LongLayout): string {
  const [cells, order] = [key.split('\0'), names.filter((name) => groups.includes(name))];
  return joinLabels(groups.map((name) => cells[order.indexOf(name)] || 'NA'));
}

/**
 * Reads whole series as one table, without those that cannot be read, which are found by halving.
 * `check` may refuse a table too.
 */
export async function readBatch(
  reading: Reading,
  series: readonly PackedSeries[],
  check?: (source: Source) => unknown,
) {
  const read = async (some: readonly PackedSeries[]) => {
    const table = await readTogether(reading, some);
    check?.(table.source);
    return table;
  };
  const faults = new Map<PackedSeries, UndulaError>();
  async function search(some: readonly PackedSeries[]) {
    const table = await read(some).catch(ownFailure);
    if (!(table instanceof UndulaError)) return table;
    if (some.length === 1) faults.set(some[0], table);
    else
      for (const half of [some.slice(0, some.length >> 1), some.slice(some.length >> 1)])
        await search(half);
    return undefined;
  }
  const whole = await search(series);
  const sound = series.filter((one) => !faults.has(one));
  const failures = Array.from(faults, ([one, error]): Failure => ({
    group: nameSeries(one, reading.layout),
    error: toErrorData(error),
  }));
  return { table: whole ?? (sound.length > 0 ? await read(sound) : undefined), failures };
}
