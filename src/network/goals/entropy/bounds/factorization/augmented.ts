import { clamp, type SideRow } from '../../../../../optimize/sideRows';
import type { Round } from '../../../../../search/contracts';
import { newRound } from '../../../../../search/plane';
import { StandaloneNode } from '../../../../../search/standaloneNode';
import type { Subproblem } from '../../../determinant/subproblem';
import { FactorizationBound } from './factorization';
import { Noise, type NoiseModel } from './noise';
import { ChosenSide } from './sides';

/** The weight of the barrier on R − D starts at `first`, and shrinks by `factor` each step. */
const BARRIER = { first: 0.005, factor: 0.88, steps: 20 };
const ROUNDS_PER_STEP = 2;
/** Steps in a row that may fail to lower the bound. */
const PATIENCE = 10;
/** Rounds in which each of the two starts may show what it is worth. */
const TRIAL_ROUNDS = 5;
/** With more free sites than this, moving the noise costs more than it can gain. */
export const MAX_TUNED_SITES = 600;
const NEGLIGIBLE_SHARE = 1e-4;
/** The shares answer each move of the noise. These hold the moves back, or the two would chase each other. */
const STIFFNESS = { perShare: 0.5, least: 0.05 };
/** A site that is about to get a share already resists, as it would under a barrier on x of this relative weight. */
const OUTSIDER = { weight: 0.3, slack: 0.05 };

/** In place of a share in the warm start: the site was fixed in, or out, when D was last checked. */
const WAS_IN = 2;
const WAS_OUT = -1;

/**
 * The augmented factorization bound, after scaling by a diagonal D ≼ C: it factors C − D, and adds the noise
 * D back exactly. A cold start optimises D, and the nodes below inherit it. The warm start ends with ln D of each site.
 */
export class AugmentedBound extends FactorizationBound<ChosenSide> {
  private readonly noise: Noise;
  private readonly model: NoiseModel;
  private readonly firstLog: number;

  constructor(node: Subproblem, rows: SideRow[]) {
    super(node, rows, new ChosenSide(node), 1);
    const n = node.objective.siteCount;
    this.noise = new Noise(node, this.side);
    this.model = { slope: new Float64Array(n), stiffness: new Float64Array(n) };
    this.firstLog = n + rows.length;
  }

  /** The bound is not convex in D. It has a valley near an even D, and another near the widest D that fits. */
  override coldStart(hopeless: number = Infinity, x?: Float64Array): Float32Array {
    const { noise, node, side, gamma } = this;
    const unchecked = (): Float32Array =>
      new Float32Array(this.firstLog + node.objective.siteCount).fill(WAS_OUT, 0, node.objective.siteCount);
    const start = (): Float32Array => this.withShares(this.store(unchecked()), x);
    if (!this.follow()) return unchecked();
    this.splitEvenly();
    if (!noise.fill((row) => -Math.log(gamma.scale[row]), 0.02)) return unchecked();
    const even = start();
    if (node.count > MAX_TUNED_SITES || !noise.fill((row) => Math.log(side.diagonal[row]), 0.5)) return even;
    noise.widen();
    const wide = start();
    const alone = new StandaloneNode(node, node.objective.size);
    const [evenBound, wideBound] = [even, wide].map((warm) => alone.tighten(this, warm, 'cold', TRIAL_ROUNDS));
    const better = wideBound < evenBound ? wide : even;
    return Math.min(evenBound, wideBound) > hopeless ? better : this.tune(better, alone);
  }

  protected override split(warm: Float32Array, { effort }: Round, isFresh: boolean): boolean {
    const { noise, node, side, gamma } = this;
    for (let row = 0; row < node.count; row++) noise.logs[row] = warm[this.firstLog + node.sites[row]];
    if (isFresh && !(effort === 'warm' && this.isChecked(warm))) {
      if (!noise.verify()) return false;
      this.store(warm);
    }
    for (let row = 0; row < node.count; row++) {
      const amount = Math.exp(noise.logs[row]);
      this.shift[row] = side.logVariance[row] + noise.logs[row];
      gamma.scale[row] = 1 / amount;
      gamma.diagonal[row] = side.diagonal[row] + node.objective.nugget - amount;
    }
    return true;
  }

  /** Moves the noise once for every few steps of the shares, and returns the best warm start on the way. */
  private tune(warm: Float32Array, alone: StandaloneNode): Float32Array {
    const round = newRound('cold');
    let best = warm;
    let least = Infinity;
    let bestStep = 0;
    for (; round.index <= ROUNDS_PER_STEP * BARRIER.steps; round.index++) {
      const bound = alone.evaluate(this, warm, round);
      const step = round.index / ROUNDS_PER_STEP;
      if (bound < least) {
        best = warm.slice();
        least = bound;
        bestStep = step;
      }
      if (bound === Infinity || step > bestStep + PATIENCE || this.gamma.noiseShare < NEGLIGIBLE_SHARE) break;
      if (Number.isInteger(step)) this.moveNoise(warm, BARRIER.first * BARRIER.factor ** step);
      if (!this.moveShares(warm, round)) break;
    }
    return best;
  }

  private moveNoise(warm: Float32Array, barrier: number): void {
    const { pull, model, gamma } = this;
    const { x } = this.support;
    gamma.noiseSlopes(x, model.slope);
    for (let row = 0; row < this.node.count; row++) {
      const share = x[row] + (OUTSIDER.weight * barrier) / (Math.max(0, this.level - pull[row]) + OUTSIDER.slack);
      const bend = (1 - x[row]) * (gamma.gradient[row] + gamma.noiseShare);
      model.slope[row] *= share;
      model.stiffness[row] = share * (bend + STIFFNESS.perShare) + STIFFNESS.least;
    }
    if (this.noise.step(model, barrier)) this.store(warm);
  }

  /** D still fits once more sites are fixed. It need not fit a site that was not there when it was checked. */
  private isChecked(warm: Float32Array): boolean {
    const { sites, count, fixedIn, fixedInCount } = this.node;
    for (let row = 0; row < count; row++) if (warm[sites[row]] === WAS_IN || warm[sites[row]] === WAS_OUT) return false;
    for (let i = 0; i < fixedInCount; i++) if (warm[fixedIn[i]] === WAS_OUT) return false;
    return true;
  }

  /** Only for a D that has been found to fit this node. */
  private store(warm: Float32Array): Float32Array {
    const { sites, count, fixedIn, fixedInCount, objective } = this.node;
    for (let site = 0, row = 0; site < objective.siteCount; site++) {
      if (row < count && sites[row] === site) {
        warm[this.firstLog + site] = this.noise.logs[row++];
        warm[site] = clamp(warm[site], 0, 1);
      } else warm[site] = WAS_OUT;
    }
    for (let i = 0; i < fixedInCount; i++) warm[fixedIn[i]] = WAS_IN;
    return warm;
  }
}
