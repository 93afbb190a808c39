import { Arena } from '../../../../linalg/arena';
import { cholesky, gram, invertFactor } from '../../../../linalg/kernels';
import { PivotedCholesky } from '../../../../linalg/pivotedCholesky';
import { type Fixes, FREE, OUT } from '../../../../search/node';
import type { Objective } from '../objective';
import { hasDeterminedPivot } from '../subproblem';

/** Its cost grows with the square of the number of sites dropped, and its designs get worse. */
const MAX_DROPPED = 500;

/** Starts from all sites and drops the one that is missed least: greedy on the inverse. Empty if there is no inverse. */
export function dualGreedy(objective: Objective, fixes: Fixes): number[] {
  const sites = [...fixes.keys()].filter((site) => fixes[site] !== OUT);
  const n = sites.length;
  const toDrop = n - objective.size;
  if (toDrop > MAX_DROPPED) return [];

  // This runs once a search, so its memory is its own and goes with it.
  const arena = new Arena();
  const inverse = arena.matrix(n);
  const inverseFactor = arena.matrix(n);
  const factorisation = new PivotedCholesky(arena, n, toDrop);
  if (!cholesky(inverse.gather(objective.correlation, sites, n, sites, n)) || hasDeterminedPivot(inverse)) return [];
  invertFactor(inverseFactor, inverse);
  gram(inverse, inverseFactor, 'lower');

  const precision = (row: number): number => factorisation.residual[row] / objective.variance[sites[row]];
  const droppable = new Set([...sites.keys()].filter((row) => fixes[sites[row]] === FREE));
  factorisation.start(inverse);
  for (let dropped = 0; dropped < toDrop; dropped++) {
    const row = [...droppable].reduce((best, other) => (precision(other) > precision(best) ? other : best));
    if (!(precision(row) > 0)) return [];
    factorisation.eliminate(inverse, row);
    droppable.delete(row);
  }
  return sites.filter((site, row) => fixes[site] !== FREE || droppable.has(row));
}
