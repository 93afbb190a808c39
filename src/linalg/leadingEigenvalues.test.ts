import { EigenvalueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { seededRandom } from '../common/random';
import { FAMILIES } from '../testing/families';
import { Arena } from './arena';
import { symmetricEigenpairs } from './kernels';
import { LeadingEigenvalues } from './leadingEigenvalues';

const scaled = (name, n) => {
  const matrix = FAMILIES[name](n, seededRandom(n));
  return matrix.div(matrix.trace());
};

test.each(Object.keys(FAMILIES))('the leading eigenvalues of a %s matrix are bounded closely from above', (name) => {
  const [n, arena, matrix] = [70, new Arena(), scaled(name, 70)];
  const exact = new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues.toReversed();
  const [w, work, leading] = [arena.matrix(n), arena.matrix(n), new LeadingEigenvalues(arena, n, 12)];
  w.load(Float64Array.from(matrix.to1DArray()), n, n);
  for (const s of [1, 5, 12]) {
    const [bound, sum] = [leading.bound(w, s, work), exact.slice(0, s)].map((values) => values.reduce((a, b) => a + b));
    expect([bound >= sum, bound < 1.05 * sum], `s = ${s}`).toEqual([true, true]);
  }
});

test.each(Object.keys(FAMILIES))('the eigenpairs of a %s matrix give it back', (name) => {
  for (const n of [6, 7, 32]) {
    const [arena, matrix, all] = [new Arena(), scaled(name, n), [...Array(n).keys()]];
    const [a, vectors, values, scratch] = [arena.matrix(n), arena.matrix(n), arena.vector(n), arena.vector(n)];
    expect(symmetricEigenpairs(values, vectors, a.load(Float64Array.from(matrix.to1DArray()), n, n), scratch)).toBe(
      true,
    );
    const entryOf = (i, j) => all.reduce((sum, k) => sum + values.data[k] * vectors.get(k, i) * vectors.get(k, j), 0);
    expect(Math.max(...all.flatMap((i) => all.map((j) => Math.abs(entryOf(i, j) - matrix.get(i, j)))))).toBeLessThan(
      1e-14,
    );
  }
});
