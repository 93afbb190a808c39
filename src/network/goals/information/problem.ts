import { gram } from '../../../linalg/kernels';
import type { Matrix } from '../../../linalg/matrix';
import type { SearchProblem } from '../../../search/contracts';
import type { FeasibleSet } from '../../../search/feasibleSet';
import type { Incumbent } from '../../../search/incumbent';
import type { Fixes } from '../../../search/node';
import { countSubsets } from '../../../search/nodeSites';
import type { Objective } from '../determinant/objective';
import { SelectionProblem, sitesWith } from '../determinant/selectionProblem';
import { InformationNode } from './node';
import { trySubsets } from './subsets';

/** Times the cube of the free sites: about as many designs as can be tried in the time of a few bounds. */
const TRIALS_PER_CUBE = 8;
/** A fraction of a second, since a node cannot be put aside in the middle of them. */
const MAX_TRIALS = 2e7;

/** Remote sampling as the search sees it: the most information about the targets. */
export class InformationProblem extends SelectionProblem implements SearchProblem {
  readonly node: InformationNode;
  private readonly matrices: Matrix[];

  constructor(
    objective: Objective,
    rootFixes: Fixes,
    feasible: FeasibleSet,
    /** Whether to try all designs of a small node. The bounds are weakest with few sites to take. */
    private readonly enumerates: boolean,
  ) {
    super(objective, rootFixes, feasible);
    this.node = new InformationNode(objective);
    this.matrices = [0, 1].map(() => objective.arena.matrix(objective.siteCount));
  }

  solveOutright(incumbent: Incumbent): boolean {
    const { node, matrices } = this;
    const { size, count, plain, given } = node;
    if (size === 0 || size === count) {
      this.offerWith(() => size > 0, incumbent);
      return true;
    }
    const fewer = Math.min(size, count - size);
    if (
      countSubsets(count, fewer, this.enumerates ? Math.min(TRIALS_PER_CUBE * count ** 3, MAX_TRIALS) : count) ===
      Infinity
    )
      return false;

    // The sites to take, or by the inverses those to leave out.
    const takes = fewer === size;
    const [a, b] = [plain, given].map(({ factor, inverse }, k) =>
      takes ? (gram(matrices[k], factor), matrices[k]) : inverse,
    );
    const { shortlist } = incumbent;
    // A ratio of determinants gives a value only up to a constant, which the first design reveals.
    let base = NaN;
    trySubsets(a, b, fewer, (rows, ratio) => {
      const isTaken = (row: number): boolean => rows.includes(row) === takes;
      if (Number.isNaN(base)) base = (this.objective.design(sitesWith(node, isTaken))?.value ?? NaN) - Math.log(ratio);
      this.offerWith(isTaken, incumbent);
      return Math.exp(shortlist.threshold - base) || 0;
    });
    return true;
  }
}
