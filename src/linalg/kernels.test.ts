import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix as Reference } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../common/random';
import { Arena } from './arena';
import * as kernels from './kernels';
import { paddedSize } from './matrix';
import { rankRevealingFactor } from './rank';

const SIZES = [1, 2, 3, 4, 5, 7, 8, 13, 31, 32, 33, 63, 64, 66, 124];
const random = seededRandom(1);
const general = (rows, columns) => Reference.rand(rows, columns, { random }).sub(0.5);
const definite = (n) =>
  general(n + 3, n)
    .gram()
    .add(Reference.eye(n).mul(0.1));

/** Buffers start full of NaN, as a failed factorisation may leave them. */
function workspace() {
  const arena = new Arena();
  const dirty = (block) => (block.data.fill(NaN), block);
  const blank = () => dirty(arena.matrix(130));
  const vector = (values = []) => {
    const block = dirty(arena.vector(130));
    block.data.set(values);
    return block;
  };
  const matrix = (source) => blank().load(Float64Array.from(source.to1DArray()), source.rows, source.columns);
  return { arena, blank, vector, matrix };
}

/** Also checks the padding, on which the next kernel relies. */
function expectMatrix(actual, expected) {
  expect([actual.rows, actual.columns]).toEqual([expected.rows, expected.columns]);
  let worst = 0;
  for (let i = 0; i < paddedSize(actual.rows); i++) {
    for (let j = 0; j < paddedSize(actual.columns); j++) {
      worst = Math.max(
        worst,
        Math.abs(actual.get(i, j) - (i < actual.rows && j < actual.columns ? expected.get(i, j) : 0)),
      );
    }
  }
  expect(worst).toBeLessThan(1e-11);
}

function expectVector(actual, expected) {
  expect(Math.max(...expected.map((value, i) => Math.abs(value - actual.data[i])))).toBeLessThan(1e-11);
}

describe.each(SIZES)('at order %i', (n) => {
  test('products agree with ml-matrix', () => {
    const { blank, matrix } = workspace();
    const [a, b, s] = [general(n + 1, n), general(n + 1, n + 2), definite(n)];
    const out = blank();
    kernels.multiply(out, matrix(a), matrix(b));
    expectMatrix(out, a.transpose().mmul(b));
    kernels.gram(out, matrix(a));
    expectMatrix(out, a.transpose().mmul(a));
    kernels.transpose(out, matrix(b));
    expectMatrix(out, b.transpose());
    for (const sign of [1, -1]) {
      const updated = matrix(s);
      kernels.updateByGram(updated, sign, matrix(a));
      expectMatrix(updated, a.transpose().mmul(a).mul(sign).add(s));
    }
  });

  test('Cholesky, triangular solves and the inverse agree with ml-matrix', () => {
    const { blank, matrix, vector } = workspace();
    const [s, b] = [definite(n), general(n, n + 3)];
    const lower = new CholeskyDecomposition(s).lowerTriangularMatrix;
    const factor = matrix(s);
    expect(kernels.cholesky(factor)).toBe(true);
    expect(kernels.logDetOfFactor(factor)).toBeCloseTo(2 * lower.diag().reduce((sum, d) => sum + Math.log(d), 0), 10);

    const solved = matrix(b);
    kernels.solveFactor(solved, factor);
    expectMatrix(solved, inverse(lower).mmul(b));
    const [inverseFactor, out] = [blank(), blank()];
    kernels.invertFactor(inverseFactor, factor);
    expectMatrix(inverseFactor, inverse(lower));
    kernels.gram(out, inverseFactor, 'lower');
    expectMatrix(out, inverse(s));
    kernels.multiply(out, solved, inverseFactor, 'lower');
    expectMatrix(out, b.transpose().mmul(inverse(s)));

    const x = vector(b.getColumn(0));
    kernels.solveFactored(x, factor);
    expectVector(x, inverse(s).mmul(b).getColumn(0));
  });

  test('vector kernels agree with ml-matrix', () => {
    const { blank, matrix, vector } = workspace();
    const [a, short, long] = [general(n, n + 1), general(n, 1), general(n + 1, 1)];
    const [y, z, squares, scaled] = [vector(short.to1DArray()), vector(long.to1DArray()), vector(), blank()];
    kernels.addProduct(y, matrix(a), vector(long.to1DArray()));
    expectVector(y, a.mmul(long).add(short).to1DArray());
    kernels.addTransposedProduct(z, matrix(a), vector(short.to1DArray()));
    expectVector(z, a.transpose().mmul(short).add(long).to1DArray());
    kernels.columnSquares(squares, matrix(a));
    expectVector(squares, a.transpose().mmul(a).diag());
    kernels.scaleRows(scaled, matrix(a), vector(short.to1DArray()));
    expectMatrix(scaled, a.clone().mulColumnVector(short));
  });

  test('eigenvalues agree with ml-matrix, repeated ones too', () => {
    const { matrix, vector } = workspace();
    for (const s of [definite(n), Reference.eye(n), Reference.ones(n, n), general(2, n).gram()]) {
      const values = vector();
      expect(kernels.symmetricEigenvalues(values, matrix(s), vector())).toBe(true);
      values.data.subarray(0, n).sort();
      expectVector(values, new EigenvalueDecomposition(s, { assumeSymmetric: true }).realEigenvalues);
    }
  });

  test('the curvature of Γ agrees with ml-matrix', () => {
    const { blank, matrix, vector } = workspace();
    const [a, l] = [definite(n), general(Math.ceil(n / 3), n)];
    const [theta, phi, w, r] = [l.rows, l.rows, n, n].map((length) => general(length, 1));
    const weighted = (weights) => l.transpose().mmul(l.clone().mulColumnVector(weights));
    const [out, parts] = [blank(), Object.entries({ theta, phi, w, r, terms: new Reference(1, 1) })];
    const blocks = Object.fromEntries(parts.map(([name, part]) => [name, vector(part.to1DArray())]));
    kernels.gammaCurvature(out, matrix(a), matrix(l), blocks);
    const across = weighted(phi).mul(Reference.sub(a, l.gram()));
    expectMatrix(out, weighted(theta).pow(2).add(across).mul(w.transpose().gram()).add(r.transpose().gram()));
  });

  test('pivoted rows take the largest weighted residual, and leave out what has no weight', () => {
    const { blank, matrix, vector } = workspace();
    const [a, weights] = [definite(n), Array.from({ length: n }, (_, i) => (i % 3 === 1 ? 0 : 0.5 + random()))];
    const [out, pivots] = [blank(), vector()];
    kernels.pivotedRows(out, pivots, matrix(a), n, vector(weights), vector());
    const [rows, largest] = [[], []];
    while (rows.length < weights.filter(Boolean).length) {
      const weighted = a.diag().map((residual, i) => residual * weights[i]);
      largest.push(Math.max(...weighted));
      const pivot = weighted.indexOf(largest.at(-1));
      const row = a.getRowVector(pivot).div(Math.sqrt(a.get(pivot, pivot)));
      a.sub(row.gram());
      rows.push(row.to1DArray());
    }
    expectMatrix(out, new Reference(rows));
    expectVector(pivots, largest);
  });

  test('gathering, scaling and sums of columns', () => {
    const { blank, matrix, vector } = workspace();
    const [a, factors] = [general(n, n + 3), general(1, n + 3).getRow(0)];
    const [rows, columns] = [n, n + 3].map((count) =>
      Array.from({ length: count - 1 || 1 }, () => Math.floor(count * random())),
    );
    for (const source of [matrix(a), workspace().matrix(a)])
      expectMatrix(blank().gather(source, rows, rows.length, columns, columns.length), a.selection(rows, columns));
    const [out, sums] = [blank(), vector()];
    kernels.scaleColumns(out, matrix(a), vector(factors));
    expectMatrix(out, a.clone().mulRowVector(factors));
    kernels.columnMagnitudes(sums, matrix(a));
    expectVector(sums, Reference.abs(a).sum('column'));
    kernels.weightedColumnSquares(sums, matrix(a), vector(factors));
    expectVector(sums, Reference.mul(a, a).mulColumnVector(factors.slice(0, n)).sum('column'));
    const b = general(n, n + 3);
    kernels.multiplyUpper(out, matrix(a), matrix(b));
    expectMatrix(
      out.clearLower(),
      a
        .transpose()
        .mmul(b)
        .apply(function (i, j) {
          if (i > j) this.set(i, j, 0);
        }),
    );
  });

  test('Jacobi sweeps make rows orthogonal, by a rotation', () => {
    const { blank, matrix, vector } = workspace();
    const a = general(n, n + 3);
    const [turned, squares, product] = [matrix(a), vector(), blank()];
    while (kernels.turnRows(squares, turned, 1e-13));
    kernels.gram(product, turned);
    expectMatrix(product, a.gram());
    squares.data.subarray(0, n).sort();
    expectVector(
      squares,
      new EigenvalueDecomposition(a.mmul(a.transpose()), { assumeSymmetric: true }).realEigenvalues,
    );
  });

  test('Cholesky stops at the first pivot that is not positive and finite', () => {
    const { matrix } = workspace();
    for (const poison of [-1, 0, NaN, Infinity]) {
      expect(kernels.choleskyPrefix(matrix(definite(n).set(n >> 1, n >> 1, poison)))).toBe(n >> 1);
    }
  });

  test('pivots reveal the rank', () => {
    const { arena, matrix } = workspace();
    const rank = Math.ceil(n / 3);
    expect(rankRevealingFactor(arena, matrix(general(rank, n).gram()), 1e-10).pivots).toHaveLength(rank);
  });
});

test.each([601, 707, 900])('Cholesky in blocks gives back a matrix of order %i, and stops at a bad pivot', (n) => {
  const arena = new Arena();
  const [factor, product] = [arena.matrix(n), arena.matrix(n)];
  const places = Array.from({ length: n }, random);
  const entries = new Float64Array(n * n).map((_, k) => Math.exp(-Math.abs(places[k % n] - places[Math.floor(k / n)])));
  expect(kernels.cholesky(factor.load(entries, n, n))).toBe(true);
  for (let i = 0; i < n; i++) factor.row(i).fill(0, 0, i);
  kernels.gram(product, factor);
  expect(product.unload().reduce((most, entry, k) => Math.max(most, Math.abs(entry - entries[k])), 0)).toBeLessThan(
    1e-12,
  );
  expect(kernels.choleskyPrefix(factor.load(entries.with(470 * (n + 1), 0), n, n))).toBe(470);
});

test('a matrix keeps its entries when its arena grows, and refuses a shape beyond its room', () => {
  const arena = new Arena();
  const small = arena.matrix(2).load(Float64Array.of(1, 2, 3, 4), 2, 2);
  arena.matrix(500);
  expect(small.get(1, 0)).toBe(3);
  expect(() => small.shape(5, 5)).toThrow('No room for a 5 × 5 matrix.');
});

test('gathering takes more rows and columns than its lists hold', () => {
  const [arena, a] = [new Arena(), general(3, 3)];
  const picks = Array.from({ length: 601 }, (_, k) => (k * k) % 3);
  const [out, source] = [arena.matrix(601), arena.matrix(3).load(Float64Array.from(a.to1DArray()), 3, 3)];
  expectMatrix(out.gather(source, picks, 601, picks, 601), a.selection(picks, picks));
});
