import { WorkerPool } from '../pool';
import { SolverService } from '../solverService';
import { exposeWithLifeline } from './liveness';
import { spawnWebWorker } from './spawn';

exposeWithLifeline(new SolverService(new WorkerPool(spawnWebWorker)));
