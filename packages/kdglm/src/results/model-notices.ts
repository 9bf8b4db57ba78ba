// Models and data that are valid, but seldom what their author meant.
import type { Notice } from '@undula/linalg-core';
import { describe, listNames } from '@undula/linalg-core/internal/checks';
import { atTime, phrase, warning } from '@undula/linalg-core/internal/notices';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { mean, observed, variance } from '@undula/linalg-core/internal/statistics';
import { inputNames } from '../blocks/names.js';
import { isStaticState } from '../blocks/spec.js';
import { DIFFUSE } from '../families/family.js';
import { getFamily } from '../families/registry.js';
import { momentsAt } from '../filter/moments.js';
import type { Problem } from '../model/assemble.js';
import type { Model } from '../model/model.js';
import { isPositive, withoutOffset } from '../model/without-offset.js';
import { predictorMoments } from './predictor-moments.js';
import { learnsUnit, varianceUnit } from './real-units.js';
import type { FitRecord } from './record.js';

export function modelNotices(record: FitRecord): Notice[] {
  const { model, data } = record;
  const unseen = model.outcomes.filter((_, i) => !data.outcomes[i].used.includes(1));
  return [
    ...(model.pMonit !== null && model.block.monitored.length === 0
      ? [
          warning(
            'NOTHING_MONITORED',
            'Sudden changes are watched for, but no state is monitored. Add a polynomial, or monitor a block.',
          ),
        ]
      : []),
    ...unusedPredictorNotices(model),
    ...unseen.map(({ name }) =>
      warning(
        'NO_OBSERVATION',
        `The outcome ${describe(name)} has no observation, so its predictions come from the prior.`,
      ),
    ),
    ...gapNotices(record, (t) => data.outcomes.some(({ used }) => used[t] === 1)),
    ...interventionNotices(record),
    ...misledNotices(record),
    ...distantPriorNotices(record),
  ];
}

/** Names each covariate or pulse that is missing at a time that matters. */
export function gapNotices(
  { model: { block }, data }: Problem,
  matters: (t: number) => boolean,
): Notice[] {
  return data.inputs.flatMap((values, i) => {
    const { kind, lags, centre = 0 } = block.inputs[i];
    const t = values.subarray(lags).findIndex((value, t) => Number.isNaN(value) && matters(t));
    if (t < 0) return [];
    return warning(
      'MISSING_COVARIATE',
      phrase`The ${kind} of ${describe(inputNames(block)[i][0])} has missing values, first at ${atTime(data.start + t)}. They count as ${centre}.`,
    );
  });
}

function misledNotices({ model }: Problem): Notice[] {
  const { block, outcomes, update } = model;
  return outcomes.flatMap((outcome) => {
    if (update === 'quadrature' || !getFamily(outcome).misleadsStaticStates?.(outcome)) return [];
    const mean = block.predictors.indexOf(outcome.predictors[0]);
    const misled = block.entries.some(
      ({ target, row, column }) => target === 'F' && column === mean && isStaticState(block, row),
    );
    return misled
      ? [
          warning(
            'MISLED_UPDATE',
            `The conjugate update of ${describe(outcome.name)} trusts its first values too much, and its static states keep that.`,
            { remedy: { option: 'update', value: 'quadrature' } },
          ),
        ]
      : [];
  });
}

function interventionNotices({ model: { block, dropped }, data }: Problem): Notice[] {
  const end = dropped + data.length;
  return block.edits.flatMap((edit) => {
    if (edit.kind !== 'intervention') return [];
    if (edit.time >= end)
      return warning(
        'IDLE_INTERVENTION',
        `The intervention at time ${edit.time} lies after the data, which end at time ${end - 1}.`,
      );
    return edit.time <= dropped && edit.entries.some(({ target }) => target !== 'F')
      ? [
          warning(
            'IDLE_INTERVENTION',
            `The intervention at time ${edit.time} has no effect, since the states begin at their prior. Change the prior instead.`,
          ),
        ]
      : [];
  });
}

/** A predictor that nothing reads is usually a typo, or an option among a block's weights. */
function unusedPredictorNotices({ block, outcomes }: Model): Notice[] {
  const unused = block.predictors.filter(
    (name) =>
      !outcomes.some(({ predictors }) => predictors.includes(name)) &&
      !block.entries.some(({ target, value }) => target === 'F' && value === name),
  );
  if (unused.length === 0) return [];
  return [
    warning(
      'UNUSED_PREDICTOR',
      `No outcome reads these predictors: ${listNames(unused)}. Check their spelling; a block's settings go in its second argument.`,
    ),
  ];
}

/** The first values are this many, and are far from their prior beyond this many standard deviations. */
const FIRST_VALUES = 20;
const FAR = 3;

/** A prior near 0 holds a mean on the data's own scale back for long, if the data are not near 0. */
function distantPriorNotices(record: FitRecord): Notice[] {
  const { model, data, track, state } = record;
  return model.outcomes.flatMap((outcome, i) => {
    const t = data.outcomes[i].used.indexOf(1);
    const family = getFamily(outcome);
    if ((isPositive(outcome) && !family.transform) || t < 0) return [];
    const { predictors, size } = model.block;
    const prior = predictorMoments(record, [t], momentsAt(track.prior, t, size));
    return outcome.columns.flatMap((_, j) => {
      const values = observed(
        withoutOffset(outcome, data.outcomes[i], j).subarray(t, t + FIRST_VALUES),
      ).map((y) => family.transform?.(outcome, y) ?? y);
      const own = predictors.indexOf(outcome.predictors[j]);
      const [f, stated] = [prior.mean[own], prior.cov[own * (predictors.length + 1)]];
      if (learnsUnit(model) && stated + 1 >= DIFFUSE) return [];
      const Q = stated * varianceUnit(model, state.memories[0]);
      if (values.length < 5 || Math.abs(mean(values) - f) <= FAR * Math.sqrt(Q + variance(values)))
        return [];
      const show = (value: number) => formatNumber(value, 3);
      const advice = family.transform
        ? 'Give its level an a1 on the scale of the transformed values, or R1 = 1e6.'
        : "Give its blocks an a1 and an R1 on the data's scale.";
      return warning(
        'DISTANT_PRIOR',
        `${describe(outcome.name)} starts near ${show(mean(values))}, far from its prior of ${show(f)} ± ${show(Math.sqrt(Q))}, which holds the fit back. ${advice}`,
      );
    });
  });
}
