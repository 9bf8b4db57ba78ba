import type { Transformation } from './transformation.js';

/** The Box-Cox transformations with powers 1, ½ and 0. */
export const FORMULAS = {
  identity: { g: (t) => t - 1, inverse: (z) => z + 1 },
  sqrt: { g: (t) => 2 * (Math.sqrt(t) - 1), inverse: (z) => Math.max(0, z / 2 + 1) ** 2 },
  log: { g: Math.log, inverse: Math.exp },
} satisfies Record<string, Transformation>;

export function isFormula(name: string): name is keyof typeof FORMULAS {
  return Object.hasOwn(FORMULAS, name);
}
