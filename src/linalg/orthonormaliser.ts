import { Arena } from './arena';
import { addProduct, addTransposedProduct } from './kernels';
import type { Block, Matrix } from './matrix';
import { dot } from './vectors';

/** Gram and Schmidt, twice over, which is enough for any vector that is not rounding. */
export class Orthonormaliser {
  readonly rows: Float64Array[] = [];
  private readonly basis: Matrix;
  private readonly vector: Block;
  private readonly overlaps: Block;

  constructor(maxRows: number, length: number) {
    const arena = new Arena();
    [this.basis, this.vector, this.overlaps] = [
      arena.matrix(maxRows, length),
      arena.vector(length),
      arena.vector(maxRows),
    ];
    this.basis.shape(0, length);
  }

  /** Returns the length of the new part, or 0 without adding it if that is at most `least`. `coefficients` gets the vector in the new basis. */
  add(values: Float64Array, least: number, coefficients?: Float64Array): number {
    const { basis, vector, overlaps } = this;
    vector.data.set(values);
    for (let pass = 0; pass < 2; pass++) {
      overlaps.data.fill(0);
      addProduct(overlaps, basis, vector);
      for (let k = 0; k < basis.rows; k++) {
        if (coefficients) coefficients[k] += overlaps.data[k];
        overlaps.data[k] *= -1;
      }
      addTransposedProduct(vector, basis, overlaps);
    }
    const left = vector.data.subarray(0, values.length);
    const length = Math.sqrt(dot(left, left));
    if (!(length > least)) return 0;
    if (coefficients) coefficients[basis.rows] = length;
    const row = basis.shape(basis.rows + 1, basis.columns).row(basis.rows - 1);
    for (let j = 0; j < row.length; j++) row[j] = left[j] / length;
    this.rows.push(row);
    return length;
  }
}
