import type { Arena } from './arena';
import type { Block, Matrix } from './matrix';

/** As in `assembly/volumes.ts`. */
const EXHAUSTED = -1;
const FRAME = { level: 2, taken: 3, squares: 4 };
const SINGLE_EPSILON = 2 ** -24;
/** Each layer is padded to whole vectors, so a few large groups would waste most of a row. */
const MAX_LAYERS = 24;

/** The columns to choose from. */
export interface Columns {
  /** Positive semidefinite. */
  gram: Matrix;
  /** Each column is scaled to this squared length, which should be near 1. */
  squares: Float64Array;
  /** Sets of columns of which at most one may be taken, each of at most `VolumeSearch.MAX_GROUP`. Each column is in one. */
  groups: number[][];
}

/** Lists the sets of columns whose Gram determinant is large. Rounding may add to them, but never drops one. */
export class VolumeSearch {
  static readonly MAX_GROUP: number = MAX_LAYERS;
  /** The entries of a row, with its padding. A step costs about this many operations. */
  width = 0;
  private layerCount = 0;
  private size = 0;
  private readonly gram: Block;
  private readonly frames: Block;
  private readonly layers: Block;
  private readonly places: Block;
  private readonly scales: Block;
  private floats: Float32Array = new Float32Array(0);
  private integers: Int32Array = new Int32Array(0);

  constructor(arena: Arena, maxColumns: number, maxSize: number) {
    const width = maxColumns + 3 * MAX_LAYERS + 8;
    const singles = (count: number): Block => arena.vector(Math.ceil(count / 2));
    [this.gram, this.frames] = [singles(width * width), singles((maxSize + 1) * (FRAME.squares + 3 * width))];
    [this.layers, this.places] = [singles(MAX_LAYERS + 3), singles(width)];
    this.scales = arena.vector(width);
  }

  load({ gram, squares, groups }: Columns, size: number): void {
    const { buffer } = this.scales.data;
    if (this.floats.buffer !== buffer) {
      this.floats = new Float32Array(buffer);
      this.integers = new Int32Array(buffer);
    }
    const { floats, integers } = this;
    const layers = this.layers.address / 4;
    const places = this.places.address / 4;
    const frames = this.frames.address / 4;
    const scales = this.scales.data;
    // The margin on the diagonal covers all rounding in a Cholesky factor of this order.
    const margin = 1 + size * (size + 4) * SINGLE_EPSILON;
    groups.sort((a, b) => b.length - a.length);
    let width = 0;
    const put = (column: number): void => {
      integers[places + width] = Math.max(0, column);
      floats[frames + FRAME.squares + width] = column < 0 ? 0 : margin * squares[column];
      scales[width++] = column < 0 ? 0 : Math.sqrt(squares[column] / gram.get(column, column));
    };
    this.layerCount = groups[0].length;
    for (let layer = 0; layer < this.layerCount; layer++) {
      integers[layers + layer] = 4 * width;
      for (let g = 0; g < groups.length && groups[g].length > layer; g++) put(groups[g][layer]);
      while (width % 4 > 0) put(-1);
    }
    // The kernel takes two vectors at a time. No layer may be wider than the first, so this gets one of its own.
    if (width % 8 > 0) for (integers[layers + this.layerCount++] = 4 * width; width % 8 > 0;) put(-1);
    integers[layers + this.layerCount] = integers[layers + this.layerCount + 1] = 4 * width;
    gram.kernels.arrangeGram(
      this.gram.address,
      gram.address,
      gram.strideBytes,
      this.places.address,
      this.scales.address,
      width,
    );
    this.frames.data[0] = 1;
    for (let depth = 0; depth < size; depth++) floats[frames + depth * (FRAME.squares + 3 * width) + FRAME.level] = 1;
    this.width = width;
    this.size = size;
  }

  /**
   * After `load`. `visit` gets each set whose determinant may exceed `need()`, and costs `stepsPerVisit`. False if the steps run out first.
   */
  run(need: () => number, steps: number, stepsPerVisit: number, visit: (columns: number[]) => void): boolean {
    const { gram, layers, layerCount, frames, places, size, width } = this;
    // For the rounding in the products of the diagonal.
    const margin = 1 - 4 * width * SINGLE_EPSILON;
    for (let depth = 0; ; depth = size - 1) {
      steps = gram.kernels.searchVolumes(
        gram.address,
        layers.address,
        layerCount,
        frames.address,
        size,
        depth,
        margin * need(),
        steps,
      );
      if (steps < 0) return steps === EXHAUSTED;
      const { integers } = this;
      const takenAt = (k: number): number =>
        integers[frames.address / 4 + k * (FRAME.squares + 3 * width) + FRAME.taken];
      visit(Array.from({ length: size }, (_, k) => integers[(places.address + takenAt(k)) / 4]));
      steps = Math.max(0, steps - stepsPerVisit);
    }
  }
}
