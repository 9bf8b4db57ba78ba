import { observed } from '@undula/linalg-core/internal/statistics';
import type { Problem } from '../inputs/problem.js';
import { inspect } from '../inspect/inspect.js';
import type { Findings } from '../model/findings.js';
import { closedTimes } from '../model/times.js';
import { shortlistControls } from './control-columns.js';
import type { Control } from './controls.js';
import { LATEST_HISTORY, MOST_SINGLE_CONTROLS } from './tuning.js';

/** The times at which a control is missing are left out if that keeps this share of the history. Otherwise its gaps are filled. */
const LEAST_KEPT = 0.75;

/** A series, a change and its controls, ready for the models. */
export interface Study {
  /** Its values stop at `end`. */
  readonly problem: Problem;
  /** What the values before the change show: seasons, closed times, bounds and small counts. */
  readonly findings: Findings;
  /** The first time that is used, that of the change, and the one after the last. */
  readonly first: number;
  readonly from: number;
  readonly end: number;
  /** The values before the change that the models learn from. */
  readonly history: Float64Array;
  readonly closed: Uint8Array;
  readonly controls: readonly Control[];
  /** The places of the controls that are tried alone. */
  readonly singles: readonly number[];
}

export function prepareStudy(problem: Problem, from: number, controls: readonly Control[]): Study {
  const { y } = problem;
  const { findings } = inspect({ ...problem, y: y.slice(0, from), covariates: [], clean: false });
  const closed = closedTimes(problem, findings.closures, 0, y.length);
  const open = y.slice(0, from).map((value, t) => (closed[t] ? NaN : value));
  const complete = open.map((value, t) =>
    controls.some(({ values }) => Number.isNaN(values[t])) ? NaN : value,
  );
  const history = observed(complete).length >= LEAST_KEPT * observed(open).length ? complete : open;
  const last = history.findLastIndex((value) => !Number.isNaN(value));
  const isSigned = problem.lower === null && y.some((value) => value < 0);
  const first = history.findIndex((value, t) => t > last - LATEST_HISTORY && !Number.isNaN(value));
  // A season that has not been seen once is all prior, and would only widen the intervals.
  const periods = findings.periods.filter((period) => period <= from - first);
  return {
    problem,
    findings: { ...findings, periods, ...(isSigned && { lower: -Infinity, small: false }) },
    first,
    from,
    end: y.length,
    history,
    closed,
    controls,
    singles: shortlistControls(controls, history, MOST_SINGLE_CONTROLS),
  };
}
