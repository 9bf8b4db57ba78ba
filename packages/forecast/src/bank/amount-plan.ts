import { GROWTH_HANDICAP } from '../tuning.js';
import type { BankKind, BankPlan, Part } from './bank.js';
import type { Structure, Variances } from './candidate.js';

/** In units of the noise's variance, this leaves the first level free. */
const DIFFUSE = 1e6;

/** The variance of a step of the steadiest level. */
const STEADY = 0.00002;

/** The prior variance of an effect that a search starts from, in units of the variance of a step's error. */
export const USUAL_EFFECTS = 30;

/** As a rule the logarithm is left out: on its scale a slope is growth without end, which few series keep up. */
export const listPowers = (geometric: boolean): number[] =>
  geometric ? [2 / 3, 1 / 3, 0] : [1, 2 / 3, 1 / 3];

const level = (step: number): Part => ({ level: { first: DIFFUSE, step } });
const slope = (damping: number, first: number, step: number): Part => ({
  slope: { damping, first, step },
});
/** For a series whose trend dwarfs its noise, such as a population or a running total. */
const STEEP = { ...slope(1, 1e4, 0), handicap: 12 };
/** On the log scale, these are growth by a steady factor, and growth that levels off. */
const GROWTH = [slope(1, 10, 0), slope(0.98, 10, 0.003), slope(0.93, 10, 0.05)].map((part) => ({
  ...part,
  handicap: GROWTH_HANDICAP,
}));

const remembering = (step: number, phi: number, variance: number): Part => ({
  ...level(step),
  memory: { phi, variance },
});

function seasonsOf(
  period: number,
  orders: readonly number[],
  strengths: readonly (readonly number[])[],
): Part[] {
  const possible = new Set(orders.map((order) => Math.min(order, Math.floor(period / 2))));
  return [...possible].flatMap((order) =>
    strengths.map(([first, step, decay = 1]) => ({
      season: { period, order, first, step, decay },
    })),
  );
}

function coarseFactors(periods: readonly number[]): Part[][] {
  const strengths = [
    [0.15, 0],
    [1, 0.0005],
    [10, 0.003],
    [20, 0.03],
    [1, 0.0005, 0],
  ];
  return [
    [0.1, 0.003, 0.025, 0.4, 2, 30].map(level),
    [
      {},
      slope(1, 0.003, 0),
      slope(0.99, 0.1, 0),
      slope(0.95, 0.1, 0.001),
      slope(0.85, 0.3, 0.02),
      STEEP,
    ],
    ...periods.map((period) => [{}, ...seasonsOf(period, [Infinity], strengths)]),
  ];
}

/** Each strength is a first variance, a step's variance, and how fast they fall with the harmonic's number. */
function fineSeasons(period: number, shorter: number | undefined): Part[] {
  if (!shorter && period <= 24)
    return seasonsOf(
      period,
      [Infinity],
      [
        [100, 0.001],
        [0.5, 0],
        [1000, 0.03],
        [1000, 0.03, 4],
      ],
    );
  // A strong season may be a smooth one, which a few harmonics make.
  const smooth = seasonsOf(period, [3], [[100, 0, 4]]);
  if (!shorter)
    return [
      ...smooth,
      ...seasonsOf(
        period,
        [3, 10, 26],
        [
          [0.2, 0],
          [5, 0.0002],
          [300, 0.003],
        ],
      ),
    ];
  // A week of hours needs harmonics enough to tell a Sunday morning from a Monday's. If so many
  // could drift, they would follow the noise.
  if (period / shorter <= 7)
    return seasonsOf(
      period,
      [30],
      [
        [0.2, 0],
        [100, 0, 3],
        [10, 0],
      ],
    );
  return [
    ...smooth,
    ...seasonsOf(
      period,
      [3, 10],
      [
        [0.2, 0],
        [5, 0.00002],
      ],
    ),
  ];
}

function fineFactors(periods: readonly number[]): Part[][] {
  const [first = [{}], ...later] = periods.map((period, i) => fineSeasons(period, periods[i - 1]));
  // Only a yearly season needs a level or a slope that holds for a year.
  const lasting = periods.length < 2 || periods[1] / periods[0] > 7;
  return [
    [
      ...[0.03, 0.001, 0.3, 5, ...(lasting ? [STEADY] : [])].map(level),
      remembering(0.0001, 0.7, 2),
      remembering(0.005, 0.6, 1),
      remembering(0.003, 0.85, 6),
      remembering(0.03, 0.93, 40),
      remembering(0.01, 0.98, 200),
    ],
    [...first, {}],
    ...later.map((parts) => [{}, ...parts]),
    [{}, slope(0.9, 0.01, 0.002), STEEP, ...(lasting ? [slope(1, 0.001, 0)] : [])],
  ];
}

/** The steadiest level, the smoothest last season and a straight slope, if the bank has such a level. */
function yearlyStart(factors: readonly Part[][]): BankPlan['restart'] {
  const steadiest = factors[0].findIndex((part) => part.level?.step === STEADY);
  if (steadiest < 0) return undefined;
  const yearly = factors.findLastIndex((parts) => parts.some(({ season }) => season));
  const straight = factors[yearly + 1].findLastIndex(
    (part) => part.slope?.damping === 1 && !part.handicap,
  );
  return new Map([
    [0, steadiest],
    [yearly, 1],
    [yearly + 1, straight],
  ]);
}

/** A steady level that grows by a factor. */
const growthStart = (factors: readonly Part[][]): BankPlan['restart'] => {
  const slopes = factors.findIndex((parts) => parts.includes(STEEP));
  return new Map([
    [0, 1],
    [slopes, factors[slopes].indexOf(GROWTH[0])],
  ]);
};

/** What wanders is measured against the error of one step, of which the noise is only a part. */
function scaled(structure: Structure): Structure {
  const { level, memory, slope, seasons, effects } = structure;
  const factor = 1 + level.step + (memory ? memory.variance * (1 - memory.phi ** 2) : 0);
  const scale = <T extends Variances>(part: T): T => ({
    ...part,
    first: part.first * factor,
    step: part.step * factor,
  });
  return {
    ...structure,
    slope: slope && scale(slope),
    seasons: seasons.map(scale),
    effects: effects * factor,
  };
}

/** The normal candidates. */
export function amountPlan({ coarse, periods, regressors, geometric }: BankKind): BankPlan {
  const factors = coarse ? coarseFactors(periods) : fineFactors(periods);
  if (geometric) factors.find((parts) => parts.includes(STEEP))?.push(...GROWTH);
  if (regressors) factors.push([USUAL_EFFECTS, 0.5, 1e4].map((effects) => ({ effects })));
  return {
    factors,
    restart: geometric
      ? growthStart(factors)
      : periods.length > 1
        ? yearlyStart(factors)
        : undefined,
    crossed: coarse ? factors.length - Number(regressors) : 0,
    powers: listPowers(geometric),
    finish: scaled,
  };
}
