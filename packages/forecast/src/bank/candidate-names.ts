import type { BankPlan, Part } from './bank.js';

/**
 * A bank in words. Candidates count through its powers, and then through the parts of each factor.
 * What is saved with it can be read after the bank has changed.
 */
export interface BankNames {
  readonly powers: readonly number[];
  readonly factors: readonly (readonly string[])[];
}

const NONE = 'none';

/** What a part is, such as `level 0.01 + memory 0.7 2`. */
function namePart({ level, memory, slope, season, drift, effects, dispersion }: Part): string {
  const names = [
    level && `level ${level.step}`,
    memory && `memory ${memory.phi} ${memory.variance}`,
    slope && `slope ${slope.damping} ${slope.first} ${slope.step}`,
    season &&
      `season ${season.period} ${season.order} ${season.first} ${season.step} ${season.decay}`,
    drift && `drift ${drift}`,
    effects && `effects ${effects}`,
    dispersion && `dispersion ${dispersion}`,
  ];
  return names.filter(Boolean).join(' + ') || NONE;
}

export const nameBank = ({ powers, factors }: BankPlan): BankNames => ({
  powers,
  factors: factors.map((parts) => parts.map(namePart)),
});

/** The id that a candidate of one bank has in another, if that has it. */
export function findCandidate(id: number, from: BankNames, to: BankNames): number | undefined {
  let rest = Math.floor(id / from.powers.length);
  const parts = new Set<string>();
  for (const names of from.factors) {
    parts.add(names[rest % names.length]);
    rest = Math.floor(rest / names.length);
  }
  parts.delete(NONE);
  let [found, stride] = [to.powers.indexOf(from.powers[id % from.powers.length]), to.powers.length];
  if (found < 0) return undefined;
  for (const names of to.factors) {
    const own = names.findIndex((name) => parts.delete(name));
    if (own < 0 && !names.includes(NONE)) return undefined;
    found += stride * (own < 0 ? names.indexOf(NONE) : own);
    stride *= names.length;
  }
  return parts.size === 0 ? found : undefined;
}
