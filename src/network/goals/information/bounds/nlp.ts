import { ConstrainedMaximiser } from '../../../../optimize/constrainedMaximiser';
import { Cover } from '../../../../optimize/cover';
import { type SideRow, tilt } from '../../../../optimize/sideRows';
import type { Bound, Plane, PlaneSummary, Round } from '../../../../search/contracts';
import type { InformationNode } from '../node';
import { NlpObjective } from './nlpObjective';

/** The paper's three choices of D, and Identity on sites that are rescaled by their cover. */
export type NlpChoice = 'identity' | 'diagonal' | 'trace' | 'scaled';

/** How exactly to maximise, how often to update the multipliers, and how often to weigh the cover anew. */
const EFFORTS = {
  warm: { gap: 3e-4, updates: 2, rescalings: 0 },
  cold: { gap: 1e-5, updates: 15, rescalings: 3 },
  converged: { gap: 1e-7, updates: 60, rescalings: 8 },
};
/** The root tries each γ, from 1/d_max at 0 to 1/d_min at 1, and its children keep the best. */
const GAMMA_PLACES = [0, 0.25, 0.5, 0.75, 1];
/** Every site keeps this share of the mean weight, since x may move. */
const LEAST_WEIGHT = 0.03;

/** The warm start holds these, then x, ln d and the cover's weight of each site, and then the multipliers. */
const [PLACE, BEST_PLACE, BEST_BOUND, HEAD] = [0, 1, 2, 3];

/** The tangent plane of the relaxation in `nlpObjective.ts`, near its maximum. docs/remote.md describes the variants. */
export class NlpBound implements Bound {
  private readonly relaxation: NlpObjective;
  private readonly maximiser: ConstrainedMaximiser;
  private readonly cover: Cover;
  private readonly x: Float64Array;
  private readonly d: Float64Array;
  private readonly weights: Float64Array;

  constructor(
    private readonly node: InformationNode,
    private readonly rows: SideRow[],
    private readonly choice: NlpChoice,
  ) {
    const { arena, siteCount } = node.objective;
    this.relaxation = new NlpObjective(node);
    this.maximiser = new ConstrainedMaximiser(this.relaxation, node, rows, arena);
    this.cover = new Cover(arena, siteCount);
    [this.x, this.d, this.weights] = Array.from({ length: 3 }, () => new Float64Array(siteCount));
  }

  coldStart(): Float32Array {
    const { sites, count, size, given, objective } = this.node;
    const warm = new Float32Array(HEAD + 3 * objective.siteCount + this.rows.length);
    warm[BEST_BOUND] = Infinity;
    for (let i = 0; i < count; i++) warm.set([size / count, Math.log(given.inverse.get(i, i)), 1], HEAD + 3 * sites[i]);
    return warm;
  }

  evaluate(warm: Float32Array, round: Round, plane: Plane): boolean {
    const { relaxation, x } = this;
    const { sites, count, objective, roundingError } = this.node;
    if (!this.chooseCover(warm, round)) return false;
    for (let i = 0; i < count; i++) x[i] = warm[HEAD + 3 * sites[i]];
    const multipliers = warm.subarray(HEAD + 3 * objective.siteCount);
    const { gap, updates } = EFFORTS[round.effort];
    if (!this.maximiser.maximise(x, multipliers, { gap, cutoff: round.cutoff - roundingError }, updates)) return false;

    plane.constant = relaxation.value + roundingError;
    for (let i = 0; i < count; i++) {
      plane.constant -= relaxation.gradient[i] * x[i];
      plane.slope[sites[i]] = relaxation.gradient[i];
      plane.x[sites[i]] = warm[HEAD + 3 * sites[i]] = x[i];
    }
    tilt(plane, this.rows, multipliers);
    return true;
  }

  improve(warm: Float32Array, { effort, index }: Round, { bound }: PlaneSummary): boolean {
    if (this.choice === 'scaled') {
      this.reweigh(warm);
      return index < EFFORTS[effort].rescalings;
    }
    if (this.choice === 'identity' || effort === 'warm' || index >= GAMMA_PLACES.length) return false;
    if (bound < warm[BEST_BOUND]) [warm[BEST_PLACE], warm[BEST_BOUND]] = [warm[PLACE], bound];
    warm[PLACE] = GAMMA_PLACES[index + 1] ?? warm[BEST_PLACE];
    return true;
  }

  /** The node's matrices have the units of R, and the paper's choices those of C. */
  private chooseCover(warm: Float32Array, { effort, index }: Round): boolean {
    const { choice, cover, d, weights } = this;
    const { sites, count, objective, given } = this.node;
    const isLowered = choice === 'trace' || choice === 'scaled';
    for (let i = 0; i < count; i++) {
      const at = HEAD + 3 * sites[i];
      d[i] = isLowered
        ? Math.exp(warm[at + 1])
        : choice === 'identity'
          ? objective.variance[sites[i]]
          : given.inverse.get(i, i);
      weights[i] = choice === 'scaled' ? warm[at + 2] / d[i] : 1 / objective.variance[sites[i]];
    }
    if (!cover.fit(d, given.inverse)) return false;
    if (isLowered && (index === 0 || choice === 'scaled')) {
      cover.lower(d, given.inverse, weights, effort === 'warm' ? 'warm' : 'cold');
      if (!cover.fit(d, given.inverse)) return false;
      for (let i = 0; i < count; i++) warm[HEAD + 3 * sites[i] + 1] = Math.log(d[i]);
    }

    const hasOneDelta = choice === 'identity' || choice === 'scaled';
    const logs = hasOneDelta
      ? [0]
      : Array.from({ length: count }, (_, i) => Math.log(d[i]) - objective.logVariance[sites[i]]);
    const level = (1 - warm[PLACE]) * Math.max(...logs) + warm[PLACE] * Math.min(...logs);
    this.relaxation.setCover(d, (row) => (hasOneDelta ? 0 : logs[row] - level));
    return true;
  }

  /** The cover matters only at sites whose share is in doubt, so the next one is lowest there. */
  private reweigh(warm: Float32Array): void {
    const { sites, count } = this.node;
    const effects = Array.from({ length: count }, (_, row) => Math.max(0, this.relaxation.sensitivity(row, this.x)));
    const mean = effects.reduce((sum, effect) => sum + effect) / count || 1;
    effects.forEach((effect, row) => {
      const at = HEAD + 3 * sites[row] + 2;
      warm[at] = (warm[at] + LEAST_WEIGHT + effect / mean) / 2;
    });
  }
}
