import { DecisionNeeded } from './decision';
import type { ReadOptions } from './options';
import type { RawMatrix } from './rawMatrix';

/** A matrix with zeros on one side of its diagonal may be half a covariance, but as well a Cholesky factor. So ask. */
export function mirrorOverZeros({ entries, order: n, notes, placeOf }: RawMatrix, { triangle }: ReadOptions): void {
  const [firstBelow, firstAbove] = [1, -1].map((side) =>
    entries.findIndex((entry, k) => entry !== 0 && side * (Math.floor(k / n) - (k % n)) > 0),
  );
  if (firstBelow < 0 === firstAbove < 0) return;
  if (!triangle) {
    const at = Math.max(firstBelow, firstAbove);
    const [i, j] = [Math.floor(at / n), at % n].sort((a, b) => a - b);
    const answer = entries[0] === 0 ? 'without-diagonal' : 'with-diagonal';
    throw new DecisionNeeded(
      `The matrix is not symmetric: ${placeOf(i, j)} holds ${entries[i * n + j]}, but ${placeOf(j, i)} holds ${entries[j * n + i]}.`,
      [{ label: 'Only one triangle is filled in: mirror it', options: { triangle: answer } }],
      `if only one triangle is filled in, pass --triangle ${answer}`,
    );
  }
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) entries[i * n + j] = entries[j * n + i] = entries[i * n + j] + entries[j * n + i];
    if (triangle === 'without-diagonal') entries[i * (n + 1)] = 1;
  }
  notes.push(`Mirrored the ${firstBelow < 0 ? 'upper' : 'lower'} triangle over the zeros in the other.`);
}
