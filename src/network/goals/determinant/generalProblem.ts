import type { SearchProblem } from '../../../search/contracts';
import type { FeasibleSet } from '../../../search/feasibleSet';
import type { Incumbent } from '../../../search/incumbent';
import { betterDesign, type Design, type Fixes, FREE, IN, type Size } from '../../../search/node';
import { Greedy } from './heuristics/greedy';
import { LocalSearch } from './heuristics/localSearch';
import type { Objective } from './objective';
import { sitesWith } from './selectionProblem';
import { Subproblem } from './subproblem';
import { twinClasses } from './twins';

/** A cluster of least entropy may lie anywhere, so greedy choice starts from up to this many sites. */
const MAX_SEEDS = 100;

/** Entropy of either sign and at any size, without the shortcuts that only the most entropy at one size allows. */
export class GeneralProblem implements SearchProblem {
  readonly siteCount: number;
  readonly size: Size;
  readonly twinClass: Int32Array;
  readonly node: Subproblem;
  private readonly greedy: Greedy;
  private readonly localSearch: LocalSearch;

  constructor(
    private readonly objective: Objective,
    private readonly rootFixes: Fixes,
    private readonly feasible: FeasibleSet,
  ) {
    this.siteCount = objective.siteCount;
    this.size = objective.wanted;
    this.twinClass = twinClasses(objective, feasible);
    this.node = new Subproblem(objective);
    this.greedy = new Greedy(objective, rootFixes, feasible);
    this.localSearch = new LocalSearch(objective, rootFixes, feasible);
  }

  restrict(fixes: Fixes): boolean {
    return this.feasible.propagate(fixes, this.size) && this.node.restrict(fixes);
  }

  solveOutright(incumbent: Incumbent): boolean {
    const { node, objective } = this;
    const toTake = this.size === 'any' ? (node.count === 0 ? 0 : NaN) : node.size;
    const offer = (takes: (row: number) => boolean): void => {
      const sites = sitesWith(node, takes);
      if (this.feasible.allows(sites)) incumbent.offer(objective.design(sites));
    };
    if (toTake === 0 || toTake === node.count) offer(() => toTake > 0);
    else if (toTake !== 1) return false;
    else
      for (let row = 0; row < node.count; row++)
        if (objective.sign * (node.offset + node.logConditionalVariance(row)) > incumbent.shortlist.threshold)
          offer((other) => other === row);
    return true;
  }

  startingDesign(): Design | null {
    const { rootFixes, greedy, objective } = this;
    const free = [...rootFixes.keys()].filter((site) => rootFixes[site] === FREE);
    if (this.size === 'any') {
      const starts = [this.sitesPassing(() => false), ...(objective.sign < 0 ? [this.sitesPassing(() => true)] : [])];
      return starts.map((sites) => this.localSearch.improve(sites)).reduce(betterDesign);
    }
    const seeds = free.filter((_, k) => k % Math.ceil(free.length / MAX_SEEDS) === 0);
    const clusters = seeds
      .map((seed) => greedy.byLeastVariance(seed))
      .filter((sites) => sites.length === objective.size);
    const best = clusters.map((sites) => objective.design(sites)).reduce(betterDesign, null);
    return best && this.localSearch.improve(best.sites);
  }

  designsBeside(design: Design): Design[] {
    return this.localSearch.neighbours(design);
  }

  designNear(x: Float64Array): Design | null {
    if (this.size === 'any') return this.localSearch.improve(this.sitesPassing((site) => x[site] > 0.5));
    const sites = this.greedy.byShare(x);
    return sites.length === this.size ? this.localSearch.improve(sites) : null;
  }

  /** The required sites, and the free ones that pass. */
  private sitesPassing(passes: (site: number) => boolean): number[] {
    const { rootFixes } = this;
    return [...rootFixes.keys()].filter((site) => rootFixes[site] === IN || (rootFixes[site] === FREE && passes(site)));
  }
}
