import { DenseCovariance } from '../../../linalg/covariance';
import type { SideRow } from '../../../optimize/sideRows';
import type { Bound } from '../../../search/contracts';
import { Explorer } from '../../../search/explorer';
import { FeasibleSet, UNCONSTRAINED } from '../../../search/feasibleSet';
import type { Fixes } from '../../../search/node';
import type { Strategy } from '../../../search/strategy';
import type { Problem, SearchSetup } from '../contracts';
import { GeneralProblem } from '../determinant/generalProblem';
import { InterlacingBound } from '../determinant/interlacingBound';
import { DeterminantSolver } from '../determinant/solver';
import type { Subproblem } from '../determinant/subproblem';
import { AutoBound } from './bounds/auto';
import { type Contender, rootContenders, TRAITS } from './bounds/contenders';
import { EigenvalueBound } from './bounds/eigenvalue';
import { AugmentedBound } from './bounds/factorization/augmented';
import { FactorizationBound } from './bounds/factorization/factorization';
import { ChosenSide, LeftOutSide } from './bounds/factorization/sides';
import { LinxBound } from './bounds/linx';
import { ScaledLinxBound } from './bounds/scaledLinx';
import { dropDuplicates } from './duplicates';
import type { EntropyBoundName } from './goal';
import { EntropyProblem } from './problem';
import { SmallSubtree } from './smallSubtree';
import { StructureBound } from './structure/structureBound';
import { symmetriesOf } from './symmetries';

const BOUNDS: Record<EntropyBoundName, (node: Subproblem, rows: SideRow[]) => Bound> = {
  'scaled-linx': (node, rows) => new ScaledLinxBound(node, rows),
  factorization: (node, rows) => new FactorizationBound(node, rows, new ChosenSide(node)),
  'complementary-factorization': (node, rows) => new FactorizationBound(node, rows, new LeftOutSide(node)),
  'augmented-factorization': (node, rows) => new AugmentedBound(node, rows),
  linx: (node, rows) => new LinxBound(node, rows),
  eigenvalue: (node, rows) =>
    node.objective.wanted === 'any' ? new InterlacingBound(node) : new EigenvalueBound(node, rows),
};

/** The tolerances of all blocks add up. */
const BLOCK_STRATEGY: Strategy = {
  branching: 'pseudo-cost',
  order: 'hybrid',
  heuristics: 'full',
  designCount: 1,
  pruneTolerance: 1e-9,
};

export function contendersFor(node: Subproblem, rows: SideRow[]): Contender[] {
  return Object.entries(TRAITS).map(([name, traits]) => ({
    ...traits,
    name,
    create: () => BOUNDS[name as EntropyBoundName](node, rows),
  }));
}

export class EntropySolver extends DeterminantSolver {
  constructor(problem: Problem) {
    super(problem, 1);
  }

  dropDuplicates(fixes: Fixes, feasible: FeasibleSet | null): void {
    dropDuplicates(this.objective, fixes, feasible);
  }

  /** Each site adds at most its own entropy to a design. */
  firstBound(fixes: Fixes): number {
    return this.boundOfSlopes(this.objective.logVariance, fixes);
  }

  setUpSearch(rootFixes: Fixes, feasible: FeasibleSet, enumerates: boolean): SearchSetup {
    const { objective } = this;
    const problem =
      objective.wanted === 'any'
        ? new GeneralProblem(objective, rootFixes, feasible)
        : this.problemOfSize(rootFixes, feasible, enumerates);
    const [{ node }, rows] = [problem, feasible.sideRows];
    const createAuto = (): Bound => {
      const subtree =
        problem instanceof EntropyProblem ? new SmallSubtree(node, problem.offerWith.bind(problem)) : null;
      return new AutoBound(node, contendersFor(node, rows), 2 * objective.siteCount + rows.length, subtree);
    };
    return {
      problem,
      createBound: (name) => (name === 'auto' ? createAuto() : BOUNDS[name as EntropyBoundName](node, rows)),
      autoBounds: () => rootContenders(contendersFor(node, rows), node).map(({ name }) => name),
    };
  }

  private problemOfSize(rootFixes: Fixes, feasible: FeasibleSet, takesShortcuts: boolean): EntropyProblem {
    const { objective } = this;
    if (!takesShortcuts) return new EntropyProblem(objective, rootFixes, feasible, null, []);
    const structure = new StructureBound(objective, feasible, rootFixes, (...block) => this.searchOfBlock(...block));
    const maySwap = feasible.isUnconstrained && this.problem.isWellConditioned;
    return new EntropyProblem(
      objective,
      rootFixes,
      feasible,
      structure,
      maySwap ? symmetriesOf(objective, rootFixes) : [],
    );
  }

  private searchOfBlock(sites: number[], size: number, fixes: Fixes): Explorer {
    const covariance = new DenseCovariance(this.problem.covariance.block(sites, sites), sites.length);
    const solver = new EntropySolver({ ...this.problem, covariance, size });
    const setup = solver.setUpSearch(fixes, new FeasibleSet(UNCONSTRAINED, sites.length), true);
    return new Explorer(setup.problem, setup.createBound('auto'), BLOCK_STRATEGY);
  }
}
