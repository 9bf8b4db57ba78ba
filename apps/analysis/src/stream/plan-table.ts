import { sampleEvenly, sampleForPriors } from '@undula/forecast/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import { fromErrorData } from '@undula/linalg-core/internal/checks';
import { describeGuesses, noteRoles, VALUE_NAMES } from '@undula/tables/internal';
import { findWhole } from '../answers/answer-forecast.js';
import { keepReady, settlePrior } from '../groups/fit-all.js';
import { placeTable } from '../groups/forecast-series.js';
import type { Source } from '../input/source.js';
import type { AutoFlags } from '../models/forecast/flags.js';
import { checkFaults, findRoles, namedRoles } from '../models/forecast/roles.js';
import type { Run } from '../models/model.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { LongLayout } from './find-layout.js';
import { amongEdges, type Plan, readyBatch } from './forecast-batch.js';
import { type Reading, readBatch } from './read-batch.js';
import type { PackedSeries, Spill } from './spill.js';

/** The roles are found, and the prior is learned, from whole series with about so many rows. More take memory, and change little. */
const ROLE_ROWS = 200_000;
const PRIOR_ROWS = 600_000;
const EXAMPLE_ROWS = 200;
/** Its multiples spread evenly, and fall in with no length of a series. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Whole series from all over a table, with about so many rows. */
function takeSample(spill: Spill, layout: LongLayout, rows: number): PackedSeries[] {
  const count = spill.keys.length;
  const most = Math.min(Math.ceil((rows * count) / layout.rows), sampleForPriors(count).length);
  return sampleEvenly(count, most).flatMap((id) => spill.read(id, id + 1));
}

/** Finds from a sample the roles of a table's columns, and how to read its batches. */
export async function settleReading(
  spill: Spill,
  layout: LongLayout,
  flags: AutoFlags,
  notices: DatedNotice[],
) {
  const { time, groups, names, labels } = layout;
  const isNumeric = (name: string) => ![...time, ...groups, ...labels].includes(name);
  const likely = names.filter((name) => isNumeric(name) && VALUE_NAMES.some((is) => is(name)));
  const propose = (source: Source) => findRoles(source, flags, { time, groups });
  const { table, failures } = await readBatch(
    { layout, flags, used: flags.y === undefined ? likely : [], examples: [] },
    takeSample(spill, layout, ROLE_ROWS),
    propose,
  );
  if (!table) throw fromErrorData(failures[0].error);

  const { source, typed } = table;
  const known = namedRoles(source, flags);
  const proposed = propose(source);
  const roles = { ...proposed, guesses: describeGuesses(proposed, known) };
  notices.push(...checkFaults(source, roles, known), ...noteRoles(source.sound, roles, known));
  const heard = [...table.notices];
  const upper = flags.upper ?? findWhole({ source, roles }, heard);
  notices.push(...heard.slice(table.notices.length));
  const reading: Reading = {
    layout,
    flags: { ...flags, upper },
    used: [...roles.values, ...roles.covariates].filter((name) => names.includes(name)),
    examples: range(EXAMPLE_ROWS).map((i) => typed[Math.floor(((i * GOLDEN) % 1) * typed.length)]),
  };
  return { roles, reading };
}

/** Settles from a sample how rows are merged, the axis of all series, and what they share. */
export async function settlePlan(spill: Spill, draft: Plan, run: Run): Promise<Plan> {
  const { reading } = draft;
  const { table, failures } = await readBatch(
    reading,
    takeSample(spill, reading.layout, PRIOR_ROWS),
  );
  if (!table) throw fromErrorData(failures[0].error);
  const sample = table.source;
  const withFlags = (flags: AutoFlags) => ({ ...draft, reading: { ...reading, flags } });
  const heard: DatedNotice[] = [];
  const { found, flags } = amongEdges(sample, draft, []);
  const { aggregate, span } = placeTable(found, flags, heard).placed;
  // The batches will give all other notices again.
  run.notices.push(...heard.filter(({ code }) => code === 'MERGED_ROWS' || code === 'EPOCH_TIMES'));
  const placed = { ...reading.flags, aggregate, span };
  const ready = keepReady(readyBatch(sample, withFlags(placed), []));
  return withFlags({ ...placed, givenPrior: await settlePrior(ready, placed, run) });
}
