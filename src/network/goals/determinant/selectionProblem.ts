import { seededRandom } from '../../../common/random';
import type { FreeSites } from '../../../optimize/sideRows';
import type { FeasibleSet } from '../../../search/feasibleSet';
import type { Incumbent } from '../../../search/incumbent';
import { betterDesign, type Design, type Fixes, FREE } from '../../../search/node';
import { dualGreedy } from './heuristics/dualGreedy';
import { Greedy } from './heuristics/greedy';
import { Interchange } from './heuristics/interchange';
import type { Objective } from './objective';
import { twinClasses } from './twins';

/** A tabu search takes some tens of milliseconds. Scanning a swap costs as much as `scan` products, and a restart keeps the share `kept` of the sites. */
const TABU = { mostMoves: 400, work: 1e8, scan: 20, movesPerRestart: 25, kept: 0.3 };

/** What the two goals share towards the search: good designs that keep the constraints. */
export abstract class SelectionProblem {
  abstract readonly node: FreeSites & { restrict(fixes: Fixes): boolean };
  readonly siteCount: number;
  readonly size: number;
  readonly twinClass: Int32Array;
  private readonly greedy: Greedy;
  private readonly interchange: Interchange;

  constructor(
    protected readonly objective: Objective,
    private readonly rootFixes: Fixes,
    private readonly feasible: FeasibleSet,
  ) {
    this.siteCount = objective.siteCount;
    this.size = objective.size;
    this.twinClass = twinClasses(objective, feasible);
    this.greedy = new Greedy(objective, rootFixes, feasible);
    this.interchange = new Interchange(objective, rootFixes, feasible);
  }

  restrict(fixes: Fixes): boolean {
    return this.feasible.propagate(fixes, this.size) && this.node.restrict(fixes);
  }

  startingDesign(): Design | null {
    const starts = [this.greedy.byVariance(), this.objective.given ? [] : dualGreedy(this.objective, this.rootFixes)];
    return starts.map((sites) => this.polish(sites)).reduce(betterDesign);
  }

  designsBeside({ sites }: Design): Design[] {
    const { interchange, rootFixes, objective } = this;
    interchange.lookAt(sites);
    const swapped = sites.flatMap((site, i) => {
      const standIn = rootFixes[site] === FREE && interchange.bestStandIn(sites, i, 0);
      return standIn ? [sites.with(i, standIn.site)] : [];
    });
    return swapped.flatMap((others) => (this.feasible.allows(others) && objective.design(others)) || []);
  }

  designBeyond(design: Design, seed: number): Design | null {
    const { size, siteCount } = this;
    const moves = Math.min(TABU.mostMoves, TABU.work / (siteCount * size * (size + TABU.scan)));
    const random = seededRandom(seed);
    let best = this.interchange.wander(design, moves / 2, random);
    // Other valleys are reached from designs that keep only some of its sites.
    for (let restart = 0; restart < moves / 2 / TABU.movesPerRestart - 1; restart++) {
      const shares = Float64Array.from({ length: siteCount }, random);
      for (const site of design.sites) shares[site] += Number(random() < TABU.kept);
      const start = this.designNear(shares);
      const other = start && this.interchange.wander(start, TABU.movesPerRestart - size, random);
      if (other && other.value > best.value) best = other;
    }
    return best === design ? null : this.polish(best.sites);
  }

  designNear(x: Float64Array): Design | null {
    return this.polish(this.greedy.byShare(x));
  }

  /** Offers the node's design that takes these rows, if it keeps the constraints. */
  offerWith(takes: (row: number) => boolean, incumbent: Incumbent): void {
    const sites = sitesWith(this.node, takes);
    if (this.feasible.allows(sites)) incumbent.offer(this.objective.design(sites));
  }

  private polish(sites: number[]): Design | null {
    const design =
      sites.length === this.objective.size && this.feasible.allows(sites) ? this.interchange.improve(sites) : null;
    return design && this.feasible.allows(design.sites) ? design : null;
  }
}

export function sitesWith(
  { fixedIn, fixedInCount, sites, count }: FreeSites,
  takes: (row: number) => boolean,
): number[] {
  const chosen: number[] = [];
  for (let i = 0; i < fixedInCount; i++) chosen.push(fixedIn[i]);
  for (let row = 0; row < count; row++) if (takes(row)) chosen.push(sites[row]);
  return chosen;
}
