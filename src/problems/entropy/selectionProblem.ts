import type { FreeSites } from '../../optimize/sideRows';
import type { FeasibleSet } from '../../search/feasibleSet';
import { betterDesign, type Design, type Fixes } from '../../search/node';
import type { Field } from './field';
import { dualGreedy } from './heuristics/dualGreedy';
import { Greedy } from './heuristics/greedy';
import { Interchange } from './heuristics/interchange';
import { twinClasses } from './twins';

/** What the two goals share towards the search: good designs that keep the constraints. */
export class SelectionProblem {
  readonly siteCount: number;
  readonly size: number;
  readonly twinClass: Int32Array;
  private readonly greedy: Greedy;
  private readonly interchange: Interchange;

  constructor(
    protected readonly field: Field,
    private readonly rootFixes: Fixes,
    protected readonly feasible: FeasibleSet,
  ) {
    this.siteCount = field.siteCount;
    this.size = field.size;
    this.twinClass = twinClasses(field, feasible);
    this.greedy = new Greedy(field, rootFixes, feasible);
    this.interchange = new Interchange(field, rootFixes, feasible);
  }

  startingDesign(): Design | null {
    const starts = [this.greedy.byVariance(), this.field.given ? [] : dualGreedy(this.field, this.rootFixes)];
    return starts.map((sites) => this.polish(sites)).reduce(betterDesign);
  }

  designNear(x: Float64Array): Design | null {
    return this.polish(this.greedy.byShare(x));
  }

  /** What is best without the constraints settles a node only if it keeps them, or has no rival. */
  protected outright(design: Design | null, isOnlyOne: boolean): Design | null | 'needs-search' {
    if (!design || this.feasible.allows(design.sites)) return design;
    return isOnlyOne ? null : 'needs-search';
  }

  protected designWith(node: FreeSites, takes: (row: number) => boolean): Design | null {
    return this.field.design(sitesWith(node, takes));
  }

  private polish(sites: number[]): Design | null {
    const design =
      sites.length === this.field.size && this.feasible.allows(sites) ? this.interchange.improve(sites) : null;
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
