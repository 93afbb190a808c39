// As much of a Mercer series as the power function of so many points needs.
import { boxOf, type Coordinates } from '../../common/points';
import { largestOf } from '../../linalg/vectors';
import { type Kernel, kernelDiagonal } from '../kernels';
import { mercerSeries } from './mercer';

const MAX_ENTRIES = 4e6;
const MAX_TERMS = 3000;
/** Times the domain's radius. For so large an α, the Gaussian's eigenfunctions are nearly powers, which stay distinct longest. */
const STEEP_ALPHA = 1e3;
/** For a large ε the first terms are tiny far from the centre, and grow. They count as falling only once they sum to K. */
const UNSUMMED = 1e-11;

/** Points explain a term of this degree almost wholly, so the series goes on until it has fallen to this share of it. */
const lastTermAfter = (degree: number): number => Math.max(1e-15, 1e-7 / 3 ** degree);

/** `tail` is at least the length of the rest. Null if there is no series, or if it falls too slowly. */
export function cutSeries(
  kernel: Kernel,
  coordinates: Coordinates,
  size: number,
): { terms: Float64Array[]; tail: number } | null {
  const { centre, radius } = boxOf(coordinates);
  const centred =
    kernel.name === 'gaussian' ? coordinates.map((axis, k) => axis.map((at) => at - centre[k])) : coordinates;
  const unsummed = kernelDiagonal(kernel, coordinates);
  const [room, tolerance] = [Math.min(MAX_TERMS, MAX_ENTRIES / unsummed.length), UNSUMMED * largestOf(unsummed)];
  const terms: Float64Array[] = [];
  let [before, lastTerm, degrees] = [0, 0, 0];
  for (const ofDegree of mercerSeries({ ...kernel, alpha: STEEP_ALPHA / radius }, centred) ?? []) {
    const length = Math.hypot(...ofDegree.map(({ values }) => largestOf(values)));
    const isFalling = largestOf(unsummed) <= tolerance && (length < before || length === 0);
    const isFull = terms.length + ofDegree.length > room;
    // What follows falls at least as fast, so a geometric series bounds it.
    if (isFalling && (isFull || (terms.length > size && length <= lastTerm)))
      return { terms, tail: length && length / (1 - length / before) };
    if (isFull) break;
    if (terms.length <= size) lastTerm = length * lastTermAfter(degrees++);
    for (const { values } of ofDegree) {
      terms.push(values);
      values.forEach((value, j) => (unsummed[j] -= value * value));
    }
    before = length;
  }
  return null;
}
