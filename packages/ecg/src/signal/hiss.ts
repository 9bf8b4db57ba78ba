import { median } from './quantile.js';
import type { Leads } from './rate.js';
import { smooth, subtract } from './smooth.js';

/** A part is a burst of noise if it has this many times the usual hiss. */
export const BURST = 4;

/** The usual size of what is faster than the heart's waves. It is a median, so a complex adds little. */
export function measureHiss(leads: Leads): number {
  return Math.hypot(
    ...leads.map((lead) => median(subtract(smooth(lead, 0.004), lead).map(Math.abs)) || 0),
  );
}
