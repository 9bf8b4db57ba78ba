import { collect } from '@undula/linalg-core/internal/arrays';
import {
  type Effort,
  type LeastSquares,
  LevenbergMarquardt,
} from '@undula/linalg-core/internal/optimizers';
import type { Curve } from '../model/curve.js';
import type { Signal } from '../model/signal.js';
import { Basis } from './basis.js';
import { Bounds } from './bounds.js';
import { Jacobian } from './jacobian.js';
import { Layout, type Sharing } from './layout.js';
import { type Box, omegaRange } from './limits.js';
import { LinearPart } from './linear-part.js';
import { CLOSE_GUARD, NO_GUARD, Penalty, SOFT_GUARD } from './penalty.js';

/** A fit to the scaled data. Its cost is the weighted sum of squares, with any penalty. */
export interface Candidate {
  readonly curves: readonly Curve[];
  readonly cost: number;
}

export const LINEAR_ONLY: Effort = { steps: 0, tolerance: 0 };
export const LOOSE: Effort = { steps: 15, tolerance: 1e-3 };
export const FIRM: Effort = { steps: 40, tolerance: 1e-5 };
const TIGHT: Effort = { steps: 200, tolerance: 1e-9 };

/** Moves all the waves of a model together, toward the least penalized sum of squares. */
export class Refiner implements LeastSquares {
  readonly layout: Layout;
  private readonly basis: Basis;
  private readonly bounds: Bounds;
  private readonly jacobian: Jacobian;
  private readonly linearPart: LinearPart | undefined;
  private readonly optimizer: LevenbergMarquardt;
  private readonly residuals: readonly Float64Array[];
  private readonly solved: Float64Array;
  private readonly isCosine: boolean;
  private penalty: Penalty;
  /** Whether the penalty acts at the last point evaluated, and at the one that a step left from. */
  private penalized = false;
  private leftPenalized = false;

  constructor(
    private readonly signal: Signal,
    sharing: Sharing,
    box: Box,
  ) {
    const layout = new Layout(signal.channels.length, sharing, signal.terms.length);
    this.layout = layout;
    this.basis = new Basis(signal, layout);
    this.bounds = new Bounds(layout, box, signal.origin);
    this.jacobian = new Jacobian(layout, this.basis);
    this.linearPart = this.bounds.freeBeta.includes(false)
      ? undefined
      : new LinearPart(layout, this.basis);
    this.optimizer = new LevenbergMarquardt(layout.envelope());
    this.residuals = collect(signal.channels, () => new Float64Array(this.basis.size));
    this.solved = new Float64Array(layout.size);
    this.isCosine = layout.waves === 1 && omegaRange(box, 0)[0] === 1;
    this.penalty = new Penalty(layout, signal.weights, this.isCosine ? NO_GUARD : SOFT_GUARD);
  }

  refine(curves: readonly Curve[], effort: Effort, toBeat?: number): Candidate {
    const x = this.layout.pack(curves);
    this.leftPenalized = false;
    const cost = this.optimizer.minimize(this, x, effort, toBeat);
    return { curves: this.layout.unpack(x), cost };
  }

  /** The last refinement: tight, and under an ever stronger guard until the fit is stable. */
  finish(curves: readonly Curve[]): Candidate & { stable: boolean } {
    const { layout, penalty: soft } = this;
    let best = this.refine(curves, TIGHT);
    if (this.isCosine) return { ...best, stable: true };
    const close = new Penalty(layout, this.signal.weights, CLOSE_GUARD);
    const isStable = () => close.isStable(layout.pack(best.curves));
    let settled = soft.cost(layout.pack(best.curves)) === 0 && isStable();
    for (let strength = CLOSE_GUARD.strength; !settled && strength < 1e5; strength *= 5) {
      this.penalty = new Penalty(layout, this.signal.weights, { ...CLOSE_GUARD, strength });
      best = this.refine(best.curves, { steps: 60, tolerance: 1e-7 });
      settled = isStable();
    }
    this.penalty = soft;
    return { ...best, stable: settled };
  }

  cost(x: Float64Array): number {
    const { solved } = this;
    this.bounds.project(x);
    this.basis.moveTo(x);
    solved.set(x);
    // Solving for the linear part saves many steps, but knows nothing of the penalty.
    const improved =
      !this.leftPenalized && this.linearPart?.solve(solved) && this.penalty.cost(solved) === 0;
    if (improved) x.set(solved);
    let cost = improved ? 0 : this.penalty.cost(x);
    this.penalized = cost > 0;
    for (const [c, residual] of this.residuals.entries()) {
      cost += this.signal.weights[c] * this.basis.residual(c, x, residual);
    }
    return cost;
  }

  linearize(x: Float64Array, normal: Float64Array, downhill: Float64Array): void {
    normal.fill(0);
    downhill.fill(0);
    for (const [c, residual] of this.residuals.entries()) {
      this.jacobian.accumulate(c, this.signal.weights[c], x, residual, normal, downhill);
    }
    this.leftPenalized = this.penalized;
    if (this.penalized) this.penalty.accumulate(x, normal, downhill);
    this.bounds.hold(x, normal, downhill);
  }
}
