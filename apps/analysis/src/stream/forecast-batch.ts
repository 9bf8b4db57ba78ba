import type { AutoResult } from '@undula/forecast';
import { UndulaError } from '@undula/linalg-core';
import { fromErrorData, ownFailure, toErrorData } from '@undula/linalg-core/internal/checks';
import type { Roles } from '@undula/tables';
import { fitAll, keepReady } from '../groups/fit-all.js';
import { readyAll } from '../groups/forecast-series.js';
import { groupShare } from '../groups/join-groups.js';
import { seededFlags } from '../groups/seeded-flags.js';
import { dropOddRows } from '../input/prepare-rows.js';
import type { Source } from '../input/source.js';
import { answerAnalysis } from '../models/answer-analysis.js';
import type { AutoFlags } from '../models/forecast/flags.js';
import { forecastModel } from '../models/forecast/model.js';
import type { ReadySeries } from '../models/forecast/series.js';
import { noteUnknownCovariates } from '../models/forecast/unknown-covariates.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { GroupResult } from '../output/group.js';
import type { Row } from '../output/part.js';
import { type Edge, isEdges, withEdges } from './edges.js';
import { type Failure, type Reading, readBatch } from './read-batch.js';
import type { PackedSeries } from './spill.js';

/** All that was settled for a whole table. Its flags have the axis and the prior. */
export interface Plan {
  readonly reading: Reading;
  readonly roles: Roles;
  readonly edges: readonly Edge[];
}

/** What a batch gives, as plain data. */
export interface BatchAnswer {
  readonly rows: readonly Row[];
  /** Those about the batch as a table. */
  readonly notices: readonly DatedNotice[];
  readonly series: readonly { readonly name: string; readonly notices: readonly DatedNotice[] }[];
  readonly failures: readonly Failure[];
}

/** Some of a table's series, beside its edges, and the flags with which to place them. */
export function amongEdges(
  source: Source,
  { reading, roles, edges }: Plan,
  notices: DatedNotice[],
) {
  const rows = withEdges(dropOddRows(source, roles, reading.flags, notices), edges, roles.groups);
  // An edge may lie far from the times of these series, and is no stray for that.
  return { found: { source: rows, roles }, flags: { ...reading.flags, clean: false } };
}

/** Each series of a batch, or the reason why it cannot be read. */
export function readyBatch(source: Source, plan: Plan, notices: DatedNotice[]) {
  const { found, flags } = amongEdges(source, plan, notices);
  return new Map([...readyAll(found, flags, notices)].filter(([name]) => !isEdges(name)));
}

async function answerSeries(
  series: ReadySeries | UndulaError,
  result: AutoResult | undefined,
  flags: AutoFlags,
): Promise<GroupResult> {
  if (series instanceof UndulaError) throw series;
  const { fit, error } = result as AutoResult;
  if (error) throw error;
  const { context, future } = series;
  const run = { notices: [...series.notices], future };
  const { rows, notices } = await answerAnalysis(forecastModel, { fit, context }, flags, run);
  return { rows, notices, text: '', json: {}, parts: [] };
}

/** Reads, fits and forecasts some whole series of a table. */
export async function forecastBatch(task: {
  readonly plan: Plan;
  readonly series: readonly PackedSeries[];
}): Promise<BatchAnswer> {
  const { plan } = task;
  const { flags } = plan.reading;
  const { table, failures } = await readBatch(plan.reading, task.series);
  const notices = table?.notices ?? [];
  const shares = failures.map(({ group, error }) => ({
    name: group,
    ...groupShare({ group, result: fromErrorData(error) }),
  }));
  if (table && table.source.rows > 0) {
    const all = readyBatch(table.source, plan, notices);
    const ready = keepReady(all);
    notices.push(...noteUnknownCovariates(plan.roles, [...ready.values()]));
    const fits = await fitAll(ready, flags, { notices });
    for (const [group, series] of all) {
      const result = await answerSeries(series, fits.get(group), seededFlags(flags, group)).catch(
        ownFailure,
      );
      if (result instanceof UndulaError) failures.push({ group, error: toErrorData(result) });
      shares.push({ name: group, ...groupShare({ group, result }) });
    }
  }
  return {
    rows: shares.flatMap(({ rows }) => rows),
    notices,
    series: shares.map(({ name, notices: own }) => ({ name, notices: own })),
    failures,
  };
}
