import { chooseInTurn } from '../../../search/chooseInTurn';
import type { SearchProblem } from '../../../search/contracts';
import type { FeasibleSet } from '../../../search/feasibleSet';
import type { Incumbent } from '../../../search/incumbent';
import { type Design, type Fixes, FREE } from '../../../search/node';
import { FactorSearch } from './localSearch';
import { FactorNode } from './node';
import type { FactorObjective } from './objective';

/** Beyond so many entries of F, swaps from a node's shares cost more than the node. */
const MAX_ROUNDED_ENTRIES = 2e6;
/** As a share of the value, and as a multiple of its rounding: more than a gain can be off. */
const GAIN_ERROR = { share: 1e-7, roundings: 1e3 };

/** A goal on a factor, as the search sees it. */
export class FactorProblem implements SearchProblem {
  readonly siteCount: number;
  readonly size: number;
  readonly node: FactorNode;
  readonly twinClass: Int32Array;
  private readonly search: FactorSearch;

  constructor(
    private readonly objective: FactorObjective,
    private readonly shape: { size: number; width: number },
    private readonly rootFixes: Fixes,
    private readonly feasible: FeasibleSet,
  ) {
    [this.siteCount, this.size] = [rootFixes.length, shape.size];
    this.node = new FactorNode(this.siteCount, this.size);
    this.twinClass = new Int32Array(this.siteCount).map((_, site) => site);
    this.search = new FactorSearch(objective, shape, rootFixes, feasible);
  }

  cutoffFor(value: number, tolerance: number): number {
    return this.objective.cutoffFor?.(value, tolerance) ?? value + tolerance;
  }

  restrict(fixes: Fixes): boolean {
    return this.feasible.propagate(fixes, this.size) && this.node.restrict(fixes);
  }

  solveOutright(incumbent: Incumbent): boolean {
    const { size, count, given, free } = this.node;
    const offer = (added: Iterable<number>): void => {
      const sites = [...given, ...added];
      if (this.feasible.allows(sites)) incumbent.offer(this.objective.design(sites));
    };
    if (size === 0 || size === count) offer(size === 0 ? [] : free);
    else if (size > 1) return false;
    else for (const site of this.promisingLastSites(() => incumbent.shortlist.threshold)) offer([site]);
    return true;
  }

  startingDesign(): Design | null {
    return this.search.best();
  }

  designsBeside({ sites }: Design): Design[] {
    return this.search.standIns(sites, null, 1).flatMap((standIns, place) =>
      standIns.flatMap(({ site }) => {
        const swapped = sites.with(place, site);
        return (
          (this.rootFixes[sites[place]] === FREE && this.feasible.allows(swapped) && this.objective.design(swapped)) ||
          []
        );
      }),
    );
  }

  designNear(x: Float64Array): Design | null {
    if (this.siteCount * this.shape.width > MAX_ROUNDED_ENTRIES) return null;
    return this.search.improve(chooseInTurn(this.rootFixes, this.size, this.feasible, { score: (site) => x[site] }));
  }

  /** The best first, for as long as they could beat the threshold. */
  private *promisingLastSites(threshold: () => number): Generator<number> {
    const { given, free } = this.node;
    const base = this.objective.design(given);
    if (!base) return;
    const additions = this.objective.additions([...given, ...free]);
    given.forEach((_, index) => additions.take(index));
    const margin = GAIN_ERROR.share * (1 + Math.abs(base.value)) + GAIN_ERROR.roundings * base.roundingError;
    const values = Float64Array.from(free, (_, k) => base.value + additions.gainOf(given.length + k) + margin);
    for (const k of [...values.keys()].filter((k) => values[k] > threshold()).sort((a, b) => values[b] - values[a]))
      if (values[k] > threshold()) yield free[k];
  }
}
