import { cholesky, gram, invertFactor } from '../../../linalg/kernels';
import type { Matrix } from '../../../linalg/matrix';
import { ConstrainedMaximiser } from '../../../optimize/constrainedMaximiser';
import { Cover } from '../../../optimize/cover';
import { type SideRow, tilt } from '../../../optimize/sideRows';
import { scaleToSum } from '../../../optimize/weights';
import type { Bound, ChildBounds, Plane, Round } from '../../../search/contracts';
import { OUT } from '../../../search/node';
import { availabilityOf, EigenvalueBound } from './eigenvalueBound';
import type { ErrorNode } from './node';
import { ShiftedRelaxation } from './shiftedRelaxation';
import { MAX_VECTOR_SITES, Spectrum } from './spectrum';

/** How exactly to maximise, as a share of the s-th eigenvalue; how often to update the multipliers; further rounds; and those that leave D as it starts. */
const EFFORTS = {
  warm: { gap: 3e-3, updates: 2, rounds: 0, plainRounds: 0 },
  cold: { gap: 1e-3, updates: 10, rounds: 5, plainRounds: 1 },
  converged: { gap: 1e-5, updates: 40, rounds: 20, plainRounds: 6 },
};
/** Every site keeps this share of the mean weight, since x may move. */
const LEAST_WEIGHT = 0.03;
/** Below the root, the cover is lowered at one node in so many. Its descendants inherit the gain. */
const LOWERING_INTERVAL = 3;
/** About what leaving out a whole site takes off the bound, as a share of the s-th eigenvalue. */
const FALL_IF_OUT = 0.05;
/** D is shrunk by this share before it is checked, since the inverse that it comes from and the warm start are inexact. */
const SHRINKINGS = [4e-6, 1e-2, 0.5];

/** The warm start holds the shift, then x, −ln d and the cover's weight of each site, and then the multipliers. */
const [SHIFT, HEAD] = [0, 1];

/**
 * The plane of `ShiftedRelaxation` near its maximum. D ≼ C means that D⁻¹ covers C⁻¹, and each round lowers that cover
 * where it matters. The eigenvalue bound stands in where this one fails or costs too much.
 */
export class ShiftedBound implements Bound {
  /** A site that is left out has neighbours that do nearly as well. */
  readonly hardSide = OUT;
  private readonly spectrum: Spectrum;
  private readonly fallback: EigenvalueBound;
  private readonly relaxation: ShiftedRelaxation;
  private readonly maximiser: ConstrainedMaximiser;
  private readonly cover: Cover;
  private readonly inverse: Matrix;
  private readonly scratch: Matrix;
  private readonly availability: Float64Array;
  private isShifted = false;
  private warmNodes = 0;
  /** Those of the last plane, by site. */
  private shares: Float64Array = new Float64Array(0);

  constructor(
    private readonly node: ErrorNode,
    private readonly rows: SideRow[],
  ) {
    const [{ arena }, n] = [node, Math.min(node.sites.length, MAX_VECTOR_SITES)];
    this.spectrum = new Spectrum(node, true);
    this.fallback = new EigenvalueBound(node, this.spectrum);
    this.relaxation = new ShiftedRelaxation(node, this.spectrum);
    this.maximiser = new ConstrainedMaximiser(this.relaxation, node, rows, arena);
    this.cover = new Cover(arena, n);
    [this.inverse, this.scratch] = [arena.matrix(n), arena.matrix(n)];
    this.availability = availabilityOf(node);
  }

  coldStart(): Float32Array {
    const { sites, count, size } = this.node;
    const warm = new Float32Array(HEAD + 3 * sites.length + this.rows.length);
    warm[SHIFT] = NaN;
    for (let i = 0; i < count; i++) warm.set([size / count, NaN, 1], HEAD + 3 * sites[i]);
    return warm;
  }

  evaluate(warm: Float32Array, round: Round, plane: Plane): boolean {
    const { node, spectrum } = this;
    if (!spectrum.follow()) return false;
    const plain = spectrum.values.subarray(0, node.size).reduce((sum, value) => sum + value, node.base);
    this.isShifted = spectrum.hasVectors && plain > round.cutoff && this.evaluateShifted(warm, round, plane);
    this.shares = plane.x;
    if (this.isShifted) return true;
    plane.slope.fill(0);
    return this.fallback.evaluate(warm, round, plane);
  }

  /** In effect, the site with the largest share is branched on. That makes smaller trees here than pseudo-costs do. */
  estimateFalls({ ifIn, ifOut }: ChildBounds): boolean {
    const { unit } = this.relaxation;
    if (!this.isShifted) return false;
    ifIn.fill(unit);
    this.shares.forEach((share, site) => (ifOut[site] = FALL_IF_OUT * unit * share));
    return true;
  }

  improve(warm: Float32Array, { effort, index }: Round): boolean {
    const { sites, count } = this.node;
    if (!this.isShifted) return false;
    const effects = Array.from({ length: count }, (_, row) => Math.max(0, this.relaxation.sensitivity(row)));
    const mean = effects.reduce((sum, effect) => sum + effect) / count || 1;
    effects.forEach((effect, row) => {
      const at = HEAD + 3 * sites[row] + 2;
      // Ever smaller steps, since a cover that is lowered at one site rises at its neighbours.
      warm[at] += (LEAST_WEIGHT + effect / mean - warm[at]) / (2 + index);
    });
    return index < EFFORTS[effort].rounds;
  }

  private evaluateShifted(warm: Float32Array, round: Round, plane: Plane): boolean {
    const { relaxation } = this;
    const { sites, count, size, base } = this.node;
    const unit = (relaxation.unit = this.spectrum.values[size - 1]);
    if (!this.chooseDiagonal(warm, round)) return false;
    const x = Float64Array.from({ length: count }, (_, i) => Math.max(1e-6, warm[HEAD + 3 * sites[i]]));
    for (let i = 0; i < count; i++) relaxation.availability[i] = this.availability[sites[i]];
    scaleToSum(x, count, size);

    // The best shift for x overshoots once x answers it, so it is averaged with the last. At 1 the plane is never worse than the eigenvalue bound.
    const best = Math.min(1, relaxation.bestShift(x) / unit);
    const weight = 1 / (round.effort === 'warm' ? 2 : 1 + round.index / 2);
    warm[SHIFT] = Number.isNaN(warm[SHIFT]) ? 1 : warm[SHIFT] + weight * (best - warm[SHIFT]);
    if (!(warm[SHIFT] >= 0)) return false;
    relaxation.setShift(warm[SHIFT] * unit);

    const multipliers = warm.subarray(HEAD + 3 * sites.length);
    const { gap, updates } = EFFORTS[round.effort];
    if (!this.maximiser.maximise(x, multipliers, { gap, cutoff: (round.cutoff - base) / unit }, updates)) return false;
    const slopes = new Float64Array(count);
    plane.constant = relaxation.plane(slopes);
    for (let i = 0; i < count; i++) {
      plane.slope[sites[i]] = slopes[i];
      plane.x[sites[i]] = warm[HEAD + 3 * sites[i]] = x[i];
    }
    tilt(plane, this.rows, multipliers);
    plane.constant = base + unit * plane.constant;
    for (let site = 0; site < sites.length; site++) plane.slope[site] *= unit;
    return Number.isFinite(slopes.reduce((sum, slope) => sum + slope, plane.constant));
  }

  private chooseDiagonal(warm: Float32Array, round: Round): boolean {
    // The inherited D still fits, since fixing a site leaves the others' C − D semidefinite.
    const inherits = round.effort === 'warm' && this.warmNodes++ % LOWERING_INTERVAL > 0;
    return (
      (inherits && this.takeDiagonal(warm, 1)) ||
      (this.lowerCover(warm, round) && this.takeDiagonal(warm, SHRINKINGS.length))
    );
  }

  private lowerCover(warm: Float32Array, { effort, index }: Round): boolean {
    const { cover, inverse, scratch, node } = this;
    const { sites, count } = node;
    invertFactor(scratch, this.spectrum.factor);
    gram(inverse, scratch, 'lower');
    const covering = Float64Array.from(
      { length: count },
      (_, i) => Math.exp(warm[HEAD + 3 * sites[i] + 1]) || inverse.get(i, i),
    );
    if (!cover.fit(covering, inverse)) return false;
    if (index >= EFFORTS[effort].plainRounds) {
      const weights = covering.map((each, i) => warm[HEAD + 3 * sites[i] + 2] / each);
      cover.lower(covering, inverse, weights, effort === 'warm' ? 'warm' : 'cold');
      if (!cover.fit(covering, inverse)) return false;
    }
    covering.forEach((each, i) => (warm[HEAD + 3 * sites[i] + 1] = Math.log(each)));
    return true;
  }

  /** From the warm start, if it fits after one of the first few shrinkings. */
  private takeDiagonal(warm: Float32Array, tries: number): boolean {
    const [{ scratch, node }, { d }] = [this, this.relaxation];
    return SHRINKINGS.slice(0, tries).some((shrinking) => {
      scratch.copy(node.c);
      for (let i = 0; i < node.count; i++)
        scratch.addToDiagonal(i, -(d[i] = (1 - shrinking) * Math.exp(-warm[HEAD + 3 * node.sites[i] + 1])));
      return cholesky(scratch);
    });
  }
}
