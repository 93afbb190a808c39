// Inverse problems, for the page. Each piece of work has a worker of its own.
import { runSteps } from '../src/common/runSteps';
import type { Step } from '../src/common/steps';
import { guessRole, MODEL_READERS, type ModelFiles, type ModelRole } from '../src/data/inverse/modelFiles';
import type { DataOptions } from '../src/data/options';
import { PROOF_SECONDS } from '../src/inverse/limits';
import { type MeshPoint, studyMesh } from '../src/inverse/meshStudy';
import { type Found, type Placement, placeSensors } from '../src/inverse/placement';
import type { Problem } from '../src/inverse/problem';
import { type Known, type Proof, prove } from '../src/inverse/proof';
import { restorePlacement } from '../src/inverse/savedPlacement';
import { runTrial } from '../src/inverse/trial';
import type { WorkerPool } from './pool';
import { type FileFault, faultOf } from './sources';
import { StepService } from './stepService';

export class InverseService extends StepService<Problem, Found, Placement> {
  readonly trial = runTrial;
  readonly restore = restorePlacement;

  constructor(private readonly pool: WorkerPool) {
    super(placeSensors);
  }

  async read(
    role: ModelRole,
    blob: Blob,
    options: DataOptions,
  ): Promise<{ files: Partial<ModelFiles>; fault: FileFault | null }> {
    try {
      return {
        files: { [role]: await MODEL_READERS[role](new Uint8Array(await blob.arrayBuffer()), options) },
        fault: null,
      };
    } catch (error) {
      return { files: {}, fault: faultOf(error, 'main') };
    }
  }

  async guessRole(file: File): Promise<ModelRole> {
    return guessRole(file.name, new Uint8Array(await file.arrayBuffer()));
  }

  studyMesh(
    problem: Problem,
    finest: number,
    show: (step: Required<Step<MeshPoint[]>>) => unknown,
  ): Promise<MeshPoint[]> {
    return runSteps(studyMesh(problem, finest), show);
  }

  async prove(problem: Problem, known: Known, workers: number, show: (proof: Proof) => unknown): Promise<Proof> {
    const options = { timeLimit: PROOF_SECONDS, workers, onProgress: show };
    return prove(this.pool, problem, known, options).finally(() => this.pool.close());
  }
}
