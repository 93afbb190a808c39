import { paddedSize } from '../../../../../linalg/matrix';
import { selectAt } from '../../../../../linalg/vectors';
import { CoordinateAscent } from '../../../../../optimize/coordinateAscent';
import { FallEstimate } from '../../../../../optimize/fallEstimate';
import { type SideRow, tilt } from '../../../../../optimize/sideRows';
import type { Bound, ChildBounds, Plane, PlaneSummary, Round } from '../../../../../search/contracts';
import { type Fix, IN, OUT } from '../../../../../search/node';
import type { Subproblem } from '../../../determinant/subproblem';
import type { VolumeForm } from '../../smallSubtree';
import { Gamma } from './gamma';
import type { Side } from './sides';
import { LeadingSubspace } from './subspace';
import { Support, supportLimit } from './support';
import { FactorizationVolume } from './volume';

/** Rounds at most, the gap between plane and relaxation that ends them, and how exact the two inner iterations are. */
const EFFORTS = {
  warm: { rounds: 6, gap: 3e-3, steps: 0, turns: 2, cosine: 3e-3, sweeps: 6 },
  cold: { rounds: 20, gap: 2e-3, steps: 1, turns: 3, cosine: 3e-3, sweeps: 20 },
  converged: { rounds: 60, gap: 2e-5, steps: 1, turns: 3, cosine: 1e-5, sweeps: 50 },
};
/** A node branches once the plane is within this multiple of the way from the relaxation down to the cutoff. */
const HOPELESS = 2;
/**
 * Among more sites, a branching gains less than a rough plane loses, and the search's bound would stand still. There
 * the subspace goes on until Γ changes little, and a node until its plane has lost at most this share of the gain.
 */
const MANY_SITES = { sites: 300, passes: 6, change: 2e-3, loss: 0.8 };
/** A site counts with a log-variance of at most this above the s-th. It is taken anyway, and more would cost the others their digits. */
const MAX_LEAD = 12;
/** A step also takes in the sites that pull nearly as hard as those with a share. */
const NEAR = 0.01;
/** Another bound's smaller shares are dropped, since each site with a share costs work. */
const LEAST_FIRST_SHARE = 0.01;
/** The curvature falls as a share rises, so taking a site costs about this times √x of what the quadratic model says. */
const TAKEN_SHARE = 0.4;

/**
 * The factorization bound: with Γ from `gamma.ts`, a design is worth at most offset + Γ(x) + Σ x∘shift. The plane is
 * its tangent at x, and Newton steps among the sites that have a share move x to the maximum. The warm start holds the share
 * x of each site, and then the multipliers.
 */
export class FactorizationBound<Own extends Side = Side> implements Bound {
  readonly hardSide: Fix;
  protected readonly support: Support;
  protected readonly gamma: Gamma;
  /** For each row, the logarithm of what Γ's scale W leaves of its variance. */
  protected readonly shift: Float64Array;
  /** The slope of the tangent at each row, side constraints included, and its level among the fractional shares. */
  protected readonly pull: Float64Array;
  protected level = NaN;
  /** The relaxation at x: what the node's bound will be, if x is right. */
  private forecast = NaN;
  private readonly subspace: LeadingSubspace;
  private readonly ascent: CoordinateAscent;
  private readonly sorted: Float64Array;
  private readonly falls: FallEstimate;
  /** The site of each row at the last plane. The search may have fixed some since. */
  private readonly evaluatedSites: Int32Array;
  private readonly volume: FactorizationVolume;
  /** Of the last plane, all but Γ: the constant, and the slope for taking each row. */
  private offset = NaN;
  private readonly linear: Float64Array;
  private lastSize = 0;
  private version = -1;
  /** The node's version at the last plane, or −1 if that failed. */
  private planeVersion = -1;
  private lastWarm: Float32Array | null = null;

  constructor(
    protected readonly node: Subproblem,
    private readonly sideRows: SideRow[],
    protected readonly side: Own,
    /** The noise that Γ adds back. */
    private readonly t: number = 0,
  ) {
    const { arena, siteCount: n, size } = node.objective;
    const mostTaken = side.sign > 0 ? size : n - size;
    this.hardSide = side.sign > 0 ? OUT : IN;
    [this.shift, this.pull, this.sorted, this.linear] = [0, 1, 2, 3].map(() => new Float64Array(n));
    this.support = new Support(node, side, supportLimit(n, mostTaken));
    this.subspace = new LeadingSubspace(node, mostTaken, this.support.limit);
    this.gamma = new Gamma(node, this.subspace, this.support.limit);
    this.volume = new FactorizationVolume(node, side, this.gamma, this.subspace);
    this.falls = new FallEstimate(arena, this.support.limit);
    this.evaluatedSites = new Int32Array(n);
    this.ascent = new CoordinateAscent(arena, node, sideRows, side.sign);
  }

  coldStart(_hopeless?: number, x?: Float64Array): Float32Array {
    return this.withShares(new Float32Array(this.node.objective.siteCount + this.sideRows.length), x);
  }

  evaluate(warm: Float32Array, round: Round, plane: Plane): boolean {
    const { effort, index } = round;
    const { side, gamma, subspace, support } = this;
    const isFresh = index === 0 || warm !== this.lastWarm;
    this.lastWarm = warm;
    this.planeVersion = -1;
    if (isFresh) {
      support.hasRows = false;
      this.ascent.forget();
    }
    if (!this.follow() || this.split?.(warm, round, isFresh) === false) return false;
    if (!this.split && !support.hasRows) this.splitEvenly();
    support.read(warm);
    support.weigh(gamma.diagonal, gamma.scale);

    const accuracy = EFFORTS[effort];
    const vectors = Math.min(support.rows.rows, paddedSize(side.size));
    // A site that is fixed in changes the whole matrix.
    const restarts =
      isFresh || side.size !== this.lastSize || subspace.loadings.rows < Math.min(vectors, side.size - 1);
    this.lastSize = side.size;
    const passes = this.node.count > MANY_SITES.sites ? MANY_SITES.passes : 1;
    for (let pass = 0, last = restarts ? Infinity : gamma.value; pass < passes; pass++) {
      const isAfresh = restarts && pass === 0;
      if (!(isAfresh ? subspace.restart(support, vectors, accuracy) : subspace.advance(support, accuracy)))
        return false;
      gamma.evaluate(support.x, side.size, this.t);
      if (Math.abs(last - gamma.value) < MANY_SITES.change) break;
      last = gamma.value;
    }
    this.writePlane(plane, this.multipliersIn(warm));
    this.planeVersion = this.node.version;
    return true;
  }

  improve(warm: Float32Array, round: Round, { bound }: PlaneSummary): boolean {
    const { effort, index, cutoff, inherited } = round;
    const { rounds, gap } = EFFORTS[effort];
    const excess = bound - this.forecast;
    const lags =
      this.node.count > MANY_SITES.sites && excess > Math.max(gap, MANY_SITES.loss * (inherited - this.forecast));
    if (lags && index < EFFORTS.cold.rounds) return this.moveShares(warm, round);
    const isDone = Math.abs(excess) < gap || (effort === 'warm' && excess < HOPELESS * (this.forecast - cutoff));
    return index < rounds && (index === 0 || !isDone) && this.moveShares(warm, round);
  }

  volumeForm(gap: number): VolumeForm | null {
    return this.planeVersion === this.node.version ? this.volume.update(this.offset, this.linear, gap) : null;
  }

  estimateFalls({ ifIn, ifOut }: ChildBounds): boolean {
    const { sorted: stiffness, support, evaluatedSites: sites } = this;
    const { x, picked, block } = support;
    if (this.planeVersion < 0 || !this.falls.stiffnesses(stiffness, x, this.gamma.curvature(support), picked))
      return false;
    const [ifTaken, ifLeft] = this.side.sign > 0 ? [ifIn, ifOut] : [ifOut, ifIn];
    ifTaken.fill(0);
    ifLeft.fill(0);
    for (let i = 0; i < block.rows; i++) {
      const row = picked[i];
      if (x[row] === 0) continue;
      // A site of low stiffness has stand-ins, and its children's bounds fall even less than the model says.
      const scale = (stiffness[row] * Math.sqrt(stiffness[row])) / 2;
      ifTaken[sites[row]] = TAKEN_SHARE * Math.sqrt(x[row]) * scale * (1 - x[row]) ** 2;
      ifLeft[sites[row]] = scale * x[row] ** 2;
    }
    return true;
  }

  protected moveShares(warm: Float32Array, { effort }: Round): boolean {
    const { support, pull, gamma } = this;
    const { x, picked } = support;
    support.widen(pull, this.level - NEAR);
    support.weigh(gamma.diagonal, gamma.scale);
    const model = { gradient: pull, level: this.level, curvature: gamma.curvature(support), picked };
    if (!this.ascent.climb(x, this.multipliersIn(warm), model, EFFORTS[effort].sweeps)) return false;
    support.write(warm);
    return true;
  }

  /** Without shares, all sites start alike. */
  protected withShares(warm: Float32Array, x?: Float64Array): Float32Array {
    const { sites, count } = this.node;
    for (let row = 0; row < count; row++) {
      const share = !x ? 0 : this.side.sign > 0 ? x[sites[row]] : 1 - x[sites[row]];
      warm[sites[row]] = share > LEAST_FIRST_SHARE ? Math.min(share, 1 - LEAST_FIRST_SHARE) : 0;
    }
    return warm;
  }

  /** Brings the side up to date with the node. */
  protected follow(): boolean {
    if (this.version === this.node.version) return true;
    this.support.hasRows = false;
    this.version = this.side.update() ? this.node.version : -1;
    return this.version >= 0;
  }

  /** In place of `splitEvenly`: sets `shift` and the inputs of Γ. False if the arithmetic fails. */
  protected split?(warm: Float32Array, round: Round, isFresh: boolean): boolean;

  /** All sites keep their proportions. The second nugget covers the rounding of all that follows. */
  protected splitEvenly(): void {
    const { side, gamma, shift, sorted } = this;
    const { count, objective } = this.node;
    for (let row = 0; row < count; row++)
      shift[row] = sorted[row] = side.logVariance[row] + Math.log(side.diagonal[row]);
    const typical = selectAt(sorted, count, count - side.size);
    for (let row = 0; row < count; row++) {
      shift[row] = Math.max(typical, shift[row] - MAX_LEAD);
      gamma.scale[row] = Math.exp(side.logVariance[row] - shift[row]);
      gamma.diagonal[row] = side.diagonal[row] + objective.nugget;
    }
  }

  private multipliersIn(warm: Float32Array): Float32Array {
    const { siteCount } = this.node.objective;
    return warm.subarray(siteCount, siteCount + this.sideRows.length);
  }

  private writePlane(plane: Plane, multipliers: Float32Array): void {
    const { gamma, side, shift, pull, linear } = this;
    const { sites, count, fixedIn, fixedInCount } = this.node;
    const { x } = this.support;
    const { slope } = plane;
    plane.constant = side.offset;
    tilt(plane, this.sideRows, multipliers);
    let offset = plane.constant;
    for (let i = 0; i < fixedInCount; i++) offset += slope[fixedIn[i]];
    let forecast = offset + gamma.value;
    plane.constant += gamma.intercept;
    let level = 0;
    let freedom = 0;
    for (let row = 0; row < count; row++) {
      const site = (this.evaluatedSites[row] = sites[row]);
      const own = gamma.slope(row) + shift[row];
      plane.x[site] = side.sign > 0 ? x[row] : 1 - x[row];
      forecast += x[row] * shift[row] + plane.x[site] * slope[site];
      linear[row] = shift[row] + side.sign * slope[site];
      pull[row] = gamma.gradient[row] + linear[row];
      if (side.sign < 0) offset += slope[site];
      slope[site] += side.sign * own;
      if (side.sign < 0) plane.constant += own;
      // The shares at 1 count a little, in case there are no others.
      const weight = x[row] * (1.01 - x[row]);
      level += weight * pull[row];
      freedom += weight;
    }
    this.level = level / freedom;
    this.forecast = forecast;
    this.offset = offset;
  }
}
