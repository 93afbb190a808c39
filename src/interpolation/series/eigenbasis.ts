// The first eigenfunctions on the candidates, made orthonormal there. That leaves the optimal weights as they are, and
// spares the solver a matrix that is singular to working precision, as the paper's is from 18 Gaussian points on.
import type { Coordinates } from '../../common/points';
import { Arena } from '../../linalg/arena';
import { rotateToOrthogonal } from '../../linalg/jacobi';
import { multiply } from '../../linalg/kernels';
import { Orthonormaliser } from '../../linalg/orthonormaliser';
import type { Interpolator } from '../interpolator';
import type { Kernel } from '../kernels';
import { exponentsOf, gaussianConstants, mercerSeries } from './mercer';

export interface Eigenbasis {
  /** The first k of them span what the first k eigenfunctions span. There may be fewer than were asked for. */
  rows: Float64Array[];
  /** What each adds to the log-determinant of the paper's (3.18), over that of these rows. */
  logScales: number[];
  /** Eigenfunctions that were passed over, since on the candidates they are combinations of earlier ones. */
  skipped: number;
}

/** A function with less than this share of its length left is a combination of those before it. */
const DEPENDENT = 1e-9;

export function mercerBasis(kernel: Kernel, coordinates: Coordinates, count: number): Eigenbasis {
  if (kernel.name === 'gaussian') return gaussianBasis(kernel, coordinates, count);
  const span = new Orthonormaliser(count, coordinates[0].length);
  const basis: Eigenbasis = { rows: span.rows, logScales: [], skipped: 0 };
  // With γ near 0, √λ would leave the range of doubles. The eigenfunctions do not depend on it.
  for (const terms of mercerSeries({ ...kernel, gamma: 1 }, coordinates) ?? []) {
    const before = span.rows.length;
    for (const { values, logEigenvalue } of terms) {
      if (span.rows.length === count) return basis;
      const length = span.add(values, DEPENDENT * Math.exp(logEigenvalue / 2) * Math.sqrt(values.length));
      if (length > 0) basis.logScales.push(2 * Math.log(length) - logEigenvalue);
      else basis.skipped++;
    }
    if (span.rows.length === before) break;
  }
  return basis;
}

/**
 * These eigenfunctions are polynomials times one Gaussian. So each new row comes from an earlier one times a coordinate,
 * as in Arnoldi's method, and no Hermite polynomial is ever formed. Only the leading coefficients need to be tracked.
 */
function gaussianBasis(kernel: Kernel, coordinates: Coordinates, count: number): Eigenbasis {
  const { beta, deltaSquared } = gaussianConstants(kernel);
  const span = new Orthonormaliser(count, coordinates[0].length);
  const basis: Eigenbasis = { rows: span.rows, logScales: [], skipped: 0 };
  const indexOf = new Map<string, number>();
  const weight = coordinates[0].map((_, j) =>
    Math.exp(-deltaSquared * coordinates.reduce((sum, axis) => sum + axis[j] ** 2, 0)),
  );
  basis.logScales.push(2 * Math.log(span.add(weight, 0)) + coordinates.length * Math.log(beta));
  indexOf.set(String(coordinates.map(() => 0)), 0);

  for (let degree = 1, before = 0; span.rows.length > before; degree++) {
    before = span.rows.length;
    for (const exponents of exponentsOf(degree, coordinates.length, kernel.order)) {
      if (span.rows.length === count) return basis;
      const axis = exponents.indexOf(Math.max(...exponents));
      const parent = indexOf.get(String(exponents.with(axis, exponents[axis] - 1)));
      const raised = parent === undefined ? null : span.rows[parent].map((value, j) => value * coordinates[axis][j]);
      const length = raised ? span.add(raised, DEPENDENT) : 0;
      if (parent === undefined || length === 0) basis.skipped++;
      else {
        indexOf.set(String(exponents), span.rows.length - 1);
        basis.logScales.push(
          basis.logScales[parent] + Math.log((2 * (kernel.alpha * beta * length) ** 2) / exponents[axis]),
        );
      }
    }
  }
  return basis;
}

/** The eigenfunctions of the part of the kernel that the interpolator's points see, with a mean square of 1 (Nyström). */
export function numericalBasis({ basis }: Interpolator, count: number): Eigenbasis {
  const { rows: rank, columns } = basis;
  // The Newton basis is L·Q. Turning the rows of L until they are orthogonal turns those of Q into eigenvectors.
  const span = new Orthonormaliser(rank, columns);
  const triangle: Float64Array[] = [];
  for (let k = 0; k < rank; k++) {
    const coefficients = new Float64Array(rank);
    span.add(basis.row(k), 0, coefficients);
    triangle.push(coefficients);
  }
  const leading = rotateToOrthogonal(triangle).slice(0, count);
  const arena = new Arena();
  const [turn, q, out] = [
    arena.matrix(rank, leading.length),
    arena.matrix(rank, columns),
    arena.matrix(leading.length, columns),
  ];
  leading.forEach((vector, i) => vector.forEach((entry, k) => turn.set(k, i, entry)));
  span.rows.forEach((row, k) => q.row(k).set(row));
  multiply(out, turn, q);
  return {
    rows: leading.map((_, i) => out.row(i).slice()),
    logScales: leading.map(() => Math.log(columns)),
    skipped: 0,
  };
}
