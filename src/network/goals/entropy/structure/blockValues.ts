import { Coordinator } from '../../../../search/coordinator';
import type { Explorer } from '../../../../search/explorer';
import { type Fixes, FREE, IN, OUT, rootNode } from '../../../../search/node';
import type { Objective } from '../../determinant/objective';

/** Up to this many free sites, all subsets of a block are tried, in some tens of milliseconds. */
const MAX_ENUMERATED = 20;
/** The work of a root, in nodes. A node's work is the square of its block's sites. */
const ROOT_NODES = 100;
const SLICE_NODES = 100;

/** The search for the best `size` of these sites alone. Its own sites are their places in that list. */
export type BlockSearch = (sites: number[], size: number, fixes: Fixes) => Explorer;

/** The best log-determinant of each number of sites from one block. */
export class BlockValues {
  /** By size. They are lowered on demand. */
  readonly bounds: Float64Array;
  readonly designs: (number[] | undefined)[] = [];
  private readonly efforts: Float64Array;

  constructor(
    private readonly objective: Objective,
    private readonly search: BlockSearch,
    private readonly sites: number[],
    private readonly fixes: Fixes,
  ) {
    const [required, free] = [IN, FREE].map((fix) => sites.filter((_, k) => fixes[k] === fix));
    this.bounds = new Float64Array(required.length + free.length + 1).fill(-Infinity);
    this.efforts = new Float64Array(this.bounds.length).fill(free.length <= MAX_ENUMERATED ? Infinity : 0);
    this.tryAll(required, free.length <= MAX_ENUMERATED ? free : []);
    this.efforts[required.length] = Infinity;
    if (free.length <= MAX_ENUMERATED) return;
    // Each site adds at most its own entropy.
    const entropies = free.map((site) => objective.logVariance[site]).sort((a, b) => b - a);
    entropies.forEach(
      (entropy, k) => (this.bounds[required.length + k + 1] = this.bounds[required.length + k] + entropy),
    );
  }

  /** 0 before any search, 1 after its root alone, and Infinity once the bound is exact. */
  effortOn(size: number): number {
    return this.efforts[size];
  }

  /** Returns what is left of the work, which is below 0 if that did not suffice. */
  refine(size: number, work: number): number {
    const { sites, fixes } = this;
    const nodeWork = fixes.filter((fix) => fix !== OUT).length ** 2;
    const mostNodes = this.efforts[size] === 0 ? 1 : Math.ceil(work / nodeWork);
    const explorer = this.search(sites, size, fixes);
    const options = { order: 'hybrid', workers: 1, record: false } as const;
    const coordinator = new Coordinator(rootNode(fixes, this.bounds[size]), null, options);
    for (
      let slice;
      coordinator.nodeCount < mostNodes && (slice = coordinator.assign(Math.min(mostNodes, SLICE_NODES)));
    )
      coordinator.accept(slice, explorer.explore({ ...slice, milliseconds: Infinity }));
    this.bounds[size] = Math.min(this.bounds[size], coordinator.bound());
    this.designs[size] = coordinator.best?.sites.map((place) => sites[place]);
    this.efforts[size] = coordinator.isFinished ? Infinity : 1;
    return work - (ROOT_NODES + coordinator.nodeCount) * nodeWork;
  }

  /** Depth first, with the covariance of the later sites given those taken. */
  private tryAll(required: number[], free: number[]): void {
    const { correlation, logVariance } = this.objective;
    const sites = [...required, ...free];
    const n = sites.length;
    // It covers the rounding, and keeps each pivot above 0.
    const margin = 4 * n * Number.EPSILON;
    const levels = Array.from({ length: free.length + 1 }, () => new Float64Array(n * n));
    sites.forEach((site, i) =>
      sites.forEach((other, j) => (levels[0][i * n + j] = correlation.get(site, other) + (i === j ? margin : 0))),
    );
    const take = (pivot: number, from: Float64Array, to: Float64Array): number => {
      const share = Math.max(margin, from[pivot * n + pivot]);
      for (let i = pivot + 1; i < n; i++) {
        const ratio = from[pivot * n + i] / share;
        for (let j = i; j < n; j++) to[i * n + j] = from[i * n + j] - ratio * from[pivot * n + j];
      }
      return Math.log(share) + logVariance[sites[pivot]];
    };
    const taken = required.slice();
    const extend = (first: number, value: number): void => {
      if (value > this.bounds[taken.length])
        [this.bounds[taken.length], this.designs[taken.length]] = [value, taken.slice()];
      const depth = taken.length - required.length;
      for (let pivot = first; pivot < n; pivot++) {
        taken.push(sites[pivot]);
        extend(pivot + 1, value + take(pivot, levels[depth], levels[depth + 1]));
        taken.pop();
      }
    };
    extend(
      required.length,
      required.reduce((value, _, pivot) => value + take(pivot, levels[0], levels[0]), 0),
    );
  }
}
