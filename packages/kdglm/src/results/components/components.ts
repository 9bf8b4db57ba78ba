import { clockTime } from '@undula/calendar/internal';
import {
  inDataUnits,
  lastCycle,
  type LatentComponents,
  criticalValue,
  readComponentsOptions,
  separateSeasons,
  through,
} from '@undula/forecast-core/internal';
import type { Components, ComponentsOptions, Part } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { observed } from '@undula/linalg-core/internal/statistics';
import { isStaticState } from '../../blocks/spec.js';
import { getFamily } from '../../families/registry.js';
import { CompiledModel } from '../../filter/compiled-model.js';
import type { Moments } from '../../filter/moments.js';
import type { FitRecord } from '../record.js';
import { estimateAt, type Posterior, predictorParts } from './predictor-parts.js';
import { type PredictorTerms, predictorTerms } from './predictor-terms.js';
import { evidenceOf, listSubjects } from './subjects.js';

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
  const { model, data, state } = record;
  const subjects = listSubjects(model);
  const available = subjects.map(({ name }) => name);
  const { predCred, index } = readComponentsOptions(options, available);
  const { name, link, predictor } = subjects[index];
  const degrees = getFamily(model.outcomes[0]).unitDegrees?.(state.memories[0]);
  const posterior = { ...smoothed(), reach: criticalValue(predCred, degrees) };

  const last = data.length - 1;
  const clockAt = (t: number) => clockTime(model.clock?.changes ?? [], model.dropped + t);
  const clocks = range(data.length).map((t) => clockAt(t) - clockAt(last));
  const { observation, offset, used } = evidenceOf(record, subjects[index]);
  const terms = predictorTerms(record, predictor);
  const separate = separateSeasons(
    terms.seasons,
    model.block.size,
    clocks.filter((_, t) => used[t]),
  );
  const latent = predictorParts(record, predictor, terms, separate, clocks, posterior);

  const latest = offset[Math.max(0, used.lastIndexOf(1))];
  const trend = latent.trend.map((level) => through(level, (z) => z + latest));
  const offsets: Part[] = offset.some((value) => value !== latest)
    ? [{ name: 'offset', kind: 'other', values: offset.map((value) => value - latest) }]
    : [];
  const values = observed(observation);
  return inDataUnits({
    series: name,
    available,
    predCred,
    last,
    dropped: model.dropped,
    back: link.back,
    proportional: values.length > 0 ? values.every((value) => value >= 0) : link.scale === 'log',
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
    notes: listNotes(record, terms, offsets.length > 0),
  });
}
