import { type Random, randomInteger } from '../../../../common/random';
import { columnSquares, invertFactor, multiply, solveFactor } from '../../../../linalg/kernels';
import type { Block, Matrix } from '../../../../linalg/matrix';
import { rankTolerance } from '../../../../linalg/rank';
import type { FeasibleSet } from '../../../../search/feasibleSet';
import { type Design, type Fixes, FREE } from '../../../../search/node';
import type { Objective } from '../objective';

/** A swap must multiply the determinant by more than this, so that ties do not cycle. */
const LEAST_RATIO = 1 + 1e-9;
/** In a tabu search, a site is held for at most this many moves, as a share of the sites that can move. */
const HELD_SHARE = 0.25;
/** In its second half, one that has left stays away this many times longer, or its neighbours would just take turns. */
const LONGER_AWAY = 6;

/**
 * Makes the best swap until none helps. With K = R[S]⁻¹, B = K R[S,:] and u the variance left at j, swapping i for j
 * multiplies the determinant by (B_ij² + K_ii u_j) v_j / v_i. With targets, that is divided by the same for C_T.
 */
export class Interchange {
  private readonly allSites: Int32Array;
  private readonly canEnter: Uint8Array;
  private readonly whitened: Matrix;
  private readonly inverseFactor: Matrix;
  private readonly regression: Matrix;
  private readonly explained: Block;
  private readonly precision: Block;
  private readonly given: Interchange | null;
  private allowsSwap: ((leaving: number, entering: number) => boolean) | null = null;

  constructor(
    private readonly objective: Objective,
    private readonly fixes: Fixes,
    private readonly feasible?: FeasibleSet,
  ) {
    const { arena, siteCount, size } = objective;
    this.allSites = Int32Array.from(fixes.keys());
    this.canEnter = new Uint8Array(siteCount);
    this.whitened = arena.matrix(size, siteCount);
    this.inverseFactor = arena.matrix(size);
    this.regression = arena.matrix(size, siteCount);
    this.explained = arena.vector(siteCount);
    this.precision = arena.vector(size);
    this.given = objective.given && new Interchange(objective.given, fixes);
  }

  /** The start must keep the constraints. */
  improve(start: number[]): Design | null {
    let best: Design | null = null;
    for (let trial: number[] | null = start; trial;) {
      const design = this.objective.design(trial);
      if (!design || (best && !(design.value > best.value))) break;
      best = design;
      this.lookAt(design.sites);
      const swap = this.bestSwap(design.sites, LEAST_RATIO);
      trial = swap && design.sites.with(swap.place, swap.site);
    }
    return best;
  }

  /** Tabu search: makes the best swap even if it loses, and for some moves leaves alone the two sites that it has moved. */
  wander(start: Design, moves: number, random: Random): Design {
    const { objective, canEnter } = this;
    const heldUntil = new Int32Array(objective.siteCount);
    const mostHeld = Math.ceil(Math.min(objective.size, objective.siteCount - objective.size) * HELD_SHARE);
    let best = start;
    for (let move = 0, { sites } = start; move < moves; move++) {
      this.lookAt(sites);
      for (let site = 0; site < canEnter.length; site++) if (heldUntil[site] > move) canEnter[site] = 0;
      const swap = this.bestSwap(sites, 0, (site) => heldUntil[site] <= move);
      const design = swap && objective.design(sites.with(swap.place, swap.site));
      if (!design) break;
      heldUntil[swap.site] = move + 1 + randomInteger(random, 1, mostHeld);
      heldUntil[sites[swap.place]] =
        move + 1 + randomInteger(random, 1, mostHeld * (2 * move < moves ? 1 : LONGER_AWAY));
      sites = design.sites;
      if (design.value > best.value + Math.log(LEAST_RATIO)) best = design;
    }
    return best;
  }

  /** Works out B, K and u for a regular design. */
  lookAt(sites: number[]): void {
    const factor = this.objective.factorOf(sites, sites.length);
    if (!factor) throw new Error('The design is singular.');
    this.given?.lookAt(sites);
    this.allowsSwap = this.feasible && !this.feasible.isUnconstrained ? this.feasible.swapsOf(sites) : null;
    const { fixes, canEnter, whitened, inverseFactor, regression } = this;
    const { correlation, variance, siteCount } = this.objective;
    solveFactor(whitened.gather(correlation, sites, sites.length, this.allSites, siteCount), factor);
    invertFactor(inverseFactor, factor);
    multiply(regression, inverseFactor, whitened);
    columnSquares(this.explained, whitened);
    columnSquares(this.precision, inverseFactor);
    for (let j = 0; j < siteCount; j++) canEnter[j] = Number(fixes[j] === FREE && variance[j] > 0);
    for (const site of sites) canEnter[site] = 0;
  }

  /** After `lookAt`: the share of site j's variance that the design leaves. */
  varianceLeft(j: number): number {
    return 1 - this.explained.data[j];
  }

  /** After `lookAt`: the share of site j's variance that is left once the design's i-th site is gone. */
  varianceLeftWithout(i: number, j: number): number {
    return 1 - this.explained.data[j] + this.regression.get(i, j) ** 2 / this.precision.data[i];
  }

  /** After `lookAt`: the best site to put in place of the design's i-th, if it multiplies the determinant by more than `least`. */
  bestStandIn(sites: number[], i: number, least: number): { site: number; ratio: number } | null {
    const { canEnter, given, allowsSwap } = this;
    const regression = this.regression.data;
    const row = i * this.regression.stride;
    const { variance, siteCount } = this.objective;
    const explained = this.explained.data;
    const tolerance = rankTolerance(siteCount);
    const precision = this.precision.data[i];
    const inverseVariance = 1 / variance[sites[i]];
    let bestRatio = least;
    let entering = -1;
    for (let j = 0; j < siteCount; j++) {
      const unscaled = regression[row + j] ** 2 + precision * (1 - explained[j]);
      const ratio = (unscaled * variance[j] * inverseVariance) / (given ? given.swapRatio(sites, i, j) : 1);
      // Rounding left at a determined site could pass for a gain if its units are large enough.
      if (ratio > bestRatio && canEnter[j] && unscaled > tolerance * precision && (allowsSwap?.(sites[i], j) ?? true)) {
        bestRatio = ratio;
        entering = j;
      }
    }
    return entering < 0 ? null : { site: entering, ratio: bestRatio };
  }

  /** After `lookAt`: the fall in value when the design's i-th site is gone. */
  lossOf(sites: number[], i: number): number {
    return (
      this.objective.logVariance[sites[i]] - Math.log(this.precision.data[i]) - (this.given?.lossOf(sites, i) ?? 0)
    );
  }

  private swapRatio(sites: number[], i: number, j: number): number {
    const { variance } = this.objective;
    return (this.varianceLeftWithout(i, j) * this.precision.data[i] * variance[j]) / variance[sites[i]];
  }

  /** After `lookAt`. */
  private bestSwap(
    sites: number[],
    least: number,
    canLeave: (site: number) => boolean = () => true,
  ): { place: number; site: number } | null {
    let swap = null;
    for (let place = 0; place < sites.length; place++) {
      const better =
        this.fixes[sites[place]] === FREE && canLeave(sites[place]) && this.bestStandIn(sites, place, least);
      if (better) {
        least = better.ratio;
        swap = { place, site: better.site };
      }
    }
    return swap;
  }
}
