import type { WithNotices } from '@undula/linalg-core';
import { withNotices } from '@undula/linalg-core/internal/notices';
import { deepFreeze, formatTable, printsAs } from '@undula/linalg-core/internal/results';
import { lastAtMost } from '@undula/linalg-core/internal/statistics';
import type { WithLibraries } from '../counts/read-counts.js';
import { TWO_PI, wrap } from '../model/angles.js';
import { timeOfPhase } from '../model/curve.js';
import { benjaminiHochberg } from './benjamini-hochberg.js';
import { screenNotices } from './notices.js';
import type { ScreenPlan } from './plan.js';
import { type RhythmRow, unfittedRow } from './rows.js';
import type { ScreenTask, TaskResult } from './screener.js';
import type { OneWave } from './wave-fitter.js';

/** A screen in brief. */
export interface ScreenSummary {
  /** The number of series that were fitted. */
  readonly fitted: number;
  /** The number that could not be. */
  readonly skipped: number;
  /** The number with a q-value below 0.05. */
  readonly rhythmic: number;
  /** The ten most rhythmic series. */
  readonly top: readonly RhythmRow[];
  /** The summary as an aligned table. */
  toString(): string;
}

/** What {@link screenRhythms} found. */
export interface RhythmScreen extends WithNotices, WithLibraries {
  /** One row for each series, in the order given. */
  readonly rows: readonly RhythmRow[];
  /** The test that gave the p-values. */
  readonly test?: 'ranks' | 'normal' | 'moderated';
  /** The seed that repeats these p-values. */
  readonly seed: number;
  /** The counts and the strongest rhythms, which print as a table. */
  summary(): ScreenSummary;
}

/** Joins the fits and the tests. `getResult` gives a task's result, or why it has none. */
export function finishScreen(
  plan: ScreenPlan,
  getResult: (task: ScreenTask) => TaskResult | string,
): RhythmScreen {
  const collectResults = <T>(tasks: readonly ScreenTask[]) =>
    tasks.flatMap<T | string>((task) => {
      const result = getResult(task);
      return typeof result === 'string' ? listSeries(task).map(() => result) : (result as T[]);
    });
  const rows = [...plan.rows];
  const fits = collectResults<OneWave>(plan.fitTasks);
  const fitted: { i: number; fit: OneWave; pValue: number }[] = [];
  const record = (member: number, test: (fit: OneWave) => number | string) => {
    const [i, fit] = [plan.toRow[member], fits[member]];
    const pValue = typeof fit === 'string' ? fit : test(fit);
    if (typeof pValue === 'string') rows[i] = unfittedRow(rows[i].name, 'failed', pValue);
    else fitted.push({ i, fit: fit as OneWave, pValue });
  };
  for (const { members, tasks } of plan.tests) {
    const results = collectResults<number>(tasks);
    const noise = tasks[0].kind === 'noise' ? shareAtLeast(results) : undefined;
    for (const [k, member] of members.entries())
      record(member, ({ R2 }) => noise?.(R2) ?? results[k]);
  }
  for (const [member, { pValue }] of plan.moderated.entries()) record(member, () => pValue);
  const qValues = benjaminiHochberg(fitted.map(({ pValue }) => pValue));
  for (const [k, { i, fit, pValue }] of fitted.entries())
    rows[i] = fittedRow(rows[i].name, fit, pValue, qValues[k]);
  const notices = screenNotices(
    plan,
    fitted.map(({ fit }) => fit),
  );
  const { librarySizes } = plan.expression;
  const searched = plan.design.periods.length > 1;
  return deepFreeze({
    rows,
    test: plan.test,
    ...(librarySizes && { librarySizes }),
    seed: plan.seed,
    ...withNotices(notices),
    summary: () => summarize(rows, searched),
  });
}

function listSeries(task: ScreenTask): readonly Float64Array[] {
  return task.kind === 'ranks' ? task.groups.flatMap(({ series }) => series) : task.series;
}

/** The p-value of an R² among those of noise. */
function shareAtLeast(noise: readonly (number | string)[]): (R2: number) => number {
  const negated = Float64Array.from(noise.flatMap((R2) => (typeof R2 === 'string' ? [] : [-R2])));
  negated.sort();
  return (R2) => (lastAtMost(negated, -R2) + 2) / (negated.length + 1);
}

function fittedRow(
  name: string,
  { curve, period, R2, cosinor }: OneWave,
  pValue: number,
  qValue: number,
): RhythmRow {
  const [wave] = curve.waves;
  const timeAt = (phase: number) => wrap(timeOfPhase(wave, phase) * (period / TWO_PI), period);

  return {
    name,
    status: 'fitted',
    M: curve.M,
    A: wave.A,
    alpha: wave.alpha,
    beta: wave.beta,
    omega: wave.omega,
    peak: timeAt(0),
    trough: timeAt(Math.PI),
    R2,
    pValue,
    qValue,
    period,
    mesor: cosinor.mesor,
    amplitude: cosinor.amplitude,
    acrophase: cosinor.acrophase,
  };
}

function summarize(rows: readonly RhythmRow[], searched: boolean): ScreenSummary {
  const fitted = rows.filter(({ status }) => status === 'fitted');
  const rhythmic = fitted.filter(({ qValue }) => Number(qValue) < 0.05).length;
  const top = fitted
    .toSorted((a, b) => Number(a.pValue) - Number(b.pValue) || Number(b.R2) - Number(a.R2))
    .slice(0, 10);
  const columns = (
    [
      'name',
      'R2',
      'A',
      'omega',
      'peak',
      'period',
      'amplitude',
      'acrophase',
      'pValue',
      'qValue',
    ] as const
  ).filter((column) => searched || column !== 'period');
  return printsAs(
    { fitted: fitted.length, skipped: rows.length - fitted.length, rhythmic, top },
    () =>
      `Rhythm screen: ${fitted.length} of ${rows.length} series fitted, ${rhythmic} rhythmic at q < 0.05\n\n${formatTable(
        columns,
        top.map((row) => columns.map((column) => row[column])),
      )}`,
  );
}
