import { type Branch, type Fix, IN } from './node';

/** For each site and side: the summed fall of the bound for each unit of distance, and the number of branchings. */
export type CostTable = Float64Array;

export function emptyCostTable(siteCount: number): CostTable {
  return new Float64Array(4 * siteCount);
}

export function addCostTable(total: CostTable, more: CostTable): void {
  for (let i = 0; i < total.length; i++) total[i] += more[i];
}

/** An untried branching is taken to gain this much. That is optimistic, so that each site gets its turn. */
const PRIOR_GAIN = 0.5;
/** That guess counts as this share of one observation. */
const PRIOR_WEIGHT = 0.3;

function slot(site: number, fix: Fix): number {
  return 4 * site + (fix === IN ? 0 : 2);
}

/** What branching on each site has done to the bound: the whole pool's record, and this slice's additions to it. */
export class PseudoCosts {
  readonly learned: CostTable;

  constructor(private readonly known: CostTable) {
    this.learned = new Float64Array(known.length);
  }

  observe({ site, fix, distance, parentBound }: Branch, bound: number): void {
    const gain = (parentBound - bound) / distance;
    if (!Number.isFinite(gain)) return;
    this.learned[slot(site, fix)] += gain;
    this.learned[slot(site, fix) + 1]++;
  }

  expectedGain(site: number, fix: Fix): number {
    const { known, learned } = this;
    const at = slot(site, fix);
    return (known[at] + learned[at] + PRIOR_GAIN * PRIOR_WEIGHT) / (known[at + 1] + learned[at + 1] + PRIOR_WEIGHT);
  }
}
