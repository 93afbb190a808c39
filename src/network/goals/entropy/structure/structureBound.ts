import type { FeasibleSet } from '../../../../search/feasibleSet';
import type { Incumbent } from '../../../../search/incumbent';
import { type Fixes, OUT } from '../../../../search/node';
import type { Objective } from '../../determinant/objective';
import { Blocks, independentBlocks } from './blocks';
import { type BlockSearch, BlockValues } from './blockValues';
import { Chain } from './chain';
import type { Structure } from './contracts';
import { lineOrder } from './lineOrder';

/** A structure whose bound is further than this above its own design is not worth its cost at other nodes. */
const MAX_SLACK = 0.01;

/** Bounds the nodes of a matrix that is nearly a line or nearly block diagonal, for as long as that is close. */
export class StructureBound {
  private structures: Structure[] = [];

  constructor(
    private readonly objective: Objective,
    private readonly feasible: FeasibleSet,
    rootFixes: Fixes,
    search: BlockSearch,
  ) {
    const { correlation, variance, size } = objective;
    const sites = [...rootFixes.keys()].filter((site) => rootFixes[site] !== OUT && variance[site] > 0);
    const [line, blocks] = [lineOrder(correlation, sites), independentBlocks(correlation, sites)];
    if (line) this.structures.push(new Chain(objective, line));
    if (blocks)
      this.structures.push(new Blocks(blocks, size, (own, fixes) => new BlockValues(objective, search, own, fixes)));
  }

  /** Also offers the designs that it comes upon. */
  bound(fixes: Fixes, incumbent: Incumbent): number {
    const { objective } = this;
    let least = Infinity;
    for (const structure of this.structures) {
      const { bound, candidates } = structure.bound(fixes, incumbent.cutoff);
      const designs = candidates.flatMap((sites) => (sites.length === objective.size && objective.design(sites)) || []);
      for (const design of designs) if (this.feasible.allows(design.sites)) incumbent.offer(design);
      least = Math.min(least, bound);
      if (least <= incumbent.cutoff) break;
      const reached = Math.max(incumbent.cutoff, ...designs.map(({ value }) => value));
      if (!(bound <= reached + MAX_SLACK)) this.structures = this.structures.filter((other) => other !== structure);
    }
    return least;
  }
}
