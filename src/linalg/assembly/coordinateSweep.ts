import { at } from './tiles';
import { entry } from './vectors';

/**
 * Moves the weights `from` to `to` in turn, each within 0 and 1, to the maximum of a quadratic model with the Hessian −H.
 * `slope` follows them. `price` is charged for each unit of weight, `sumPenalty` for the square of the sum's `excess`, and
 * `damping` for that of the way from `start`. `stiffness` shortens the moves. Returns the new excess.
 */
export function coordinateSweep(
  x: usize,
  slope: usize,
  start: usize,
  h: usize,
  stride: usize,
  n: i32,
  from: i32,
  to: i32,
  price: f64,
  stiffness: f64,
  sumPenalty: f64,
  damping: f64,
  excess: f64,
): f64 {
  for (let i = from; i < to; i++) {
    const share = load<f64>(entry(x, i));
    const force =
      load<f64>(entry(slope, i)) - price - sumPenalty * excess - damping * (share - load<f64>(entry(start, i)));
    const reach = 1 / (load<f64>(at(h, stride, i, i)) + sumPenalty + damping + stiffness);
    const moved = min(1, max(0, share + force * reach));
    if (moved == share) continue;
    store<f64>(entry(x, i), moved);
    excess += moved - share;
    const move = f64x2.splat(moved - share);
    for (let row = at(h, stride, i, 0), own = slope, end = entry(slope, n); own < end; row += 32, own += 32) {
      v128.store(own, f64x2.sub(v128.load(own), f64x2.mul(move, v128.load(row))));
      v128.store(own, f64x2.sub(v128.load(own, 16), f64x2.mul(move, v128.load(row, 16))), 16);
    }
  }
  return excess;
}
