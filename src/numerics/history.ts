export const MAX_ORDER = 5;

/** γ[k] = 1 + 1/2 + … + 1/k. */
export const HARMONIC: readonly number[] = [0, 1, 3 / 2, 11 / 6, 25 / 12, 137 / 60];

/** The differences kept for each unknown: up to the order, and two more to estimate errors. */
const DEPTH = MAX_ORDER + 3;

/**
 * The recent past of a vector, as backward differences ∇⁰y, ∇¹y, … at equal steps. They define the polynomial
 * y(t + s h) = Σ ∇ᵏy s (s + 1) … (s + k − 1) / k!, which predicts the next step and interpolates within the last.
 */
export class History {
  /** The differences of one unknown lie together. */
  private readonly differences: Float64Array;
  private readonly rescaling = new Float64Array(DEPTH * DEPTH);

  constructor(private readonly size: number) {
    this.differences = new Float64Array(size * DEPTH);
  }

  /** Forgets the past, and starts from `value` with a change per step of `step` × `slope`. */
  restart(value: Float64Array, slope: Float64Array, step: number): void {
    this.differences.fill(0);
    for (let i = 0; i < this.size; i++) {
      this.differences[i * DEPTH] = value[i];
      this.differences[i * DEPTH + 1] = step * slope[i];
    }
  }

  /** Writes the value one step ahead, and the slope there times the step. */
  predict(order: number, value: Float64Array, change: Float64Array): void {
    const { differences, size } = this;
    for (let i = 0, at = 0; i < size; i++, at += DEPTH) {
      let sum = 0;
      let weighted = 0;
      for (let k = order; k > 0; k--) {
        sum += differences[at + k];
        weighted += HARMONIC[k] * differences[at + k];
      }
      value[i] = differences[at] + sum;
      change[i] = weighted;
    }
  }

  /** Moves one step on, to `value`, where `predicted` was expected. */
  advance(order: number, value: Float64Array, predicted: Float64Array): void {
    const { differences, size } = this;
    for (let i = 0, at = 0; i < size; i++, at += DEPTH) {
      let difference = value[i] - predicted[i];
      differences[at + order + 2] = difference - differences[at + order + 1];
      differences[at + order + 1] = difference;
      for (let k = order; k > 0; k--) difference = differences[at + k] += difference;
      differences[at] = value[i];
    }
  }

  /** Expresses the same polynomial in steps `ratio` times as long. */
  rescale(order: number, ratio: number): void {
    const { differences, rescaling, size } = this;
    // Row j first holds each basis polynomial at j new steps back; differencing down the rows gives its ∇ʲ.
    for (let j = 0; j <= order; j++)
      for (let k = 1, basis = 1; k <= order; k++) rescaling[j * DEPTH + k] = basis *= (k - 1 - j * ratio) / k;
    for (let pass = 1; pass <= order; pass++)
      for (let j = order; j >= pass; j--)
        for (let k = pass; k <= order; k++)
          rescaling[j * DEPTH + k] = rescaling[(j - 1) * DEPTH + k] - rescaling[j * DEPTH + k];

    for (let i = 0, at = 0; i < size; i++, at += DEPTH)
      for (let j = 1; j <= order; j++) {
        let sum = 0;
        for (let k = j; k <= order; k++) sum += rescaling[j * DEPTH + k] * differences[at + k];
        differences[at + j] = sum;
      }
  }

  /** One unknown at `steps` from the latest point; −1 is the point before. */
  value(order: number, index: number, steps: number): number {
    const at = index * DEPTH;
    let sum = this.differences[at + order];
    for (let k = order - 1; k >= 0; k--) sum = this.differences[at + k] + (sum * (steps + k)) / (k + 1);
    return sum;
  }

  /** The weighted root mean square of the k-th difference. */
  norm(k: number, weights: Float64Array): number {
    let sum = 0;
    for (let i = 0; i < this.size; i++) sum += (this.differences[i * DEPTH + k] * weights[i]) ** 2;
    return Math.sqrt(sum / this.size);
  }
}
