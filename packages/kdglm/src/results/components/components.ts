import {
  inDataUnits,
  lastCycle,
  type LatentComponents,
  readComponentsOptions,
  through,
} from '@undula/forecast-core/internal';
import type { Components, ComponentsOptions, Part } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { observed } from '@undula/linalg-core/internal/statistics';
import { isStaticState } from '../../blocks/spec.js';
import { CompiledModel } from '../../filter/compiled-model.js';
import type { Moments } from '../../filter/moments.js';
import type { FitRecord } from '../record.js';
import { estimateAt, type Posterior, toPosterior } from './predictor-parts.js';
import type { PredictorTerms } from './predictor-terms.js';
import { describeLastingEffects } from './lasting-effects.js';
import { listSubjects } from './subjects.js';
import { takeApart } from './take-apart.js';

function listEffects(
  { model, data }: FitRecord,
  { effects }: PredictorTerms,
  posterior: Posterior,
): LatentComponents['effects'] {
  const { block } = model;
  // A monitor or an intervention can move a state that has no discount.
  const mayDrift = (state: number) =>
    !isStaticState(block, state) || (model.pMonit !== null && block.monitored.includes(state));
  return effects.map(({ cause, weights }) => {
    const dense = new Float64Array(block.size);
    for (const [state, weight] of weights) dense[state] = weight;
    const at = (t: number) => estimateAt(posterior, dense, t);
    const drifts = weights.some(([state]) => mayDrift(state));
    return {
      cause,
      size: at(data.length - 1),
      history: drifts ? range(data.length).map(at) : undefined,
    };
  });
}

/** The trend's expected change in the step after the last: what its slope and any drift add. */
function slopeOf(
  { model, data }: FitRecord,
  { trend, slope }: PredictorTerms,
  posterior: Posterior,
) {
  const { system } = new CompiledModel(model);
  const drift = trend.reduce((sum, weight, i) => sum + weight * system.h[i], 0);
  if (!slope && drift === 0) return null;
  const weights = slope ?? new Float64Array(trend.length);
  return through(estimateAt(posterior, weights, data.length - 1), (z) => z + drift);
}

function listNotes(
  { model }: FitRecord,
  { coefficients }: PredictorTerms,
  hasOffset: boolean,
): string[] {
  const names = coefficients.map(({ name }) => name);
  const product = model.formula?.terms.find(
    ({ span, label }) => !span && label.replace(/`.*?`/g, '').includes(':') && names.length > 1,
  );
  return [
    ...(hasOffset
      ? ['The level, the seasons and the effects are those at the latest offset.']
      : []),
    ...(product
      ? [
          `Each effect is that of one column while the others stay as they are, so it leaves out interactions such as ${product.label}.`,
        ]
      : []),
  ];
}

/** `smoothed` is in real units. The states are normal, so each sum of them is too, and its interval passes through the link. */
export function components(
  record: FitRecord,
  smoothed: () => Moments,
  options: ComponentsOptions,
): Components {
  const { model, data } = record;
  const subjects = listSubjects(model);
  const available = subjects.map(({ name }) => name);
  const { predCred, index } = readComponentsOptions(options, available);
  const { name, link } = subjects[index];
  const posterior = toPosterior(record, smoothed(), predCred);
  const last = data.length - 1;
  const { observation, offset, used, terms, separate, latent } = takeApart(
    record,
    subjects[index],
    posterior,
  );

  const latest = offset[Math.max(0, used.lastIndexOf(1))];
  const trend = latent.trend.map((level) => through(level, (z) => z + latest));
  const offsets: Part[] = offset.some((value) => value !== latest)
    ? [{ name: 'offset', kind: 'other', values: offset.map((value) => value - latest) }]
    : [];
  const values = observed(observation);
  const proportional =
    values.length > 0 ? values.every((value) => value >= 0) : link.scale === 'log';
  const raise = (change: number) => link.back(trend[last].estimate + change);
  const inPercent = proportional && through(trend[last], link.back).lower > 0;
  return inDataUnits({
    series: name,
    available,
    predCred,
    last,
    dropped: model.dropped,
    back: link.back,
    proportional,
    observation,
    trend,
    level: trend[last],
    slope: slopeOf(record, terms, posterior),
    seasons: separate.seasons.map((season) => ({
      period: season.period,
      cycle: lastCycle(season, last, 0).map(({ time, clock }) => ({
        time,
        size: estimateAt(posterior, season.at(clock), last),
      })),
    })),
    effects: listEffects(record, terms, posterior),
    parts: [...offsets, ...latent.parts],
    notes: [
      ...describeLastingEffects(record, terms, posterior, raise, inPercent, predCred),
      ...listNotes(record, terms, offsets.length > 0),
    ],
  });
}
