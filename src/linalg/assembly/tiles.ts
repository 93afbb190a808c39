// The one inner loop behind every cubic kernel: a 4 × 4 tile of AᵀB, held in eight f64x2 registers.

/** What becomes of a finished tile P of the product. */
export enum Finish {
  Store,
  Add,
  Subtract,
  /** out ← D⁻ᵀ(out − P), where D is the triangular tile of A just below the rows that were multiplied. */
  Substitute,
}

export function padded(count: i32): i32 {
  return (count + 3) & ~3;
}

export function at(matrix: usize, stride: usize, row: i32, column: i32): usize {
  return matrix + <usize>row * stride + ((<usize>column) << 3);
}

const RECIPROCALS = memory.data(32, 16);

/** Inverts the diagonal of a substitution's tile once for a whole sweep. Zero stays zero, and so does the padding. */
function storeReciprocals(tile: usize, stride: usize): void {
  for (let i = 0; i < 4; i++) {
    const pivot = load<f64>(at(tile, stride, i, i));
    store<f64>(at(RECIPROCALS, 0, 0, i), pivot == 0 ? 0 : 1 / pivot);
  }
}

function lessScaled(row: v128, address: usize, other: v128): v128 {
  return f64x2.sub(row, f64x2.mul(v128.load64_splat(address), other));
}

/**
 * Multiplies the four columns at `panel` by columns `from` to `to` of B, over `depth` rows, into the four rows at `out`.
 * A lower triangular B lets each tile skip the rows above its diagonal.
 */
export function sweepTiles(
  out: usize,
  outStride: usize,
  panel: usize,
  panelStride: usize,
  b: usize,
  bStride: usize,
  depth: i32,
  from: i32,
  to: i32,
  bIsLower: bool,
  finish: Finish,
): void {
  const panelEnd = panel + <usize>depth * panelStride;
  if (finish == Finish.Substitute) storeReciprocals(panelEnd, panelStride);
  for (let column = from; column < to; column += 4) {
    const firstRow = bIsLower ? column : 0;
    let left = panel + <usize>firstRow * panelStride;
    let right = at(b, bStride, firstRow, column);
    let p00 = f64x2.splat(0);
    let p01 = p00;
    let p10 = p00;
    let p11 = p00;
    let p20 = p00;
    let p21 = p00;
    let p30 = p00;
    let p31 = p00;
    while (left < panelEnd) {
      const b0 = v128.load(right);
      const b1 = v128.load(right, 16);
      let a = v128.load64_splat(left);
      p00 = f64x2.add(p00, f64x2.mul(a, b0));
      p01 = f64x2.add(p01, f64x2.mul(a, b1));
      a = v128.load64_splat(left, 8);
      p10 = f64x2.add(p10, f64x2.mul(a, b0));
      p11 = f64x2.add(p11, f64x2.mul(a, b1));
      a = v128.load64_splat(left, 16);
      p20 = f64x2.add(p20, f64x2.mul(a, b0));
      p21 = f64x2.add(p21, f64x2.mul(a, b1));
      a = v128.load64_splat(left, 24);
      p30 = f64x2.add(p30, f64x2.mul(a, b0));
      p31 = f64x2.add(p31, f64x2.mul(a, b1));
      left += panelStride;
      right += bStride;
    }
    const tile = at(out, outStride, 0, column);
    inline.always(finishPair(tile, outStride, p00, p10, p20, p30, finish, panelEnd, panelStride));
    inline.always(finishPair(tile + 16, outStride, p01, p11, p21, p31, finish, panelEnd, panelStride));
  }
}

/** Writes two columns of a tile. */
function finishPair(
  out: usize,
  stride: usize,
  p0: v128,
  p1: v128,
  p2: v128,
  p3: v128,
  finish: Finish,
  diagonal: usize,
  diagonalStride: usize,
): void {
  if (finish == Finish.Add) {
    p0 = f64x2.add(v128.load(out), p0);
    p1 = f64x2.add(v128.load(out + stride), p1);
    p2 = f64x2.add(v128.load(out + 2 * stride), p2);
    p3 = f64x2.add(v128.load(out + 3 * stride), p3);
  } else if (finish != Finish.Store) {
    p0 = f64x2.sub(v128.load(out), p0);
    p1 = f64x2.sub(v128.load(out + stride), p1);
    p2 = f64x2.sub(v128.load(out + 2 * stride), p2);
    p3 = f64x2.sub(v128.load(out + 3 * stride), p3);
  }
  if (finish == Finish.Substitute) {
    const d0 = diagonal;
    const d1 = d0 + diagonalStride;
    const d2 = d1 + diagonalStride;
    p0 = f64x2.mul(p0, v128.load64_splat(RECIPROCALS));
    p1 = f64x2.mul(lessScaled(p1, d0 + 8, p0), v128.load64_splat(RECIPROCALS, 8));
    p2 = f64x2.mul(lessScaled(lessScaled(p2, d0 + 16, p0), d1 + 16, p1), v128.load64_splat(RECIPROCALS, 16));
    p3 = lessScaled(lessScaled(lessScaled(p3, d0 + 24, p0), d1 + 24, p1), d2 + 24, p2);
    p3 = f64x2.mul(p3, v128.load64_splat(RECIPROCALS, 24));
  }
  v128.store(out, p0);
  v128.store(out + stride, p1);
  v128.store(out + 2 * stride, p2);
  v128.store(out + 3 * stride, p3);
}
