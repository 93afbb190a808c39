import { WorkerPool } from '../pool';
import { SolverService } from '../solverService';
import { exposeWorker } from './liveness';
import { spawnWebWorker } from './spawn';

exposeWorker(new SolverService(new WorkerPool(spawnWebWorker)));
