// D-optimal placement is maximum-entropy sampling on I + GGᵀ, which branch and bound can prove.
import { InputError } from '../common/inputError';
import { Arena } from '../linalg/arena';
import { PANEL_WIDTH } from '../linalg/panels';
import type { Network } from '../network/network';
import type { Status } from '../network/result';
import { runSearch, type SearchPool } from '../network/searchRun';
import { defaultSettings, type Settings } from '../network/settings';
import { type Operator, operatorOf, sensorGram } from './operator';
import type { Placement } from './placement';
import { type Design, Posterior, withoutSensors } from './posterior';
import { labelOf, placeCount, type Problem, sizeOf } from './problem';
import { whyUnprovable } from './validate';

export interface Proof {
  /** Null while the search goes on. */
  status: Status | null;
  /** The better of the search's design and `best`. */
  design: Design;
  /** No design has a lower value. */
  lowerBound: number;
  nodes: number;
  seconds: number;
}

/** From the relaxation and the swaps. */
export type Known = Pick<Placement, 'lowerBound'> & { best: Design };

/** Where a search stands. */
interface SearchFigures extends Pick<Proof, 'nodes' | 'seconds'> {
  status?: Status;
  design: { sites: number[] };
  bound: number;
}

class ProofTask {
  readonly network: Network;
  readonly settings: Settings;
  private readonly operator: Operator;
  private readonly posterior: Posterior;

  constructor(
    problem: Problem,
    private readonly known: Known,
    limits: Pick<Settings, 'timeLimit' | 'workers'>,
  ) {
    const obstacle = whyUnprovable(problem);
    if (obstacle) throw new InputError(obstacle);
    const { model, required, forbidden } = problem;
    const [n, size, arena] = [placeCount(model), sizeOf(problem), new Arena()];
    const places = [...Array(n).keys()];
    this.operator = operatorOf(problem);
    this.posterior = new Posterior(this.operator, size);
    const matrix = sensorGram(arena.matrix(n), this.operator, places, arena.matrix(PANEL_WIDTH, n));
    for (const place of places) matrix.addToDiagonal(place, 1);
    this.network = {
      labels: places.map((place) => labelOf(model, place)),
      covariance: matrix.unload(),
      rank: n,
      noise: 0,
      // Scaled to correlations, I + GGᵀ has no eigenvalue below one over its largest variance.
      isRegular: true,
      isWellConditioned: places.every((place) => matrix.get(place, place) < 1e6),
    };
    this.settings = { ...defaultSettings(size, 1), ...limits, required, forbidden };
  }

  /** The search's design is valued again from the model. */
  read({ status, design: { sites }, bound, nodes, seconds }: SearchFigures): Proof {
    const { known } = this;
    const found = this.posterior.design(sites, 'D');
    const design = found.value < known.best.value - 1e-9 ? found : known.best;
    const lowerBound = Math.min(design.value, Math.max(known.lowerBound, withoutSensors(this.operator).D - bound));
    return { status: status ?? null, design, lowerBound, nodes, seconds };
  }
}

export async function prove(
  pool: SearchPool,
  problem: Problem,
  known: Known,
  {
    signal,
    onProgress,
    ...limits
  }: Pick<Settings, 'timeLimit' | 'workers'> & { signal?: AbortSignal; onProgress?: (proof: Proof) => unknown },
): Promise<Proof> {
  const task = new ProofTask(problem, known, limits);
  const show = onProgress && ((figures: SearchFigures): unknown => onProgress(task.read(figures)));
  return task.read(await runSearch(pool, task.network, task.settings, { signal, onProgress: show }));
}
