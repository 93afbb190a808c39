// The sensors of Manohar, Brunton, Kutz and Brunton (2018), as pysensors chooses them. No bound comes with them.
import { Arena } from '../../linalg/arena';
import { type Factor, sharesOf, turnToAxes } from '../../linalg/factor';
import { symmetricEigenpairs } from '../../linalg/kernels';
import { dot } from '../../linalg/vectors';
import { chooseInTurn } from '../../search/chooseInTurn';
import type { FeasibleSet } from '../../search/feasibleSet';
import type { Fixes } from '../../search/node';
import { covarianceOf, factorOf, type Network } from '../network';

/** The eigenvectors of a larger matrix take longer than the rest of the test. */
const MAX_SITES = 1000;
const LEAST_PIVOT = 1e-12;

/** The pivots of QR on the leading `size` modes. Empty if those cannot be had. */
export function pivotedQr(network: Network, size: number, fixes: Fixes, feasible: FeasibleSet): number[] {
  const factor = factorOf(network);
  const modes = factor ? modesOfFactor(factor, size) : modesOfMatrix(network, size);
  if (!modes) return [];
  const rows = Array.from(fixes, (_, site) => modes.subarray(site * size, (site + 1) * size));
  const residual = rows.map((row) => dot(row, row));
  return chooseInTurn(fixes, size, feasible, {
    score: (site) => residual[site],
    take(site) {
      if (residual[site] <= LEAST_PIVOT / rows.length) return;
      const direction = rows[site].map((entry) => entry / Math.sqrt(residual[site]));
      rows.forEach((row, other) => {
        for (let k = 0, along = dot(row, direction); k < size; k++) row[k] -= along * direction[k];
        residual[other] = dot(row, row);
      });
    },
  });
}

/** A row for each site, with orthonormal columns. */
function modesOfFactor(factor: Factor, count: number): Float64Array | null {
  if (count >= factor.width) return null;
  const [n, modes] = [factor.own.length, new Float64Array(factor.own.length * count)];
  const powers = turnToAxes(modes, factor, sharesOf(null, n), count);
  return modes.map((entry, at) => entry / Math.sqrt(n * powers[at % count] || Infinity));
}

function modesOfMatrix(network: Network, count: number): Float64Array | null {
  const covariance = covarianceOf(network);
  const [n, all, arena] = [covariance.order, [...network.labels.keys()], new Arena()];
  if (n > MAX_SITES) return null;
  const [matrix, vectors, values, scratch] = [arena.matrix(n), arena.matrix(n), arena.vector(n), arena.vector(n)];
  const trace = covariance.diagonal().reduce((sum, variance) => sum + variance);
  matrix.load(
    covariance.block(all, all).map((entry) => entry / trace),
    n,
    n,
  );
  if (!symmetricEigenpairs(values, vectors, matrix, scratch)) return null;
  const order = all.toSorted((a, b) => values.data[b] - values.data[a]);
  return new Float64Array(n * count).map((_, at) => vectors.get(order[at % count], Math.floor(at / count)));
}
