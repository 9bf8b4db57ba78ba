import { labelComponents } from '@undula/forecast-core';
import {
  around,
  criticalValue,
  inDataUnits,
  readComponentsOptions,
  through,
  weightedSum,
} from '@undula/forecast-core/internal';
import type { Components, ComponentsOptions, Estimate, Part } from '@undula/linalg-core';
import { failure } from '@undula/linalg-core/internal/checks';
import { smoothedVariances } from '../../filter/smoothed-variances.js';
import { smoothedStates } from '../../filter/smoother.js';
import { HEAD } from '../../filter/system.js';
import { closedTimes } from '../../model/times.js';
import type { Fitted } from '../fitted.js';
import { type CandidateView, type CandidateViews, viewCandidates } from './candidate-views.js';
import { mix } from './mix.js';
import { estimatePresent } from './present.js';

/**
 * One candidate's trend. Its parts are added on its own scale one after another, and `add` hears the
 * change that each makes in the data's units: first the seasons, and then the regressors.
 */
function smoothCandidate(
  { run, trend, seasons, back, reach }: CandidateView,
  { clocks, regressors }: CandidateViews,
  add: (part: number, t: number, amount: number) => void,
): Estimate[] {
  const { n } = run.system;
  const [states, variances] = [smoothedStates(run), smoothedVariances(run, trend)];
  return clocks.map((clock, t) => {
    let z = weightedSum(trend, states, t);
    const level = through(around(z, variances[t], reach), (edge) => back(edge, t));
    let y = level.estimate;
    for (let part = 0; part < seasons.length + regressors.length; part++) {
      const i = n - regressors.length + part - seasons.length;
      const size =
        part < seasons.length
          ? weightedSum(seasons[part].at(clock), states, t)
          : run.rows[t * (n - HEAD) + i - HEAD] * states[t * n + i];
      if (size === 0) continue;
      const before = y;
      y = back((z += size), t);
      add(part, t, y - before);
    }
    return level;
  });
}

export function decompose(fitted: Fitted, options: ComponentsOptions): Components {
  const { problem, findings } = fitted;
  const { from, to, closures } = findings;
  const available = [problem.name];
  const { predCred } = readComponentsOptions(options, available);
  if (from === to)
    throw failure('TOO_FEW_OBSERVATIONS', `${problem.name} has no values to take apart.`);
  const views = viewCandidates(fitted, predCred);
  const { candidates, weights, regressors, clocks } = views;
  const present = estimatePresent(fitted, views);

  const parts: Part[] = [];
  const columnValues = (name: string, kind: Part['kind']) => {
    const known = parts.find((part) => part.name === name && part.kind === kind);
    if (!known) parts.push({ name, kind, values: new Float64Array(to - from) });
    return (known ?? parts[parts.length - 1]).values;
  };
  const columns = [
    ...present.seasons.map(({ name = '' }) => columnValues(name, 'season')),
    ...regressors.map(({ component }) => columnValues(component, 'effect')),
  ];
  const trends = candidates.map((candidate, k) =>
    smoothCandidate(
      candidate,
      views,
      (part, t, amount) => (columns[part][t] += weights[k] * amount),
    ),
  );
  const reach = criticalValue(predCred);
  const trend = clocks.map((_, t) =>
    mix(
      trends.map((own) => own[t]),
      weights,
      reach,
    ),
  );

  const closed = closedTimes(problem, closures, from, to);
  if (closed.includes(1)) {
    const open = (t: number) =>
      parts.reduce((sum, { values }) => sum + values[t], trend[t].estimate);
    const values = Float64Array.from(closed, (isClosed, t) => (isClosed ? -open(t) : 0));
    parts.push({ name: 'closed', kind: 'effect', values });
  }
  const observation = problem.y.slice(from, to);
  const components = inDataUnits({ ...present, available, observation, trend, parts });
  const { axis, placed } = problem.calendar;
  return axis && placed ? labelComponents(components, axis) : components;
}
