import type { SideRow } from '../../../optimize/sideRows';
import type { Bound } from '../../../search/contracts';
import type { FeasibleSet } from '../../../search/feasibleSet';
import { type Fixes, OUT } from '../../../search/node';
import type { Problem, SearchSetup } from '../contracts';
import { Objective } from '../determinant/objective';
import { DeterminantSolver } from '../determinant/solver';
import { NlpBound } from './bounds/nlp';
import { SpectralBound } from './bounds/spectral';
import type { InformationBoundName } from './goal';
import type { InformationNode } from './node';
import { InformationProblem } from './problem';
import { checkRegular } from './regularity';

const BOUNDS: Record<InformationBoundName, (node: InformationNode, rows: SideRow[]) => Bound> = {
  'nlp-scaled': (node, rows) => new NlpBound(node, rows, 'scaled'),
  'nlp-identity': (node, rows) => new NlpBound(node, rows, 'identity'),
  'nlp-diagonal': (node, rows) => new NlpBound(node, rows, 'diagonal'),
  'nlp-trace': (node, rows) => new NlpBound(node, rows, 'trace'),
  spectral: (node, rows) => new SpectralBound(node, rows),
};

export class InformationSolver extends DeterminantSolver {
  static readonly checkSites = checkRegular;

  constructor(problem: Problem) {
    super(problem, 1);
  }

  /** ldet C_T[S] = ldet C[S ∪ T] − ldet C[T]. */
  override recheck(sites: number[]): number {
    const { targets } = this.problem;
    return super.recheck(sites) + super.recheck(targets) - super.recheck([...targets, ...sites]);
  }

  /** All candidates together tell at least as much as any few. */
  firstBound(fixes: Fixes): number {
    const candidates = [...fixes.keys()].filter((site) => fixes[site] !== OUT);
    return new Objective({ ...this.problem, size: candidates.length }).design(candidates)?.value ?? Infinity;
  }

  setUpSearch(rootFixes: Fixes, feasible: FeasibleSet, enumerates: boolean): SearchSetup {
    const problem = new InformationProblem(this.objective, rootFixes, feasible, enumerates);
    return { problem, createBound: (name) => BOUNDS[name as InformationBoundName](problem.node, feasible.sideRows) };
  }
}
