import type { Kernels } from './wasm';

/** The kernels work on whole 4 × 4 tiles. */
export function paddedSize(count: number): number {
  return (count + 3) & ~3;
}

/** Rows a multiple of 256 bytes apart would compete for a few cache sets, so those get one more tile. */
export function strideFor(columns: number): number {
  const padded = paddedSize(columns);
  return padded % 32 === 0 ? padded + 4 : padded;
}

/** Where `gather` puts its lists for the kernel: so many rows, and then as many columns. */
export const LISTS = { address: 4096, length: 512 };

/** A run of doubles in an arena. On its own it serves as a vector, whose length each kernel takes from its matrix. */
export class Block {
  data: Float64Array = new Float64Array(0);

  constructor(
    readonly kernels: Kernels,
    readonly address: number,
    readonly capacity: number,
  ) {}

  attach(buffer: ArrayBuffer): void {
    this.data = new Float64Array(buffer, this.address, this.capacity);
  }
}

/** Row-major: entry (i, j) is `data[i * stride + j]`. The padding up to whole tiles must hold zeros. */
export class Matrix extends Block {
  rows = 0;
  columns = 0;
  stride = 0;
  private lists: Int32Array = new Int32Array(0);

  override attach(buffer: ArrayBuffer): void {
    super.attach(buffer);
    this.lists = new Int32Array(buffer, LISTS.address, 2 * LISTS.length);
  }

  get strideBytes(): number {
    return this.stride * 8;
  }

  /** Sets the shape for a kernel that will write every entry, padding included. */
  shape(rows: number, columns: number): this {
    const stride = strideFor(columns);
    if (paddedSize(rows) * stride > this.capacity) throw new RangeError(`No room for a ${rows} × ${columns} matrix.`);
    this.rows = rows;
    this.columns = columns;
    this.stride = stride;
    return this;
  }

  zeros(rows: number, columns: number): this {
    this.shape(rows, columns).data.fill(0, 0, paddedSize(rows) * this.stride);
    return this;
  }

  get(row: number, column: number): number {
    return this.data[row * this.stride + column];
  }

  set(row: number, column: number, value: number): void {
    this.data[row * this.stride + column] = value;
  }

  /** A view, which a later allocation in the arena ends. */
  row(index: number): Float64Array {
    return this.data.subarray(index * this.stride, index * this.stride + this.columns);
  }

  addToDiagonal(index: number, value: number): void {
    this.data[index * (this.stride + 1)] += value;
  }

  /** Loads unpadded row-major entries. */
  load(entries: Float64Array, rows: number, columns: number): this {
    this.zeros(rows, columns);
    for (let i = 0; i < rows; i++) this.data.set(entries.subarray(i * columns, (i + 1) * columns), i * this.stride);
    return this;
  }

  /** The entries, unpadded and row-major. */
  unload(): Float64Array {
    const { rows, columns, stride, data } = this;
    const entries = new Float64Array(rows * columns);
    for (let i = 0; i < rows; i++) entries.set(data.subarray(i * stride, i * stride + columns), i * columns);
    return entries;
  }

  copy(source: Matrix): this {
    this.shape(source.rows, source.columns);
    this.data.set(source.data.subarray(0, paddedSize(source.rows) * source.stride));
    return this;
  }

  /** Becomes the first `count` of these columns of `source`. */
  gatherColumns(source: Matrix, columns: Int32Array, count: number): this {
    return this.gather(source, null, source.rows, columns, count);
  }

  /** Becomes the submatrix of `source` on the first `rowCount` of `rows`, or of all, and the first `columnCount` of `columns`. */
  gather(
    source: Matrix,
    rows: ArrayLike<number> | null,
    rowCount: number,
    columns: ArrayLike<number>,
    columnCount: number,
  ): this {
    const { data, stride, strideBytes, lists, kernels } = this.shape(rowCount, columnCount);
    if (source.kernels !== kernels) {
      this.zeros(rowCount, columnCount);
      for (let i = 0; i < rowCount; i++)
        for (let j = 0; j < columnCount; j++) data[i * stride + j] = source.get(rows ? rows[i] : i, columns[j]);
      return this;
    }
    const { address, length } = LISTS;
    for (let top = 0; top < rowCount; top += length) {
      const height = Math.min(length, rowCount - top);
      for (let i = 0; i < height; i++) lists[i] = rows ? rows[top + i] : top + i;
      for (let left = 0; left < columnCount; left += length) {
        const width = Math.min(length, columnCount - left);
        for (let j = 0; j < width; j++) lists[length + j] = columns[left + j];
        const corner = this.address + top * strideBytes + 8 * left;
        kernels.gather(
          corner,
          strideBytes,
          source.address,
          source.strideBytes,
          address,
          height,
          address + 4 * length,
          width,
        );
      }
    }
    return this;
  }

  /** Sets all below the diagonal to 0, as a factor needs before it is used as a whole matrix. */
  clearLower(): this {
    const { data, stride } = this;
    for (let i = 1; i < paddedSize(this.rows); i++) for (let j = 0; j < i; j++) data[i * stride + j] = 0;
    return this;
  }
}
