/**
 * A smooth function that is costly to evaluate, read from cubics fitted on equal cells.
 * The error is at most spacing⁴ max|f⁗| / 1944. Outside the cells the function itself is called.
 */
export class TabulatedFunction {
  readonly exact: (x: number) => number;
  readonly #from: number;
  readonly #cellsPerUnit: number;
  readonly #cellCount: number;
  readonly #coefficients: Float64Array;

  constructor(
    exact: (x: number) => number,
    { from, to, spacing }: Record<"from" | "to" | "spacing", number>,
  ) {
    this.exact = exact;
    this.#from = from;
    this.#cellsPerUnit = 1 / spacing;
    this.#cellCount = Math.ceil((to - from) / spacing);
    this.#coefficients = new Float64Array(4 * this.#cellCount);
    let end = exact(from);
    for (let cell = 0; cell < this.#cellCount; cell++) {
      // The cubic through the cell's ends and thirds, in powers of the share of the cell.
      const start = end;
      const oneThird = exact(from + (cell + 1 / 3) * spacing);
      const twoThirds = exact(from + (cell + 2 / 3) * spacing);
      end = exact(from + (cell + 1) * spacing);
      this.#coefficients[4 * cell] = start;
      this.#coefficients[4 * cell + 1] = -5.5 * start + 9 * oneThird - 4.5 * twoThirds + end;
      this.#coefficients[4 * cell + 2] = 9 * start - 22.5 * oneThird + 18 * twoThirds - 4.5 * end;
      this.#coefficients[4 * cell + 3] = 4.5 * (end - start) + 13.5 * (oneThird - twoThirds);
    }
  }

  at(x: number): number {
    const position = (x - this.#from) * this.#cellsPerUnit;
    if (!(position >= 0 && position < this.#cellCount)) return this.exact(x);
    const cell = position | 0;
    const share = position - cell;
    const cubic = this.#coefficients;
    const at = 4 * cell;
    return cubic[at] + share * (cubic[at + 1] + share * (cubic[at + 2] + share * cubic[at + 3]));
  }
}
