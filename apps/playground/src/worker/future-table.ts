import {
  type DatedNotice,
  inTimeOrder,
  type Source,
  splitFuture,
  timeColumns,
  timeNames,
} from '@undula/analysis';
import { type KdglmFlags, kdglmModel, listFormulaNames } from '@undula/analysis/kdglm';
import { timeAt } from '@undula/calendar';
import type { Cell } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { checkInteger, describe } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import { readEdits, splitLines, modelQuestion, type Settings } from '../settings.js';

/** A covariate that has stood this long at its last value is taken to stay there. */
const STEADY_ROWS = 12;

/** The covariates at each step of a forecast. */
export interface FutureTable {
  readonly times: readonly string[];
  readonly columns: readonly { readonly name: string; readonly cells: readonly string[] }[];
  /** The text of `--new-data`, unless the table's own last rows say the same. */
  readonly csv?: string;
  readonly notices: readonly DatedNotice[];
}

/** The values and the covariates that the settings name. */
function rolesIn(source: Source, settings: Settings, flags: KdglmFlags) {
  if (settings.model !== 'kdglm')
    return {
      values: timeColumns(source, settings.y || undefined),
      covariates: splitLines(settings.covariates),
    };
  const values = kdglmModel.responses?.(source, flags) ?? [];
  const taken = [...values, ...timeNames(settings.time)];
  return {
    values,
    covariates: listFormulaNames(flags).filter(
      (name) => !taken.includes(name) && source.find(name) !== undefined,
    ),
  };
}

/** A guess at a covariate's future: its last value, unless that is a passing state such as a promotion. */
function usualValue(cells: readonly Cell[]): string {
  const known = cells.filter((cell) => cell != null);
  const last = known[known.length - 1];
  const counts = new Map<Cell, number>();
  for (const cell of known) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  const passes =
    (typeof last !== 'number' || counts.size <= 2) &&
    known.slice(-STEADY_ROWS).some((cell) => cell !== last);
  return String((passes ? [...counts].sort(([, a], [, b]) => b - a)[0][0] : last) ?? '');
}

/** What was typed, or else the table's own last rows, or else a guess. Of several groups, the first stands for all. */
export function futureTable(
  whole: Source,
  settings: Settings,
  flags: KdglmFlags,
): FutureTable | undefined {
  const { values, covariates } = rolesIn(whole, settings, flags);
  const steps = checkInteger('The steps ahead', flags.forecast ?? 0, 0, 1e6);
  if (modelQuestion(settings.model) !== 'forecast' || covariates.length === 0 || steps === 0)
    return undefined;
  const [rows] =
    flags.by === undefined ? [whole] : whole.split(timeColumns(whole, flags.by)).values();
  const step = settings.model === 'forecast' && flags.time && !flags.absent ? 'auto' : undefined;
  const { source, axis } = inTimeOrder(rows, { ...flags, step }, values, []);
  const { past, future } = splitFuture(source, values, covariates, {});
  const edits = readEdits(settings).filter(([name, at]) => covariates.includes(name) && at < steps);
  const notices: DatedNotice[] = [];
  const columns = covariates.map((name) => {
    const known = range(steps).map(
      (i) => edits.find(([own, at]) => own === name && at === i)?.[2] ?? future?.column(name).at(i),
    );
    const [guessed, usual] = [
      known.filter((cell) => cell == null).length,
      usualValue(past.column(name)),
    ];
    if (guessed > 0)
      notices.push(
        warning(
          'ASSUMED_COVARIATE',
          `The forecast assumes that ${describe(name)} is ${usual} in ${counted(guessed, 'step')} for which it is not given. Change that under "The covariates in the future".`,
        ),
      );
    return { name, cells: known.map((cell) => String(cell ?? usual)) };
  });
  const isNew = edits.length + notices.length > 0;
  if (isNew && flags.by !== undefined)
    notices.push(warning('ASSUMED_COVARIATE', 'Every group gets the same future covariates.'));
  const quoted = (cells: readonly string[]) =>
    cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join();
  const lines = [covariates, ...range(steps).map((i) => columns.map(({ cells }) => cells[i]))];
  return {
    times: range(steps, past.rows).map((i) => String(axis ? timeAt(axis, i) : i)),
    columns,
    csv: isNew ? `${lines.map(quoted).join('\n')}\n` : undefined,
    notices,
  };
}
