import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { Arena } from './arena';
import { LowRankFactor } from './lowRankFactor';

test.each([
  ['a smooth kernel', 0.3, 1e-9, 20],
  ['a rough kernel', 0.01, 1e-3, 150],
])('on %s, the remainder stays positive semidefinite and ends below the floor', (_, width, floor, mostRows) => {
  const n = 150;
  const entry = (i, j) => Math.exp(-(((i - j) / n / width) ** 2));
  const fill = (out, rows, columns) =>
    out.load(Float64Array.from(rows.flatMap((i) => columns.map((j) => entry(i, j)))), rows.length, columns.length);
  const all = [...Array(n).keys()];
  const kernel = {
    diagonal: new Float64Array(n).fill(1),
    block: (out, indices) => fill(out, indices, indices),
    rows: (out, indices) =>
      out.forEach((panel, first) => fill(panel, indices, all.slice(first, first + panel.columns))),
  };
  const arena = new Arena();
  const lowRank = new LowRankFactor(arena, n, n, 14);
  lowRank.start(kernel);
  while (lowRank.extend(kernel, floor));

  const { rows } = lowRank.factor;
  const factor = Matrix.from1DArray(rows, n, lowRank.factor.gather(arena.matrix(rows, n), all).unload());
  const remainder = new Matrix(all.map((i) => all.map((j) => entry(i, j)))).sub(factor.gram());
  remainder.diag().forEach((value, i) => expect(lowRank.residual[i]).toBeCloseTo(value, 12));
  expect(Math.max(...lowRank.residual)).toBeLessThanOrEqual(floor);
  expect(
    Math.min(...new EigenvalueDecomposition(remainder, { assumeSymmetric: true }).realEigenvalues),
  ).toBeGreaterThan(-1e-11);
  expect(rows).toBeLessThanOrEqual(mostRows);
});
