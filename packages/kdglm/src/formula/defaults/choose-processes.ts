import { range } from '@undula/linalg-core/internal/arrays';
import { type Draft, isLevel, isUnsaid, labelsOfDrafts, orderOf } from './draft.js';

/** The first coefficient's prior has the moments of a uniform one from 0 to 1, where a response builds up and settles. */
const [DECAY, DECAY_VARIANCE] = [0.5, 1 / 12];

/** Whether a process moves by its pulses alone. */
const isNoiseless = ({ term: { settings } }: Draft) =>
  (settings.noiseVar ?? settings.H ?? 0) === 0 && (settings.noiseDisc ?? 1) === 1;

/**
 * R's autoregression starts anywhere and never fades, which is just what a level does, so the data
 * cannot part the two. Beside a level, this has it start at rest and fade. Returns what it did, in words.
 */
export function chooseProcesses(drafts: readonly Draft[]): string[] {
  if (!drafts.some(isLevel)) return [];
  const processes = drafts.filter(({ term }) => term.kind === 'TF' || term.kind === 'AR');
  const resting = processes.filter(
    (draft) =>
      isUnsaid(draft, 'a1', 'R1') &&
      (typeof draft.term.settings.noiseVar === 'number' || isNoiseless(draft)) &&
      // Without noise or pulses, its start is all that a process has.
      (draft.term.kind === 'TF' || !isNoiseless(draft)) &&
      // A discount cannot raise a variance of 0.
      (draft.term.settings.noiseDisc ?? 1) === 1,
  );
  for (const draft of resting) {
    draft.chosen.R1 = Number(draft.term.settings.noiseVar ?? 0) / (1 - DECAY ** 2);
    draft.held = isNoiseless(draft) && isUnsaid(draft, 'DCoef', 'HCoef', 'DPulse', 'HPulse');
  }
  const fading = processes.filter((draft) => isUnsaid(draft, 'a1Coef'));
  for (const draft of fading) {
    const lags = range(orderOf(draft));
    const first = draft.term.settings.arSupport === 'constrained' ? Math.atanh(DECAY) : DECAY;
    draft.chosen.a1Coef = lags.map((lag) => (lag === 0 ? first : 0));
  }
  // A response shows its decay for a few steps only, whereas noise shows it at every step.
  for (const draft of fading)
    if (draft.term.kind === 'TF' && orderOf(draft) === 1 && isUnsaid(draft, 'R1Coef'))
      draft.chosen.R1Coef = DECAY_VARIANCE;
  return [
    ...(resting.length > 0
      ? [`So as not to pass for the level, these start at rest: ${labelsOfDrafts(resting)}.`]
      : []),
    ...(fading.length > 0
      ? [`The first coefficient of ${labelsOfDrafts(fading)} has the prior mean ${DECAY}.`]
      : []),
  ];
}
