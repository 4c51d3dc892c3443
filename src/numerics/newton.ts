import { Linearization } from "./linearization.js";
import { forEachUnknown, nameOfLargest, type PerUnknown, type System } from "./system.js";

export interface NewtonOptions {
  /** The typical size of each unknown. Updates are measured against it, or against the unknown if larger. Default 1. */
  readonly scale?: PerUnknown;
  /** The iteration ends when no measured update exceeds this. Default 1e-10. */
  readonly tolerance?: number;
  /** The most Jacobians that one attempt may use. Default 40. */
  readonly maxIterations?: number;
}

/** A factorisation is kept while the updates are this small, and each at most this share of the one before. */
const REUSE_SIZE = 0.1;
const REUSE_CONTRACTION = 0.35;
const LEAST_DAMPING = 1 / 1024;

/** Solves rates(0, state) = 0 in place, starting from `state`. False if it did not converge. */
export function solveNewton(system: System, state: Float64Array, options: NewtonOptions = {}): boolean {
  const { scale = 1, tolerance = 1e-10, maxIterations = 40 } = options;
  return new Newton(system, forEachUnknown(scale, state.length)).solve(state, 0, tolerance, maxIterations);
}

/**
 * Newton's method, damped until the next update, found with the same matrix, is smaller than this one. That test
 * (Deuflhard's natural monotonicity) does not depend on how the equations are scaled.
 */
export class Newton {
  readonly linearization: Linearization;
  private readonly weights: Float64Array;
  private readonly update: Float64Array;
  private readonly move: Float64Array;
  private readonly trial: Float64Array;
  private readonly totals: Float64Array;
  private readonly startTotals: Float64Array;
  /** Of the equations at the latest point tried. */
  private readonly residual: Float64Array;

  constructor(
    private readonly system: System,
    private readonly scale: Float64Array,
  ) {
    const vector = (): Float64Array => new Float64Array(scale.length);
    this.linearization = new Linearization(
      system,
      scale.map((size) => 1e-3 * size),
    );
    this.weights = vector();
    this.update = vector();
    this.move = vector();
    this.trial = vector();
    this.totals = vector();
    this.startTotals = vector();
    this.residual = vector();
  }

  /** Solves rates(y) = shift (totals(y) − totals(state)) in place: a backward Euler step of length 1/shift. */
  solve(state: Float64Array, shift: number, tolerance: number, maxIterations: number): boolean {
    const { linearization, update, weights, scale } = this;
    if (shift > 0) linearization.totals(state, this.startTotals);
    this.evaluate(state, shift);
    for (let iteration = 0; iteration < maxIterations; iteration++) {
      for (let i = 0; i < state.length; i++) weights[i] = 1 / Math.max(scale[i], Math.abs(state[i]));
      linearization.update(0, state, shift === 0);
      if (!linearization.factor(shift)) return false;
      let size = this.findUpdate();
      if (!Number.isFinite(size)) return false;
      for (let isReusable = true; isReusable;) {
        if (size <= tolerance) {
          this.system.limit?.(state, update);
          for (let i = 0; i < state.length; i++) state[i] += update[i];
          return true;
        }
        const nextSize = this.advance(state, shift, size);
        if (Number.isNaN(nextSize)) return false;
        isReusable = nextSize <= tolerance || (size < REUSE_SIZE && nextSize <= REUSE_CONTRACTION * size);
        size = nextSize;
      }
    }
    return false;
  }

  /** The unknown that was furthest from settling. */
  slowestUnknown(): string {
    return nameOfLargest(this.system, this.update, this.weights);
  }

  /** Moves `state` along the update, and returns the size of the next one, or NaN if no damping helps. */
  private advance(state: Float64Array, shift: number, size: number): number {
    const { update, move, trial } = this;
    move.set(update);
    this.system.limit?.(state, move);
    // A trimmed update need not lead downhill, so a system that limits its own is only kept within its domain.
    const sizeToBeat = this.system.limit ? Infinity : size;
    for (let damping = 1; damping >= LEAST_DAMPING; damping /= 2) {
      for (let i = 0; i < state.length; i++) trial[i] = state[i] + damping * move[i];
      this.evaluate(trial, shift);
      const nextSize = this.findUpdate();
      if (nextSize < sizeToBeat) {
        state.set(trial);
        return nextSize;
      }
    }
    return NaN;
  }

  private evaluate(state: Float64Array, shift: number): void {
    const { residual, totals, startTotals } = this;
    this.linearization.rates(0, state, residual);
    if (shift === 0) return;
    this.linearization.totals(state, totals);
    for (let i = 0; i < state.length; i++) residual[i] -= shift * (totals[i] - startTotals[i]);
  }

  /** Turns the residual into an update, and returns its largest weighted entry. */
  private findUpdate(): number {
    const { update, weights } = this;
    update.set(this.residual);
    this.linearization.solve(update);
    let largest = 0;
    for (let i = 0; i < update.length; i++) largest = Math.max(largest, Math.abs(update[i]) * weights[i]);
    return largest;
  }
}
