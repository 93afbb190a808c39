// The sensors of Manohar, Brunton, Kutz and Brunton (2018), as pysensors chooses them. No bound comes with them.
import { Arena } from '../../linalg/arena';
import { gram, symmetricEigenpairs } from '../../linalg/kernels';
import { PivotedCholesky } from '../../linalg/pivotedCholesky';
import { chooseInTurn } from '../../search/chooseInTurn';
import type { FeasibleSet } from '../../search/feasibleSet';
import type { Fixes } from '../../search/node';
import { covarianceOf, type Network } from '../network';

/** The eigenvectors of more sites take longer than the rest of the test. */
const MAX_SITES = 1000;
const LEAST_PIVOT = 1e-12;

/** The pivots of QR on the leading `size` modes V, which are those of Cholesky on VVᵀ. Empty if there are too many sites. */
export function pivotedQr(network: Network, size: number, fixes: Fixes, feasible: FeasibleSet): number[] {
  const covariance = covarianceOf(network);
  const [n, all, arena] = [covariance.order, [...fixes.keys()], new Arena()];
  if (n > MAX_SITES) return [];
  const [matrix, vectors, modes] = [arena.matrix(n), arena.matrix(n), arena.matrix(size, n)];
  const [values, scratch, pivoting] = [arena.vector(n), arena.vector(n), new PivotedCholesky(arena, n, size)];
  const trace = covariance.diagonal().reduce((sum, variance) => sum + variance);
  matrix.load(
    covariance.block(all, all).map((entry) => entry / trace),
    n,
    n,
  );
  if (!symmetricEigenpairs(values, vectors, matrix, scratch)) return [];
  gram(
    matrix,
    modes.gather(
      vectors,
      all.toSorted((a, b) => values.data[b] - values.data[a]),
      size,
      all,
      n,
    ),
  );
  pivoting.start(matrix);
  return chooseInTurn(fixes, size, feasible, {
    score: (site) => pivoting.residual[site],
    take: (site) => pivoting.residual[site] > LEAST_PIVOT && pivoting.eliminate(matrix, site),
  });
}
