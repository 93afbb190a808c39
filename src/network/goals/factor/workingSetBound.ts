import type { Bound, Plane, Round } from '../../../search/contracts';
import { OUT } from '../../../search/node';
import type { FactorNode } from './node';
import type { Relaxation } from './objective';

/** Sites that have a share: at the start, those that a round may add, and at most. */
export const WORKING_SET = { first: 400, added: 300, most: 1000 };
/** Rounds, each of which goes through all sites once, and steps among the working set before each. */
const EFFORTS = {
  warm: { rounds: 1, steps: 6 },
  cold: { rounds: 5, steps: 10 },
  converged: { rounds: 14, steps: 14 },
};
/** As shares of the mean: a site with less leaves the working set, and a new one starts with that much. */
const SHARES = { least: 0.01, first: 0.1 };

/**
 * Maximises a relaxation by multiplying the shares, among a few sites at a time. Each plane goes through all sites, and
 * shows which should join. It takes no notice of the rules. The warm start holds x, and then one number for the relaxation.
 */
export class WorkingSetBound implements Bound {
  readonly hardSide = OUT;
  private readonly growth: Float64Array;
  private sites: number[] = [];

  constructor(
    private readonly node: FactorNode,
    private readonly relaxation: Relaxation,
  ) {
    this.growth = new Float64Array(node.sites.length);
  }

  coldStart(): Float32Array {
    const warm = new Float32Array(this.growth.length + 1);
    warm[this.growth.length] = NaN;
    return warm;
  }

  evaluate(warm: Float32Array, { effort }: Round, plane: Plane): boolean {
    const { relaxation, node } = this;
    const { free, size } = node;
    let sites = [...free.filter((site) => warm[site] > 0)];
    if (sites.length <= size)
      sites = [...new Set([...sites, ...spreadOver(free, Math.max(WORKING_SET.first, size + 1))])];
    const x = Float64Array.from(sites, (site) => warm[site] || size / sites.length);
    const [growth, memory] = [x.map(() => 1), warm.subarray(this.growth.length)];
    if (!relaxation.load((this.sites = sites))) return false;
    for (let step = 0; step < EFFORTS[effort].steps; step++) {
      grow(x, growth, size);
      if (!relaxation.step(x, growth, memory)) return false;
    }
    relaxation.writePlane(plane, this.growth);
    plane.x.fill(0);
    warm.fill(0, 0, this.growth.length);
    sites.forEach((site, k) => (plane.x[site] = warm[site] = x[k]));
    return true;
  }

  improve(warm: Float32Array, { effort, index }: Round): boolean {
    const { sites, growth } = this;
    const { free, size } = this.node;
    if (index >= EFFORTS[effort].rounds) return false;
    const [mean, fractional] = [size / sites.length, sites.filter((site) => warm[site] < 1)];
    const sumOf = (term: (site: number) => number): number =>
      fractional.reduce((sum, site) => sum + warm[site] * term(site), 0);
    const level = sumOf((site) => growth[site]) / sumOf(() => 1);
    // The best sites crowd around one peak, so each run of sites sends only its own best.
    const joining: number[] = [];
    for (let first = 0, run = Math.ceil(free.length / (4 * WORKING_SET.added)); first < free.length; first += run) {
      const best = free.subarray(first, first + run).reduce((a, b) => (growth[b] > growth[a] ? b : a));
      if (warm[best] === 0 && growth[best] > level) joining.push(best);
    }
    const added = joining.sort((a, b) => growth[b] - growth[a]).slice(0, WORKING_SET.added);
    sites
      .toSorted((a, b) => warm[b] - warm[a])
      .forEach((site, rank) => {
        const isIdle = warm[site] < SHARES.least * mean && growth[site] < level;
        if (rank > size && (isIdle || rank >= WORKING_SET.most - added.length)) warm[site] = 0;
      });
    for (const site of added) warm[site] = SHARES.first * mean;
    return true;
  }
}

/** At most so many, from all over. Equal steps could fall in line with the rows of a grid, which these never do. */
export function spreadOver(sites: Int32Array, count: number): number[] {
  if (sites.length <= count) return [...sites];
  const golden = (Math.sqrt(5) - 1) / 2;
  return [
    ...new Set(
      Array.from({ length: count }, (_, k) => sites[Math.floor(((k + ((k * golden) % 1)) * sites.length) / count)]),
    ),
  ];
}

/** Multiplies the shares, and scales them to their sum again, with none above 1. */
function grow(x: Float64Array, growth: Float64Array, size: number): void {
  for (let k = 0; k < x.length; k++) x[k] = Math.max(1e-12, x[k] * growth[k]);
  const sorted = x.toSorted();
  let [rest, full] = [sorted.reduce((sum, share) => sum + share), 0];
  for (let k = x.length - 1; k > 0 && full < size - 1 && sorted[k] * (size - full) > rest; k--) {
    rest = sorted.subarray(0, k).reduce((sum, share) => sum + share);
    full++;
  }
  for (let k = 0; k < x.length; k++) x[k] = Math.min(1, (x[k] * (size - full)) / rest);
}
