import { range } from '@undula/linalg-core/internal/arrays';
import { describe } from '@undula/linalg-core/internal/checks';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { PULSE_VARIANCE } from '../../blocks/tf-block.js';
import { firstValues, type PredictorScale } from '../../families/declaration.js';
import { getFamily } from '../../families/registry.js';
import type { Problem } from '../../model/assemble.js';
import { withoutOffset } from '../../model/without-offset.js';
import { getDefaults } from '../block-terms.js';
import {
  type Draft,
  isLevel,
  isStatic,
  isUnsaid,
  labelsOfDrafts,
  orderOf,
  unitOf,
} from './draft.js';

/** The default prior of an effect suits a covariate whose unit is within this factor of 1. */
const ORDINARY_UNIT = 10;
/** A static effect never forgets a first step that its prior made too long. */
const STATIC_UNIT = 1.5;

/** The scale of each predictor that the default priors do not suit. */
export function predictorScales({ model, data }: Problem): Map<string, PredictorScale | undefined> {
  return new Map(
    model.outcomes.flatMap((outcome, i) => {
      const family = getFamily(outcome);
      if (!family.scales) return [];
      const first = outcome.columns.map((_, j) =>
        firstValues(withoutOffset(outcome, data.outcomes[i], j)),
      );
      return family
        .scales(outcome, first)
        .map((scale, a) => [outcome.predictors[a], scale] as const);
    }),
  );
}

/** Puts the unsaid priors of one predictor's terms on its scale, and on their covariates'. Returns what it did, in words. */
export function choosePriors(
  drafts: readonly Draft[],
  predictor: string,
  scale: PredictorScale | undefined,
): string[] {
  const { centre = 0, distance = centre, unit = 1, staticUnit = 1 } = scale ?? {};
  const unitFor = (draft: Draft) => {
    const own = unitOf(draft);
    return own > (draft.chosen.D === 1 ? STATIC_UNIT : ORDINARY_UNIT) || own < 1 / ORDINARY_UNIT
      ? own
      : 1;
  };
  const level = drafts.find(isLevel);
  const open = drafts.filter((draft) => isUnsaid(draft, 'R1'));
  for (const draft of open) {
    const { kind } = draft.term;
    // Without a level, the other terms must reach the data themselves.
    const reach = Math.hypot(
      isStatic(draft) ? staticUnit : unit,
      level || kind === 'noise' ? 0 : distance,
    );
    const variance = (spread: number) =>
      (spread / unitFor(draft)) ** 2 * (getDefaults(kind).R1 ?? 1);
    // The level is what the static terms leave of the first values, and so is as vague as they are.
    if (scale && draft === level && drafts.some(isStatic))
      draft.chosen.R1 = range(orderOf(draft)).map((i) => variance(i === 0 ? staticUnit : reach));
    else if (reach !== unitFor(draft)) draft.chosen.R1 = variance(reach);
  }
  for (const draft of drafts)
    if (draft.term.pulses.length > 0 && unit !== 1 && isUnsaid(draft, 'R1Pulse'))
      draft.chosen.R1Pulse = PULSE_VARIANCE * staticUnit ** 2;

  if (scale && level && isUnsaid(level, 'a1'))
    level.chosen.a1 = range(orderOf(level)).map((i) => (i === 0 ? centre : 0));
  const rescaled = open.filter((draft) => unitFor(draft) !== 1);
  return [
    ...(scale && drafts.some(({ chosen }) => 'a1' in chosen || 'R1' in chosen)
      ? [
          `The priors of ${describe(predictor)} follow its first values, near ${formatNumber(centre, 3)}.`,
        ]
      : []),
    ...(rescaled.length > 0
      ? [`The priors of ${labelsOfDrafts(rescaled)} follow their covariates' units.`]
      : []),
  ];
}
