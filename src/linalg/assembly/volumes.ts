// A depth-first search for `size` columns that span a large volume, given their Gram matrix G. A determinant is at most the
// product of the diagonal, so a step costs one row of a Cholesky factor, in single precision and four entries at a time.
//
// At most one column of each group may be taken. The columns lie in layers: layer r has the r-th member of each group that
// has so many, and the larger groups come first. So a group's best column is an entrywise maximum over the layers.
// `layers` holds the byte at which each layer starts, and ends with the width of a row. All are whole vectors wide.

/** Each depth has a frame: these three numbers, the squared length of each column given those taken, the same of each group's best, and the factor's row. */
const PRODUCT = 0;
const LEVEL = 8;
const TAKEN = 12;
const SQUARES = 16;

/** As in `VolumeSearch`. */
const EXHAUSTED = -1;
const OUT_OF_STEPS = -2;

function total(lanes: v128): i32 {
  const halves = i32x4.add(lanes, v128.shuffle<i32>(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
}

function largest(lanes: v128): f32 {
  const halves = f32x4.pmax(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(halves, v128.shuffle<f32>(halves, halves, 1, 0, 3, 2)), 0);
}

function power(base: f64, exponent: i32): f64 {
  let result: f64 = 1;
  for (; exponent > 0; exponent >>= 1, base *= base) result *= select<f64>(base, 1, exponent & 1);
  return result;
}

/**
 * Whether the product of the `count` largest entries exceeds `need`. For any level ℓ it is at most ℓᶜᵒᵘⁿᵗ Π max(entry/ℓ, 1),
 * and equal to that at the right level. The level starts where it last stood at this depth, and moves an entry at a time.
 */
function mayExceed(need: f64, entries: usize, end: usize, count: i32, frame: usize): bool {
  for (let level = load<f32>(frame, LEVEL); level > 0;) {
    const levels = f32x4.splat(level);
    const inverse = f32x4.splat(1 / level);
    let product = f32x4.splat(1);
    let above = i32x4.splat(0);
    let below = above;
    for (let at = entries; at < end; at += 16) {
      const own = v128.load(at);
      product = f32x4.mul(product, f32x4.mul(f32x4.pmax(own, levels), inverse));
      above = i32x4.sub(above, f32x4.gt(own, levels));
      below = i32x4.sub(below, f32x4.ge(own, levels));
    }
    store<f32>(frame, level, LEVEL);
    const halves = f32x4.mul(product, v128.shuffle<f32>(product, product, 2, 3, 0, 1));
    if (power(level, count) * f32x4.extract_lane(halves, 0) * f32x4.extract_lane(halves, 1) <= need) return false;

    let next = f32x4.splat(-Infinity);
    if (total(below) < count) {
      for (let at = entries; at < end; at += 16)
        next = f32x4.pmax(next, v128.and(v128.load(at), f32x4.lt(v128.load(at), levels)));
      level = largest(next);
    } else if (total(above) > count) {
      for (let at = entries; at < end; at += 16)
        next = f32x4.pmax(next, v128.bitselect(f32x4.neg(v128.load(at)), next, f32x4.gt(v128.load(at), levels)));
      level = -largest(next);
    } else return true;
  }
  return false;
}

/** The offset of the largest entry. */
function nextGroup(bests: usize, groupBytes: usize): usize {
  let most = f32x4.splat(0);
  for (let at: usize = 0; at < groupBytes; at += 16) most = f32x4.pmax(most, v128.load(bests + at));
  most = f32x4.splat(largest(most));
  // Without a branch, which would seldom be foreseen.
  let found = i32x4.splat(0);
  let offsets = i32x4(0, 4, 8, 12);
  for (let at: usize = 0; at < groupBytes; at += 16, offsets = i32x4.add(offsets, i32x4.splat(16)))
    found = i32x4.max_s(found, v128.and(offsets, f32x4.eq(most, v128.load(bests + at))));
  found = i32x4.max_s(found, v128.shuffle<i32>(found, found, 2, 3, 0, 1));
  return max(i32x4.extract_lane(found, 0), i32x4.extract_lane(found, 1));
}

/** Writes the factor's row for the column taken at `frame`, and the next frame's squares. */
function condition(
  gram: usize,
  width: usize,
  first: usize,
  frame: usize,
  frameBytes: usize,
  rowAt: usize,
  square: f32,
): void {
  const taken = load<usize>(frame, TAKEN);
  const scale = f32x4.splat(1 / Mathf.sqrt(square));
  const source = gram + (taken >> 2) * width;
  for (let at: usize = 0; at < width; at += 32) {
    let left = v128.load(source + at);
    let right = v128.load(source + at, 16);
    for (let row = first + rowAt; row < frame; row += frameBytes) {
      const weight = v128.load32_splat(row + taken);
      left = f32x4.sub(left, f32x4.mul(weight, v128.load(row + at)));
      right = f32x4.sub(right, f32x4.mul(weight, v128.load(row + at, 16)));
    }
    left = f32x4.mul(left, scale);
    right = f32x4.mul(right, scale);
    v128.store(frame + rowAt + at, left);
    v128.store(frame + rowAt + at, right, 16);
    const next = frame + frameBytes + at;
    v128.store(next, f32x4.sub(v128.load(frame + at, SQUARES), f32x4.mul(left, left)), SQUARES);
    v128.store(next, f32x4.sub(v128.load(frame + at, SQUARES + 16), f32x4.mul(right, right)), SQUARES + 16);
  }
}

function findBests(bests: usize, squares: usize, layers: usize, layerCount: i32): void {
  for (let at: usize = 0, end = load<usize>(layers, 4); at < end; at += 16)
    v128.store(bests + at, v128.load(squares + at));
  for (let layer = layers + 4, last = layers + 4 * <usize>layerCount; layer < last; layer += 4) {
    for (
      let at = squares + load<usize>(layer), end = squares + load<usize>(layer, 4), best = bests;
      at < end;
      at += 16, best += 16
    )
      v128.store(best, f32x4.pmax(v128.load(best), v128.load(at)));
  }
}

/**
 * Goes on from `depth`, until it has taken `size` columns whose determinant exceeds `need`. It then returns the steps that
 * are left, with the columns in the frames, and goes on from there when it is called with the depth `size` − 1.
 */
export function searchVolumes(
  gram: usize,
  layers: usize,
  layerCount: i32,
  first: usize,
  size: i32,
  depth: i32,
  need: f64,
  steps: i32,
): i32 {
  const groupBytes = load<usize>(layers, 4);
  const width = load<usize>(layers + 4 * <usize>layerCount);
  const bestsAt = width + SQUARES;
  const frameBytes = width * 3 + SQUARES;
  let frame = first + <usize>depth * frameBytes;
  findBests(frame + bestsAt, frame + SQUARES, layers, layerCount);
  while (depth >= 0) {
    const product = load<f64>(frame, PRODUCT);
    const bests = frame + bestsAt;
    if (!inline.always(mayExceed(need / product, bests, bests + groupBytes, size - depth, frame))) {
      depth--;
      frame -= frameBytes;
      continue;
    }
    if (--steps < 0) return OUT_OF_STEPS;

    // The group's best column is taken now, and left out from then on.
    const group = inline.always(nextGroup(bests, groupBytes));
    const square = load<f32>(bests + group);
    let taken: usize = width;
    let second: f32 = 0;
    for (let layer = layers; load<usize>(layer) + group < load<usize>(layer, 4); layer += 4) {
      const column = load<usize>(layer) + group;
      const own = load<f32>(frame + column, SQUARES);
      const isTaken = <bool>((<i32>(own == square)) & (<i32>(taken == width)));
      taken = select<usize>(column, taken, isTaken);
      second = select<f32>(own, second, <bool>((<i32>!isTaken) & (<i32>(own > second))));
    }
    store<f32>(frame + taken, 0, SQUARES);
    store<f32>(bests + group, second);
    store<usize>(frame, taken, TAKEN);
    if (depth == size - 1) {
      if (product * square > need) return steps;
      continue;
    }

    inline.always(condition(gram, width, first, frame, frameBytes, bestsAt + width, square));
    frame += frameBytes;
    depth++;
    store<f64>(frame, product * square, PRODUCT);
    for (let layer = layers; load<usize>(layer) + group < load<usize>(layer, 4); layer += 4)
      store<f32>(frame + load<usize>(layer) + group, 0, SQUARES);
    inline.always(findBests(frame + bestsAt, frame + SQUARES, layers, layerCount));
  }
  return EXHAUSTED;
}

/** out[i, j] ← scales[i]·scales[j]·A[places[i], places[j]], in single precision. `width` is the number of places. */
export function arrangeGram(out: usize, a: usize, stride: usize, places: usize, scales: usize, width: i32): void {
  const end = <usize>width * 4;
  for (let i: usize = 0; i < end; i += 4) {
    const row = a + load<usize>(places + i) * stride;
    const scale = load<f64>(scales + 2 * i);
    for (let j: usize = 0; j < end; j += 4, out += 4)
      store<f32>(out, <f32>(scale * load<f64>(scales + 2 * j) * load<f64>(row + 8 * load<usize>(places + j))));
  }
}
