import type { Arena } from './arena';
import { addProduct, addTransposedProduct, columnSquares, multiply, solveFactor, updateByGram } from './kernels';
import { type Block, type Matrix, paddedSize } from './matrix';

/** A panel of some hundred rows then stays in the cache while a kernel sweeps over it. */
export const PANEL_WIDTH = 128;

/** A matrix with thousands of columns, kept as panels side by side. Operands have the same number of columns. */
export class Panels {
  readonly panels: Matrix[];
  private readonly chunk: Matrix;
  private readonly segment: Block;

  /** It starts without rows. */
  constructor(
    arena: Arena,
    readonly maxRows: number,
    readonly columns: number,
  ) {
    this.panels = Array.from({ length: Math.ceil(columns / PANEL_WIDTH) }, (_, k) =>
      arena.matrix(maxRows, Math.min(PANEL_WIDTH, columns - k * PANEL_WIDTH)),
    );
    this.chunk = arena.matrix(PANEL_WIDTH, maxRows);
    this.segment = arena.vector(PANEL_WIDTH);
    this.zeros(0);
  }

  get rows(): number {
    return this.panels[0].rows;
  }

  /** `first` is the panel's first column. */
  forEach(visit: (panel: Matrix, first: number, index: number) => void): void {
    this.panels.forEach((panel, index) => visit(panel, index * PANEL_WIDTH, index));
  }

  zeros(rows: number): this {
    for (const panel of this.panels) panel.zeros(rows, panel.columns);
    return this;
  }

  /** Puts the first rows of `source` below its own. */
  append(source: Panels, count: number = source.rows): void {
    this.forEach((panel, _, index) => {
      const { rows, columns, stride, data } = panel;
      panel.shape(rows + count, columns);
      data.set(source.panels[index].data.subarray(0, count * stride), rows * stride);
      data.fill(0, panel.rows * stride, paddedSize(panel.rows) * stride);
    });
  }

  /** out ← these columns. */
  gather(out: Matrix, columns: number[]): Matrix {
    const { data, stride } = out.zeros(this.rows, columns.length);
    columns.forEach((column, j) => this.copyColumn(column, 1, data, j, stride));
    return out;
  }

  copyColumn(column: number, factor: number, out: Float64Array, start: number = 0, step: number = 1): void {
    const { data, stride, rows } = this.panels[Math.floor(column / PANEL_WIDTH)];
    for (let i = 0, from = column % PANEL_WIDTH; i < rows; i++, from += stride)
      out[start + i * step] = factor * data[from];
  }

  /** this ← AᵀB. */
  multiply(a: Matrix, b: Panels): void {
    this.forEach((panel, _, index) => multiply(panel, a, b.panels[index]));
  }

  /** this ← U⁻ᵀ·this. */
  solveFactor(u: Matrix): void {
    for (const panel of this.panels) solveFactor(panel, u);
  }

  columnSquares(out: Float64Array): Float64Array {
    this.forEach((panel, first) => {
      columnSquares(this.segment, panel);
      out.set(this.segment.data.subarray(0, panel.columns), first);
    });
    return out;
  }

  /** out ← ridge·I + this·Diag(weights)·thisᵀ. Columns of weight 0 cost nothing. */
  weightedGram(out: Matrix, weights: Float64Array, ridge: number): Matrix {
    const { rows, chunk } = this;
    out.zeros(rows, rows);
    for (let i = 0; i < rows; i++) out.set(i, i, ridge);
    const { data, stride } = chunk.zeros(PANEL_WIDTH, rows);
    for (let column = 0, filled = 0; column < this.columns; column++) {
      if (weights[column] > 0) this.copyColumn(column, Math.sqrt(weights[column]), data, filled++ * stride);
      if (filled < PANEL_WIDTH && column < this.columns - 1) continue;
      updateByGram(out, 1, chunk.shape(filled, rows));
      filled = 0;
    }
    return out;
  }

  /** y ← this·x. */
  times(y: Block, x: Float64Array): void {
    y.data.fill(0);
    this.forEach((panel, first) => {
      this.segment.data.set(x.subarray(first, first + panel.columns));
      addProduct(y, panel, this.segment);
    });
  }

  /** y ← thisᵀ·x. */
  transposedTimes(y: Float64Array, x: Block): void {
    this.forEach((panel, first) => {
      this.segment.data.fill(0);
      addTransposedProduct(this.segment, panel, x);
      y.set(this.segment.data.subarray(0, panel.columns), first);
    });
  }
}
