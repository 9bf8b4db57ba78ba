import type {
  Cause,
  Change,
  Components,
  Estimate,
  Part,
  PresentComponents,
} from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { printable, printsAs } from '@undula/linalg-core/internal/results';
import { toBand, through } from './estimates.js';
import { componentSentences, type TimeWords } from './sentences.js';
import { phaseInCycle } from './separate-seasons.js';

/** What a model knows of a series at its last time, on the scale on which its parts add. */
export interface LatentPresent extends Omit<PresentComponents, 'seasons' | 'effects'> {
  /** From that scale to the data's. It only rises, or only falls. */
  readonly back: (z: number) => number;
  /** Whether a percentage of the level means something. */
  readonly proportional: boolean;
  readonly seasons: readonly {
    readonly name?: string;
    readonly period: number;
    readonly cycle: readonly { readonly time: number; readonly size: Estimate }[];
  }[];
  readonly effects: readonly {
    readonly cause: Cause;
    readonly size: Estimate;
    readonly history?: readonly Estimate[];
    /** The change in the covariate's logarithm, where its elasticity is wanted. */
    readonly logChange?: number;
  }[];
}

/** The same at every time up to the last. */
export interface LatentComponents extends LatentPresent {
  readonly available: readonly string[];
  readonly observation: Float64Array;
  readonly trend: readonly Estimate[];
  readonly parts: readonly Part[];
}

export const periodName = (period: number): string => `period ${Number(period.toPrecision(6))}`;

export function presentInDataUnits(latent: LatentPresent): PresentComponents {
  const { series, predCred, last, dropped, notes, back, proportional, slope } = latent;
  const level = through(latent.level, back);
  const toAmount = (size: Estimate) =>
    through(size, (z) => back(latent.level.estimate + z) - level.estimate);
  const toChange = (size: Estimate): Change => {
    const amount = toAmount(size);
    const hasPercent = proportional && level.lower > 0;
    return {
      amount,
      percent: hasPercent ? through(amount, (x) => (100 * x) / level.estimate) : null,
    };
  };
  const seasons = latent.seasons.map(({ period, name = periodName(period), cycle }) => {
    const stepInCycle = (time: number) => phaseInCycle(dropped + time, period);
    return {
      name,
      period,
      cycle: cycle
        .toSorted((a, b) => stepInCycle(a.time) - stepInCycle(b.time))
        .map(({ time, size }) => ({
          time,
          label: `step ${Math.floor(stepInCycle(time)) + 1}`,
          ...toChange(size),
        })),
    };
  });
  const effects = latent.effects.map(({ cause, size, history, logChange }) => {
    const change = toChange(size);
    const toElasticity = (percent: number) => Math.log1p(percent / 100) / Number(logChange);
    return {
      ...cause,
      ...change,
      ...(logChange && change.percent && { elasticity: through(change.percent, toElasticity) }),
      ...(history && { history: toBand(history.map(toAmount)) }),
    };
  });
  return {
    series,
    predCred,
    last,
    dropped,
    level,
    slope: slope && toAmount(slope),
    seasons,
    effects,
    notes,
  };
}

/** Frozen components that print as their sentences. */
export function printedComponents(components: Components, words?: TimeWords): Components {
  return printsAs(components, () =>
    componentSentences(components, words).map(printable).join('\n'),
  );
}

/** The parts are added one after another, and each becomes the change that it makes in the data's units. */
export function inDataUnits(latent: LatentComponents): Components {
  const { available, observation, back, last } = latent;
  let sum = Float64Array.from(latent.trend, ({ estimate }) => estimate);
  const parts = latent.parts.map(({ name, kind, values, lower, upper }): Part => {
    const before = sum;
    sum = before.map((z, t) => z + values[t]);
    const added = (z: number, t: number) => back(before[t] + z) - back(before[t]);
    if (!lower || !upper) return { name, kind, values: values.map(added) };
    const { estimate, ...edges } = toBand(
      Array.from(values, (z, t) =>
        through({ estimate: z, lower: lower[t], upper: upper[t] }, (edge) => added(edge, t)),
      ),
    );
    return { name, kind, values: estimate, ...edges };
  });
  const fitted = sum.map((z) => back(z));
  return printedComponents({
    ...presentInDataUnits(latent),
    available,
    time: range(fitted.length, last + 1 - fitted.length),
    observation,
    trend: toBand(latent.trend.map((level) => through(level, back))),
    parts,
    fitted,
    remainder: observation.map((value, t) => value - fitted[t]),
  });
}
