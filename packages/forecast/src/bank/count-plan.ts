import type { BankKind, BankPlan, Part } from './bank.js';
import type { Memory } from './candidate.js';

/** The prior variance of an effect that a search starts from. */
export const USUAL_COUNT_EFFECTS = 1;

const BRIEF = { phi: 0.7, variance: 0.7 };
const LASTING = { phi: 0.9, variance: 1.5 };
const wandering = (step: number, memory: Memory | null = null): Part => ({
  level: { first: 1, step },
  memory,
});
const STRENGTHS = [
  { first: 0.01, step: 0 },
  { first: 0.3, step: 0 },
  { first: 2, step: 0.0003 },
];

function seasonsOf(period: number, shorter: number | undefined): Part[] {
  const most = Math.floor(period / 2);
  const orders =
    period <= 7
      ? [most]
      : period <= 24 && !shorter
        ? [2, Math.min(most, 6)]
        : shorter && period / shorter <= 7
          ? [4]
          : [2];
  // With few harmonics, the first carries most of a season.
  const decay = period <= 7 ? 1 : 2;
  return orders.flatMap((order) =>
    STRENGTHS.map((variances) => ({ season: { period, order, decay, ...variances } })),
  );
}

/** The negative binomial candidates. Their variances are on the log scale. */
export function countPlan({ coarse, periods, regressors }: BankKind): BankPlan {
  const levels = coarse
    ? [
        wandering(0.02),
        wandering(0.001),
        wandering(0.08),
        wandering(0.02, BRIEF),
        wandering(0.05, LASTING),
      ]
    : [0.001, 0.00005, 0.02].flatMap((step) =>
        [null, BRIEF, LASTING].map((memory) => wandering(step, memory)),
      );
  return {
    factors: [
      [
        ...(coarse ? [2, 40, 0.4] : [3, 40, 1, 0.35]).map((dispersion) => ({ dispersion })),
        { dispersion: 0.1, handicap: 1 },
      ],
      levels,
      // Things go out of use.
      coarse ? [{}, { drift: -0.03 }] : [{}],
      ...periods.map((period, i) => [{}, ...seasonsOf(period, periods[i - 1])]),
      ...(regressors
        ? [[{ effects: USUAL_COUNT_EFFECTS }, { effects: 0.05 }, { effects: 10, handicap: 1 }]]
        : []),
    ],
    crossed: coarse ? 3 : 0,
    powers: [0],
  };
}
