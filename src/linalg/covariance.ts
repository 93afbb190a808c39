/** A symmetric positive semidefinite matrix, in whatever form it is stored. */
export interface Covariance {
  readonly order: number;
  diagonal(): Float64Array;
  /** Row-major. */
  block(rows: ArrayLike<number>, columns: ArrayLike<number>): Float64Array;
  /** The matrix times a vector. */
  product(vector: Float64Array): Float64Array;
}

export class DenseCovariance implements Covariance {
  /** `entries` are row-major, and are not copied. */
  constructor(
    private readonly entries: Float64Array,
    readonly order: number,
  ) {}

  diagonal(): Float64Array {
    return Float64Array.from({ length: this.order }, (_, i) => this.entries[i * (this.order + 1)]);
  }

  block(rows: ArrayLike<number>, columns: ArrayLike<number>): Float64Array {
    const { entries, order } = this;
    const width = columns.length;
    const block = new Float64Array(rows.length * width);
    for (let i = 0; i < rows.length; i++) {
      const start = rows[i] * order;
      for (let j = 0; j < width; j++) block[i * width + j] = entries[start + columns[j]];
    }
    return block;
  }

  product(vector: Float64Array): Float64Array {
    const { entries, order } = this;
    const product = new Float64Array(order);
    for (let i = 0; i < order; i++) {
      // Separate sums need not wait for each other.
      let a = 0,
        b = 0,
        c = 0,
        j = 0;
      for (let at = i * order; j + 2 < order; j += 3, at += 3) {
        a += entries[at] * vector[j];
        b += entries[at + 1] * vector[j + 1];
        c += entries[at + 2] * vector[j + 2];
      }
      for (; j < order; j++) a += entries[i * order + j] * vector[j];
      product[i] = a + b + c;
    }
    return product;
  }
}
