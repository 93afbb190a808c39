// Inverse problems, for the page. Each piece of work has a worker of its own.
import { MODEL_READERS, type ModelFiles, type ModelRole } from '../src/data/inverse/modelFiles';
import type { DataOptions } from '../src/data/options';
import { PROOF_SECONDS } from '../src/problems/inverse/limits';
import { type MeshPoint, studyMesh } from '../src/problems/inverse/meshStudy';
import { type Placement, placeSensors, type Progress } from '../src/problems/inverse/placement';
import type { Problem } from '../src/problems/inverse/problem';
import { type Known, type Proof, ProofTask } from '../src/problems/inverse/proof';
import { runTrial } from '../src/problems/inverse/trial';
import type { WorkerPool } from './pool';
import { runSteps } from './runSteps';
import { SearchRun } from './searchRun';
import { type Fault, faultOf } from './sources';

export interface Solved {
  placement: Placement;
  seconds: number;
}

const PROOF_SHOW_MS = 300;

export class InverseService {
  readonly trial = runTrial;
  private isStopped = false;

  constructor(private readonly pool: WorkerPool) {}

  async read(
    role: ModelRole,
    blob: Blob,
    options: DataOptions,
  ): Promise<{ files: Partial<ModelFiles>; fault: Fault | null }> {
    try {
      return {
        files: { [role]: await MODEL_READERS[role](new Uint8Array(await blob.arrayBuffer()), options) },
        fault: null,
      };
    } catch (error) {
      return { files: {}, fault: faultOf(error, 'main') };
    }
  }

  async place(problem: Problem, show: (progress: Progress) => unknown): Promise<Solved> {
    this.isStopped = false;
    const start = performance.now();
    const placement = await runSteps(
      placeSensors(problem, () => this.isStopped),
      show,
    );
    return { placement, seconds: (performance.now() - start) / 1000 };
  }

  /** Has `place` round the weights that it has reached. */
  stop(): void {
    this.isStopped = true;
  }

  studyMesh(
    problem: Problem,
    finest: number,
    show: (activity: string, points: MeshPoint[]) => unknown,
  ): Promise<MeshPoint[]> {
    return runSteps(studyMesh(problem, finest), ({ activity, points }) => show(activity, points));
  }

  async prove(problem: Problem, known: Known, workers: number, show: (proof: Proof) => unknown): Promise<Proof> {
    const task = new ProofTask(problem, known, { timeLimit: PROOF_SECONDS, workers });
    const run = new SearchRun(this.pool, task.network, task.settings);
    const timer = setInterval(() => show(task.read(run.progress())), PROOF_SHOW_MS);
    try {
      return task.read(await run.result);
    } finally {
      clearInterval(timer);
      this.pool.close();
    }
  }
}
