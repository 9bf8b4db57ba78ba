import { type Source, splitFuture } from '@undula/analysis';
import { DAY, readTimes } from '@undula/calendar/internal';
import { type Cell, UndulaError } from '@undula/linalg-core';
import { attempt, toColumns } from '@undula/linalg-core/internal/checks';
import { observed, sortedQuantile, variance } from '@undula/linalg-core/internal/statistics';
import type { Roles } from '@undula/tables';
import type { Settings } from '../settings.js';

/** Measurements within the day that end sooner than this are taken for a study of their rhythm. */
const STUDY_DAYS = 28;

/** The usual days between a table's dates, and the days that they span. */
function measureCalendar(
  source: Source,
  { time }: Roles,
): { step: number; span: number } | undefined {
  if (time.length === 0) return undefined;
  const read = attempt(() =>
    readTimes(toColumns('table', source.table), time, { notify: () => undefined }),
  );
  if (read instanceof UndulaError || read.kind === 'number') return undefined;
  const times = [...new Set(observed(Float64Array.from(read.values)).sort())];
  const gaps = Float64Array.from(times.slice(1), (later, i) => later - times[i]).sort();
  return {
    step: sortedQuantile(gaps, 0.5) / DAY,
    span: (times[times.length - 1] - times[0]) / DAY,
  };
}

/** The cycle that a rhythm at this step most likely has, and a horizon that shows it. */
function likelyCycle({
  step,
  span,
}: {
  step: number;
  span: number;
}): Pick<Settings, 'period' | 'horizon'> {
  if (step < 0.9)
    return { period: span > 0.7 ? '24h' : '', horizon: String(Math.min(96, Math.round(1 / step))) };
  if (step < 6) return { period: span < 730 ? '7d' : '1y', horizon: '14' };
  if (step < 27) return { period: '1y', horizon: '13' };
  const yearly = Math.round(365.25 / step);
  return yearly > 1
    ? { period: String(yearly), horizon: String(yearly) }
    : { period: '', horizon: '5' };
}

const holdsCounts = (cells: readonly Cell[]) =>
  cells.every((cell) => cell == null || Number.isInteger(cell));

const LEAD = /^(lead[ _.-]?)?(ml)?(i{1,3}|av[rlf]|v[1-6])$|(?<![a-z])e[ck]g|^millivolts$/i;
/** Two seconds at the lowest rate. */
const FEWEST_SAMPLES = 250;

/** Whether a table has a column named like a lead, whose neighbouring samples are close, as those of a signal are. */
export function looksLikeECG({ table, rows }: Source): boolean {
  return Object.entries(table).some(([name, cells]) => {
    if (rows < FEWEST_SAMPLES || !LEAD.test(name.trim())) return false;
    const values = cells.slice(0, 5000).filter((cell) => typeof cell === 'number');
    const steps = values.slice(1).map((value, i) => value - values[i]);
    return variance(steps) < variance(values) && steps.some((step) => step < 0);
  });
}

/** The question that a table seems to ask, and the settings that answer it. */
export function propose(source: Source, roles: Roles): Partial<Settings> {
  const { layout, time, values, groups, covariates, hasFuture } = roles;
  if (layout === 'rowPerGene') return { model: 'screen' };
  if (layout === 'columnPerDate') return { model: 'forecast' };
  const calendar = measureCalendar(source, roles);
  const cycle = calendar && likelyCycle(calendar);
  const isStudy =
    cycle?.period === '24h' &&
    Number(calendar?.span) < STUDY_DAYS &&
    !hasFuture &&
    !holdsCounts(source.table[values[0]]);
  const first = groups.length > 0 ? [...source.split(groups).values()][0] : source;
  const planned = hasFuture && splitFuture(first, values, covariates, {}).future?.rows;
  return {
    model: isStudy ? 'fmm' : 'forecast',
    time: time.join(),
    y: values.join(),
    by: groups.join(),
    // A covariate is of use to a forecast only where its future is known.
    covariates: hasFuture ? covariates.join('\n') : '',
    nback: 'auto',
    ...cycle,
    ...(planned && { horizon: String(planned) }),
  };
}
